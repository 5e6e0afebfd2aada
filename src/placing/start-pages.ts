import type { Context } from '../model/context';
import { startJob, type Job } from '../model/job';
import { appSettings } from '../notes/app-settings';
import { FileIndex } from '../notes/links/file-index';
import { linkedFiles } from '../notes/links/follow';
import { folderOf, nameOf, pathKey, stemOf } from '../notes/paths';
import type { VaultScan, VaultText } from '../notes/vault-scan';
import { isFolderNote } from './folder-note-marks';

const namesIn = (list: string): Set<string> => new Set(list.split(/,\s*/));

/** Files that speak for whichever folder they are in. */
const FRONT_PAGES = namesIn(
  `readme, read me, index, home, homepage, home page, start, start here, dashboard, welcome, licence, license, changelog,
  contributing, code of conduct, prd, context, updates`,
);
/** At the top, these too. Deeper down, "Overview" is just a note. */
const START_PAGES = namesIn(
  `start page, startpage, front page, main page, landing page, main, hub, moc, map of content, maps of content, contents,
  table of contents, toc, overview, summary, sidebar, getting started, home base, homebase, launchpad, atlas,
  startseite, übersicht, inhalt, inhaltsverzeichnis, willkommen, accueil, page d accueil, sommaire, bienvenue,
  tableau de bord, inicio, página de inicio, página principal, portada, índice, bienvenida, bienvenido, início,
  página inicial, bem vindo, indice, pagina iniziale, benvenuto, startpagina, welkom, hem, hjem, startsida, forside,
  etusivu, strona główna, spis treści, domů, kezdőlap, ana sayfa, anasayfa, beranda, trang chủ, главная,
  главная страница, домашняя страница, начало, оглавление, содержание, головна, αρχική, الرئيسية, الصفحة الرئيسية, خانه,
  דף הבית, होम, मुखपृष्ठ, หน้าแรก, 首页, 首頁, 主页, 主頁, 目录, 目錄, 索引, 欢迎, ホーム, ホームページ, トップページ, 目次, はじめに,
  홈, 홈페이지, 대문, 목차, 시작`,
);
/** "Home MOC" and "My dashboard" are "Home" and "Dashboard". */
const TRIMMINGS = /^(?:my|the|vault|main|master) | (?:moc|note|page|index|dashboard)$/g;

/** A new vault comes with a welcome, and a repository with a licence. */
export const isPaperwork = (path: string): boolean =>
  /^(?:welcome|licen[cs]e|changelog|contributing|code.of.conduct)$/i.test(stemOf(path));

/** A hub is a list of links, with no more words than this for each. */
const WORDS_PER_LINK = 20;
/** Two clicks from a hub reach this many notes, and this share of the vault or this many of its top folders. */
const REACH = { notes: 10, share: 1 / 3, folders: 3 };

/** Without emoji, signs and the number that sorts it first. A date stays, as it marks an ordinary note. */
const bare = (name: string): string =>
  pathKey(name.normalize('NFC'))
    .replace(/[\ufe00-\ufe0f]|\u20e3/g, '')
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ')
    .replace(/^ ?(?!(?:19|20)\d\d)[\d ]*/, '')
    .trim();

export const hasFrontPageName = (path: string): boolean => FRONT_PAGES.has(bare(stemOf(path)));

export const isFrontPage = (note: VaultText): boolean =>
  hasFrontPageName(note.path) ||
  pathKey(stemOf(note.path)) === pathKey(nameOf(folderOf(note.path))) ||
  isFolderNote(note);

/** Publish keeps its choice of home page on its server, so only a permalink shows it. `dg-home` is Digital Garden's. */
function isPublishedAsHome({ frontmatter: { properties } }: VaultText): boolean {
  const { permalink, 'dg-home': home } = properties;
  return (
    home === true || (typeof permalink === 'string' && /^(?:\/|\/?(?:index|home)(?:\.html|\/)?)$/i.test(permalink))
  );
}

/** What Obsidian's "Default file to open" and the Homepage plugin name. Neither setting would follow a move. */
export async function openedAtStart(context: Context, index: FileIndex): Promise<string[]> {
  const { openBehavior } = await appSettings(context, 'app.json');
  const { homepages, defaultNote } = await appSettings(context, 'plugins/homepage/data.json');
  const chosen = Object.values({ ...(homepages as object) }).map((page) => {
    const { kind = 'File', value }: Record<string, unknown> = { ...(page as object) };
    return kind === 'File' && value;
  });
  return [typeof openBehavior === 'string' && /^file:(.+)/.exec(openBehavior)?.[1], defaultNote, ...chosen].flatMap(
    (target) => (typeof target === 'string' && index.reach(target, '', 'wiki')?.path) || [],
  );
}

/** The list of links from which most of the notes are reached, if any reaches far. */
async function hubAmong(top: VaultText[], notes: VaultText[], index: FileIndex, job: Job): Promise<string[]> {
  const links = new Map<string, string[]>();
  const byPath = new Map(notes.map((note) => [note.path, note]));
  const linksOf = (path: string): string[] => {
    const note = byPath.get(path);
    if (note && !links.has(path))
      links.set(
        path,
        [...linkedFiles(note, index)].filter((to) => byPath.has(to)),
      );
    return links.get(path) ?? [];
  };
  let best = { paths: [] as string[], size: REACH.notes - 1 };
  for (const { path, text } of top) {
    await job.report('reading', 0, 0);
    const near = linksOf(path);
    const most = near.length * WORDS_PER_LINK;
    if (near.length < 3 || text.split(/\s+/, most + 1).length > most) continue;
    const reached = new Set([...near, ...near.flatMap(linksOf)]);
    const folders = new Set([...reached].map((each) => folderOf(each).split('/')[0]).filter(Boolean));
    const isFar = reached.size >= notes.length * REACH.share || folders.size >= REACH.folders;
    if (isFar && reached.size > best.size) best = { paths: [path], size: reached.size };
  }
  return best.paths;
}

/** The paths of the notes by which the owner enters the vault, or the folder that is reorganised. */
export async function startPages(
  context: Context,
  place: { path: string; name: string },
  { notes, vault }: { notes: VaultText[]; vault: VaultScan },
  job: Job,
): Promise<Set<string>> {
  const index = new FileIndex(vault.files.keys());
  const top = notes.filter(({ path }) => folderOf(path) === place.path);
  const own = bare(place.name);
  const isStartName = (name: string): boolean =>
    [bare(name), bare(name).replace(TRIMMINGS, '')].some(
      (each) => START_PAGES.has(each) || FRONT_PAGES.has(each) || (own !== '' && [own, `${own} home`].includes(each)),
    );
  const named = top.filter(({ path }) => isStartName(stemOf(path)) || /^[🏠🏡]\W*$/u.test(stemOf(path)));
  return new Set([
    ...(await openedAtStart(context, index)),
    ...[...named, ...notes.filter(isPublishedAsHome)].map(({ path }) => path),
    ...(await hubAmong(top, notes, index, job)),
  ]);
}

/** Whether the vault has a way in already. */
export async function hasHome(context: Context, vault: VaultScan): Promise<boolean> {
  const notes = [...vault.texts.values()].filter((note) => !isFolderNote(note));
  const pages = await startPages(context, { path: '', name: '' }, { notes, vault }, startJob());
  return [...pages].some((path) => !isPaperwork(path));
}
