import type { Tools } from '../format';
import type { InputFile } from '../input-file';
import { embedOf, linkTo } from '../links';

const SIGNATURES: [string, RegExp][] = [
  ['png', /^\x89PNG/],
  ['jpg', /^\xff\xd8\xff/],
  ['gif', /^GIF8/],
  ['webp', /^RIFF[^]{4}WEBP/],
  ['avif', /^[^]{4}ftypavif/],
  ['svg', /<svg[\s>]/],
];

/** Whether Obsidian shows or plays a file with this extension. */
export const isShown = (extension: string): boolean =>
  /^(?:avif|bmp|gif|jpe?g|png|svg|webp|flac|m4a|mp3|ogg|opus|wav|mkv|mov|mp4|ogv|webm|pdf)$/.test(extension);

/** The extension that a picture's first bytes call for. */
export function pictureKind(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 512));
  return SIGNATURES.find(([, signature]) => signature.test(head))?.[0];
}

/** Obsidian would read a description that is only a number as a width. */
export const embedWith = (path: string, alt: string): string => embedOf(path, /^[\dx\s]*$/.test(alt) ? undefined : alt);

/** The pictures inside one file, attached under its name. */
export class Pictures {
  private readonly attached = new Map<string, { path: string; extension: string }>();

  constructor(
    private readonly file: InputFile,
    private readonly tools: Tools,
  ) {}

  /** Markdown for a picture. One that Obsidian cannot show is linked. */
  async embed(key: string, bytes: Uint8Array, alt: string, stated: string): Promise<string> {
    let picture = this.attached.get(key);
    if (!picture) {
      const extension = pictureKind(bytes) ?? (stated || 'bin');
      const id = `image ${this.attached.size + 1}.${extension}`;
      const name = `${Array.from(this.file.stem).slice(0, 50).join('').trim()} ${id}`;
      picture = { path: await this.tools.attach({ id, name, bytes }), extension };
      this.attached.set(key, picture);
    }
    return isShown(picture.extension) ? embedWith(picture.path, alt) : linkTo(picture.path, alt || 'Picture');
  }
}
