import { newNoteChanges } from '../../changes/new-note';
import { fenced } from '../../formats/chats/markup';
import { inline } from '../../formats/plain-lines';
import type { ChangeSet } from '../../model/change-set';
import type { Context } from '../../model/context';
import { Problem } from '../../model/problem';
import { readFrontmatter } from '../../notes/frontmatter';
import { folderOf, joinPath, nameOf, stemOf } from '../../notes/paths';
import { propertiesAsYaml } from '../../notes/properties';
import { generatedFrom } from '../../notes/provenance';
import { unlinked } from '../../notes/unlinked';
import { dayOf } from '../../text/dates';
import { Library } from '../prompts/library';
import { categoryFor } from '../prompts/suggest';
import { abilitiesInWords } from './abilities';
import { quarantinedText } from './quarantine';
import { CHECK_NAMES, KIND_NAMES, NO_GUARANTEE, OUTDATED, type Tool } from './tool';

/** A name that could be more than a name never goes into a command. */
const PLAIN_NAME = /^[@\w][\w@./:-]*$/;
const RUNNERS: Record<string, string[]> = { npm: ['npx', '-y'], pypi: ['uvx'], oci: ['docker', 'run', '-i', '--rm'] };

/** The file as a pinned prompt. A name that is taken gets a number, so nothing of the user's is replaced. */
export async function asPinnedPrompt(context: Context, tool: Tool, file: string): Promise<ChangeSet> {
  if (!context.settings.promptsOn)
    throw new Problem('The prompt library is switched off. Switch it on in Seedbed’s settings first.');
  const text = await quarantinedText(context, tool, file);
  const content = text.slice(readFrontmatter(text).bodyStart);
  const library = await Library.open(context);
  const wished = (
    /^(?:skill|readme)$/i.test(stemOf(file)) ? nameOf(folderOf(file)) || tool.name : stemOf(file)
  ).replace(/[-_]+/g, ' ');
  let name = wished;
  for (let number = 2; library.named(name); number++) name = `${wished} ${number}`;
  const draft = { name, content, category: categoryFor(content).category, tags: ['scouted'] };
  return library.saving(draft, false, {
    pinned: true,
    author: tool.repository?.split('/')[0] ?? null,
    'derived-from': [tool.url],
  });
}

function stepsFor({ kind, name, repository, packages }: Tool): string[] {
  const known = packages.find((each) => Object.hasOwn(RUNNERS, each.type) && PLAIN_NAME.test(each.name));
  const remote = packages.find(({ type }) => type === 'remote');
  if (kind === 'mcp' && (known ?? remote)) {
    const [command, ...words] = known ? RUNNERS[known.type] : [];
    const server = known ? { command, args: [...words, known.name] } : { url: remote?.name };
    return [
      'Add this to the settings of your MCP client, and give it only the keys that it needs:',
      fenced(JSON.stringify({ mcpServers: { [name]: server } }, null, 2), 'json'),
    ];
  }
  if (known?.type === 'npm')
    return [
      'Install it in a project of your own, with its install scripts switched off:',
      fenced(`npm install --ignore-scripts ${known.name}`, 'sh'),
    ];
  return repository
    ? ['Get its files, and follow its README:', fenced(`git clone https://github.com/${repository}.git`, 'sh')]
    : ['Its listing does not say how it is set up.'];
}

export function asSetUpNote(context: Context, tool: Tool): Promise<ChangeSet> {
  const { name, kind, description, url, review, cautions } = tool;
  const findings =
    review?.findings.map(
      ({ check, severity, file, line, text }) => `${CHECK_NAMES[check]}, ${severity}: ${text} (${file}, line ${line})`,
    ) ?? [];
  const can = review?.can
    ? abilitiesInWords(review.can).map((row) => `${row.name}: ${row.items.join(', ')}`)
    : review
      ? [OUTDATED]
      : [];
  const parts = [
    unlinked(inline(description)),
    '## Set-up',
    'Seedbed has installed nothing. These steps are for you to take.',
    ...stepsFor(tool),
    '## Review',
    review
      ? `**${review.verdict[0].toUpperCase()}${review.verdict.slice(1)}** on ${dayOf(review.at)}. ${NO_GUARANTEE}`
      : 'It has not been reviewed.',
    [...findings, ...can, ...(review?.unseen ?? []), ...cautions]
      .map((line) => `- ${unlinked(inline(line))}`)
      .join('\n'),
  ];
  const properties = { kind: KIND_NAMES[kind], ...(url && { 'derived-from': [url] }), ...generatedFrom('scout') };
  const text = `---\n${propertiesAsYaml(properties)}---\n${parts.filter(Boolean).join('\n\n')}\n`;
  return newNoteChanges(context, {
    surface: 'scout',
    folder: joinPath(context.settings.reportsFolder, 'Tools'),
    title: name,
    text,
  });
}
