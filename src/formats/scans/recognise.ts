import type { Attachment, Document } from '../../model/document';
import type { Heap } from '../../model/heap';
import type { Job } from '../../model/job';
import { isCancelled, messageOf } from '../../model/problem';
import type { Recogniser } from '../../model/recogniser';
import { FileIndex } from '../../notes/links/file-index';
import { findLinks } from '../../notes/links/find';
import { stemOf } from '../../notes/paths';
import { embedOf } from '../links';
import { shelfOf } from '../shelf';
import { pageImage } from './page-image';
import { mayShowPage, RECOGNISED } from './scans';
import { recognisedIn, type Recognised } from './words';

const MOST_PAGES = 500;
const LARGEST_PICTURE_BYTES = 60_000_000;
/** Each language makes it slower and less exact. */
const MOST_LANGUAGES = 3;
/** Tesseract takes anything else for a list of files and addresses to open. */
const IS_IMAGE = /^(?:\x89PNG|\xff\xd8\xff|II\*\0|MM\0\*|BM|RIFF[^]{4}WEBP)/;
const NOTICE =
  '> [!info] Recognised text\n> This was read from a picture, so check names and numbers against the original.';

export interface Recognising {
  recogniser: Recogniser;
  installed: string[];
  /** Tesseract's codes, such as `eng+deu`. Empty for those that are installed. */
  wanted: string;
  /** Gives what was found for this key before, or else finds and keeps it. */
  kept?: (key: string, find: () => Promise<string>) => Promise<string>;
}

function optionsFor({ installed, wanted }: Recognising): string[] {
  const known = installed.filter((each) => !/^(?:osd|equ|snum)$/.test(each));
  const chosen = wanted.split(/[^\w]+/).filter((each) => known.includes(each));
  const languages = chosen.length > 0 ? chosen : known.length <= MOST_LANGUAGES ? known : ['eng'];
  // Only with `osd` does it turn a page the right way up.
  return ['-l', languages.join('+'), '--psm', installed.includes('osd') ? '1' : '3'];
}

/** The pictures that no note shows. One that a note does show belongs to that note. */
function loosePictures({ documents, attachments }: Heap): Attachment[] {
  const pictures = attachments.filter(mayShowPage);
  const index = new FileIndex(
    [...documents, ...attachments].map(({ path }) => path),
    true,
  );
  const shown = new Set(
    (pictures.length > 0 ? documents : []).flatMap(({ markdown, path }) =>
      findLinks(markdown, path, index).map((link) => link.path),
    ),
  );
  return pictures.filter(({ path }) => !shown.has(path));
}

const noteOf = ({ path, file, hash, times, name }: Attachment, markdown: string): Document => ({
  ...{ path, file, hash, times, title: stemOf(name), shelf: shelfOf(path), format: 'scan', inlined: true },
  ...{ markdown: `${NOTICE}\n\n${markdown}\n\n${embedOf(path)}\n`, topic: markdown },
  properties: { [RECOGNISED]: 'Tesseract' },
  remarks: ['Its text was recognised from the picture.'],
});

/** Gives text to the scanned pages of PDFs, and a note to each photo of a page. A file that fails stays as it was, and says why. */
export async function withTextRecognised(heap: Heap, how: Recognising, job: Job): Promise<Heap> {
  const { recogniser, kept = (_, find) => find() } = how;
  const options = optionsFor(how);
  const originals = new Map(heap.attachments.map((attachment) => [attachment.path, attachment]));
  const pagesOf = ({ scanned, path }: Document): number[] =>
    (originals.has(path) && scanned?.pages.slice(0, MOST_PAGES)) || [];
  const pictures = loosePictures(heap);
  const total = heap.documents.flatMap(pagesOf).length + pictures.length;
  let done = 0;
  const pause = (): Promise<void> => job.report('recognising', done, total);

  async function read(key: string, find: () => Promise<string>): Promise<Recognised> {
    await pause();
    // A program that was ended by Cancel must not pass for one that failed.
    const table = await kept(`${key} ${options.join(' ')}`, find).finally(pause);
    done++;
    return recognisedIn(table);
  }

  async function withPages(document: Document): Promise<Document> {
    const { path, hash, scanned, remarks } = document;
    const original = originals.get(path);
    if (!scanned || !original) return document;
    const bytes = await original.bytes();
    const texts: string[] = [];
    for (const page of pagesOf(document)) {
      const { markdown, isPage } = await read(`${hash} ${page}`, async () => {
        const made = await pageImage(await recogniser.pictures(bytes, page), pause);
        return made ? recogniser.words(made.image, [...options, '--dpi', String(made.dpi)]) : '';
      });
      const heading = scanned.isAll && scanned.pages.length === 1 ? '' : `## Page ${page}\n\n`;
      if (isPage || (scanned.isAll && markdown)) texts.push(heading + markdown);
    }
    if (texts.length === 0)
      return scanned.isAll ? { ...document, remarks: [...remarks, 'Tesseract found no text in it.'] } : document;
    const text = texts.join('\n\n');
    const cut = scanned.pages.length > MOST_PAGES ? ` Only the first ${MOST_PAGES} were looked at.` : '';
    return {
      ...{ ...document, scanned: undefined, topic: scanned.isAll ? text : undefined },
      markdown: `${scanned.isAll ? '' : `${document.markdown.trimEnd()}\n\n`}${NOTICE}\n\n${text}\n\n${embedOf(path)}\n`,
      properties: { ...document.properties, [RECOGNISED]: 'Tesseract' },
      remarks: [`Text was recognised on ${texts.length} of its ${scanned.pages.length} pages that had none.${cut}`],
    };
  }

  async function noteFor(picture: Attachment): Promise<Document[]> {
    const bytes = picture.size <= LARGEST_PICTURE_BYTES ? await picture.bytes() : new Uint8Array();
    const isImage = IS_IMAGE.test(String.fromCharCode(...bytes.subarray(0, 12)));
    const { markdown, isPage } = await read(picture.hash, async () =>
      isImage ? recogniser.words(bytes, options) : '',
    );
    return isPage ? [noteOf(picture, markdown)] : [];
  }

  const faults = new Map<string, string>();
  const orElse = async <Result>(path: string, work: Promise<Result>, instead: Result): Promise<Result> =>
    work.catch((error: unknown) => {
      if (isCancelled(error)) throw error;
      faults.set(path, `Its text was not recognised. ${messageOf(error)}`);
      return instead;
    });
  const withFault = <Item extends Document | Attachment>(item: Item): Item =>
    faults.has(item.path) ? { ...item, remarks: [...item.remarks, faults.get(item.path) ?? ''] } : item;
  const stop = (): void => void recogniser.stop();
  job.signal?.addEventListener('abort', stop);
  try {
    const documents: Document[] = [];
    for (const each of heap.documents)
      documents.push(each.scanned ? await orElse(each.path, withPages(each), each) : each);
    for (const each of pictures) documents.push(...(await orElse(each.path, noteFor(each), [])));
    return { ...heap, documents: documents.map(withFault), attachments: heap.attachments.map(withFault) };
  } finally {
    job.signal?.removeEventListener('abort', stop);
  }
}
