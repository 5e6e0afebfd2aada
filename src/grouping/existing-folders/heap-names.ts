import { wordsOf } from '../../text/tokens';

/** Words that say where or when notes were put, or only that they are notes. A name made of them alone marks a heap. */
const HEAP_WORDS = new Set(
  `a all and archive archived archives assorted backup backups bits box computer content copy desktop doc docs documents
  download downloads drive dropbox dump engagements evernote everything export exported exports file files final folder from
  google icloud import imported imports inbox junk laptop loose markdown meeting meetings misc miscellaneous more my new
  note notebook notebooks notes notion obsidian of old older onedrive other others pages pc phone project projects random
  reference references sort sorted stuff takeout temp the things tmp to todo uncategorised uncategorized unfiled unsorted
  untitled usb various vault
  january february march april may june july august september october november december
  jan feb mar apr jun jul aug sep sept oct nov dec
  alt dokumente neuer notizen ordner sonstiges verschiedenes bureau divers dossier nouveau téléchargements
  carpeta descargas documentos escritorio notas nueva otros varios appunti cartella documenti nuova varie outros
  загрузки документы заметки новая папка разное`.split(/\s+/),
);
const HEAP_NAMES =
  /^(?:nova pasta|新建文件夹|下载|桌面|文档|其他|杂项|笔记|未分类|新しいフォルダー?|ダウンロード|その他|새 폴더)[\s\d()]*$/i;
const NUMBERING = /^(?:[qvwh]?\d+|[年月日])$/;

/** Without the id that Notion puts after each name. */
export const plainFolderName = (name: string): string => name.replace(/ [\da-f]{32}$/, '');

/** True for a name such as "Downloads", "New folder (2)" or "2019", which says nothing of a subject. */
export function isHeapName(name: string): boolean {
  if (HEAP_NAMES.test(name) || /^export-[\da-f-]{20,}/i.test(name)) return true;
  const words = wordsOf(name);
  return words.length > 0 && words.every((word) => HEAP_WORDS.has(word) || NUMBERING.test(word));
}

/** Of the words of a heap's name, those that say that nobody chose what is in it. "Notes" and "2019" do not. */
const DUMP_WORDS = new Set(
  `assorted bits desktop download downloads dropbox dump evernote export exported exports icloud import imported imports inbox
  junk loose misc miscellaneous notion old onedrive other others random sort stuff takeout temp tmp uncategorised
  uncategorized unfiled unsorted untitled usb various folder
  ordner sonstiges verschiedenes divers dossier téléchargements carpeta descargas escritorio otros varios cartella varie
  outros загрузки папка разное`.split(/\s+/),
);
/** Where an importer puts another app's notes, and names that are a dump only as a whole. */
const DUMP_NAMES =
  /^(?:(?:apple notes|google keep|onenote|bear|roam|joplin|simplenote)(?: (?:import|export))?|google drive|from .+|(?:to be|not|un) ?sorted|to (?:file|organi[sz]e))$/i;
const SHELF_NAMES = /^(?:文档|笔记)/;

/** True for a name such as "Downloads", "misc" or "Evernote export": a place where files landed, and no one's system. */
export function isDumpName(name: string): boolean {
  const plain = plainFolderName(name).replace(/^\P{L}+/u, '');
  if (DUMP_NAMES.test(plain)) return !/^from /i.test(plain) || isHeapName(plain);
  if (HEAP_NAMES.test(plain) || /^export-/i.test(plain)) return isHeapName(plain) && !SHELF_NAMES.test(plain);
  const words = wordsOf(plain);
  // "Old projects" and "Other meetings" are shelves.
  const isShelf = words.some((word) => /^(?:project|meeting|reference|engagement)s?$/.test(word));
  return isHeapName(plain) && !isShelf && words.some((word) => DUMP_WORDS.has(word));
}
