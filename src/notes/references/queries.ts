// The paths in each query language. Offsets are into the text that a function is given.
import type { Match, Reference } from './reference';

/** A string in either kind of quote, which may itself stand in a quoted string. */
const STRING = String.raw`(?<quote>\\?["'\x60])(?<path>[^"\\\n]{1,500}?)\k<quote>`;
/** What would end a string, or the code or YAML around it. */
const UNSAFE = /["\\`\n]|\$\{|: | #/;

type Found = RegExpExecArray & { groups: Record<string, string> };
const allIn = (text: string, pattern: string, flags = ''): Found[] =>
  [...text.matchAll(new RegExp(pattern, `dg${flags}`))] as Found[];

/** Without `join`, only the path itself is replaced, and only by one path. With it, the whole test is repeated. */
function referenceAt(found: Found, by: string, match: Match, join?: string, inSingleQuotes = false): Reference {
  const { 0: whole, index, groups } = found;
  const [from, to] = found.indices?.groups?.path ?? [index, index];
  const filled = (path: string): string => whole.slice(0, from - index) + path + whole.slice(to - index);
  const isSafe = (path: string): boolean =>
    !UNSAFE.test(path) && !(path.includes("'") && (inSingleQuotes || groups.quote?.endsWith("'")));
  return {
    ...{ by, match, path: groups.path, start: index, end: index + whole.length },
    write: (paths) =>
      !paths.every(isSafe)
        ? null
        : paths.length === 1
          ? filled(paths[0])
          : join
            ? `(${paths.map(filled).join(join)})`
            : null,
  };
}

export const shifted = (references: Reference[], by: number): Reference[] =>
  references.map((each) => ({ ...each, start: each.start + by, end: each.end + by }));

/** `"Projects" or -"Projects/Old"`, and `csv("table.csv")`. */
function inSource(source: string, inSingleQuotes = false): Reference[] {
  return allIn(source, String.raw`(?<quote>\\?")(?<path>[^"\\\n]{1,500})\k<quote>`).map((found) =>
    /csv\(\s*$/i.test(source.slice(0, found.index))
      ? referenceAt(found, 'Dataview', 'file', undefined, inSingleQuotes)
      : referenceAt(found, 'Dataview', 'source', ' or ', inSingleQuotes),
  );
}

const FIELD = String.raw`(?<own>this\.)?\bfile\.(?<field>folder|path)`;

/** Comparisons of `file.folder` and `file.path`, as Dataview, Bases and JavaScript write them. */
function inTests(code: string, by: string): Reference[] {
  const opensInSingleQuotes = ({ index }: Found): boolean =>
    /^\s*(?:-|\w+:)\s+'/.test(code.slice(code.lastIndexOf('\n', index) + 1, index));
  const matchOf = ({ field, test = '' }: Found['groups']): Match => {
    if (test === '') return field === 'folder' ? 'folder is' : 'file';
    if (/^starts/i.test(test)) return 'path starts';
    return test === 'icontains' ? 'path has, in any case' : field === 'folder' ? 'folder has' : 'path has';
  };
  const tests = [
    String.raw`${FIELD}\s*[=!]=?=?\s*${STRING}`,
    String.raw`${FIELD}\.(?<test>contains|includes|startsWith)\(\s*${STRING}`,
    String.raw`\b(?<test>[ie]?contains|startswith)\(\s*${FIELD}\s*,\s*${STRING}`,
  ].flatMap((pattern) => allIn(code, pattern));
  const own = allIn(code, String.raw`\b(?:this|dv\.current\(\))\.file\.folder|\{\{query\.file\.folder`).slice(0, 1);
  return [
    ...tests.flatMap((found) =>
      found.groups.own ? [] : referenceAt(found, by, matchOf(found.groups), undefined, opensInSingleQuotes(found)),
    ),
    ...allIn(code, String.raw`\bfile\.inFolder\(\s*${STRING}\s*\)`).map((found) =>
      referenceAt(found, by, 'within', ' || ', opensInSingleQuotes(found)),
    ),
    ...own.map(({ index }): Reference => ({ by, match: 'folder is', path: '', form: 'own', start: index, end: index })),
  ];
}

export function inDataview(query: string): Reference[] {
  // A string may hold any keyword.
  const bare = query.replace(/"(?:[^"\\\n]|\\.)*"|\[\[[^\]\n]*\]\]/g, (text) => '_'.repeat(text.length));
  const from = /\bfrom\b[^]*?(?=\b(?:where|sort|group by|flatten|limit)\b|$)/i.exec(bare);
  const sources = from ? shifted(inSource(query.slice(from.index, from.index + from[0].length)), from.index) : [];
  return [...sources, ...inTests(query, 'Dataview')];
}

export const inBase = (base: string): Reference[] => inTests(base, 'Bases');

export function inScript(script: string): Reference[] {
  const argument = String.raw`\(\s*(?<quote>["'\x60])(?<source>(?:(?!\k<quote>)[^\\]|\\[^]){1,3000})\k<quote>`;
  const inArgument = (names: string, read: (text: string, inSingleQuotes: boolean) => Reference[]): Reference[] =>
    allIn(script, String.raw`\.(?:${names})${argument}`).flatMap((found) =>
      shifted(read(found.groups.source, found.groups.quote === "'"), found.indices?.groups?.source[0] ?? 0),
    );
  const quoteSafe = (references: Reference[], inSingleQuotes: boolean): Reference[] =>
    references.map(({ write, ...rest }) => ({
      ...rest,
      write: (paths) => (inSingleQuotes && paths.join().includes("'") ? null : (write?.(paths) ?? null)),
    }));
  const known = [
    ...inArgument('pages|pagePaths', inSource),
    ...inArgument('execute|query|tryQuery|queryMarkdown', (query, single) => quoteSafe(inDataview(query), single)),
    ...allIn(script, String.raw`\bdv\.(?:page|fileLink|sectionLink|blockLink|io\.csv|io\.load)\(\s*${STRING}`).map(
      (found): Reference => ({ ...referenceAt(found, 'Dataview', 'file'), form: 'name' }),
    ),
    ...inTests(script, 'Dataview'),
  ];
  // A script can do anything with a path that it keeps in a variable, so such a one is only watched.
  const others = allIn(script, String.raw`(?<quote>["'\x60])"?(?<path>[^"'\x60\\\n]{2,300}?)"?\k<quote>`)
    .filter(({ index, 0: whole }) => !known.some(({ start, end }) => start < index + whole.length && end > index))
    .map(({ index, groups }): Reference => ({
      by: 'A script',
      match: 'source',
      path: groups.path,
      start: index,
      end: index,
    }));
  return [...known, ...others];
}

/** A pattern is not run. It is watched by the words in it. */
const watched = (found: Found, by: string): Reference => ({
  ...{ by, match: 'path has, in any case', start: found.index, end: found.index },
  path: found.groups.path.replace(/^\^|\$$|\.\*/g, '').replace(/\\(\W)/g, '$1'),
});

export function inTasks(query: string): Reference[] {
  const test = String.raw`(?:path|folder|root) (?<verb>includes|does not include) `;
  const alone = allIn(query, String.raw`(?:^|> )${test}(?<path>[^\n]*[^\s])`, 'im').map((found) => {
    const lead = found[0].startsWith('> ') ? 2 : 0;
    const one = referenceAt(found, 'Tasks', 'path has, in any case');
    const mayJoin = found.groups.verb.toLowerCase() === 'includes';
    const write = (paths: string[]): string | null => {
      const tests = paths.map((path) => one.write?.([path])?.slice(lead).replace(/^root/i, 'path'));
      if (tests.includes(undefined) || (paths.length > 1 && (!mayJoin || /[()]/.test(paths.join())))) return null;
      return paths.length > 1 ? tests.map((each) => `(${each})`).join(' OR ') : (tests[0] ?? null);
    };
    return { ...one, start: one.start + lead, write };
  });
  const joined = allIn(
    query,
    String.raw`\(\s*(?:path|folder) (?:includes|does not include) (?<path>[^()\n]*[^\s()])\s*\)`,
    'i',
  );
  const patterns = allIn(query, String.raw`(?:path|folder|root) regex (?:matches|does not match) /(?<path>.+)/`, 'i');
  return [
    ...alone,
    ...joined.map((found) => referenceAt(found, 'Tasks', 'path has, in any case')),
    ...patterns.map((found) => watched(found, 'Tasks')),
    ...inTests(query, 'Tasks'),
  ];
}

export function inSearch(query: string): Reference[] {
  const plain = allIn(query, String.raw`\bpath: ?(?:"(?<path>[^"\n]+)"|(?<word>[^\s"()/][^\s"()]*))`).map(
    ({ 0: whole, index, groups }): Reference => ({
      ...{ by: 'Search', match: 'path has, in any case', path: groups.path ?? groups.word },
      ...{ start: index, end: index + whole.length },
      write(paths) {
        const tests = paths.map((path) => `path:"${path}"`).join(' OR ');
        return paths.some((path) => UNSAFE.test(path)) ? null : paths.length > 1 ? `(${tests})` : tests;
      },
    }),
  );
  const patterns = allIn(query, String.raw`\bpath: ?/(?<path>(?:[^/\\\n]|\\.)+)/`);
  return [...plain, ...patterns.map((found) => watched(found, 'Search'))];
}

/** `folderPath: Notes`, in the block of a plugin that is set up in YAML. */
export function inOptions(options: string, by: string): Reference[] {
  const key = String.raw`^[ \t>-]*(?:\w*folder\w*|\w*path|file|image|source):[ \t]+`;
  return allIn(options, String.raw`${key}(?<quote>["']?)(?<path>[^"'[{\s][^"\n]{0,500}?)\k<quote>[ \t]*\r?$`, 'im').map(
    (found) => referenceAt(found, by, 'source'),
  );
}

/** A board's own settings are JSON at its end. */
export const inKanban = (settings: string): Reference[] =>
  allIn(settings, String.raw`"new-note-(?:template|folder)":\s*${STRING}`).map((found) =>
    referenceAt(found, 'Kanban', 'source'),
  );

/** `banner: pictures/loaf.png`. A picture that is given as a link is followed as one. */
export function inProperties(yaml: string): Reference[] {
  const picture = String.raw`(?<path>[^"'[!\s][^"\n]{0,500}\.(?:png|jpe?g|gif|svg|webp|avif))`;
  return allIn(
    yaml,
    String.raw`^(?!source_path|generated_from|previous_)[\w-]+:[ \t]+(?<quote>["']?)${picture}\k<quote>[ \t]*\r?$`,
    'im',
  ).map((found) => ({ ...referenceAt(found, 'A property', 'file'), form: 'beside' }));
}
