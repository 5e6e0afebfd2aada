/** A picture on a page of a PDF, as PDF.js decodes it. */
export interface PagePicture {
  width: number;
  height: number;
  /** For each pixel. With one, rows are padded to whole bytes and a set bit is white. */
  bits: 1 | 24 | 32;
  data: Uint8Array | Uint8ClampedArray;
  /** Takes the unit square, with the picture's top at 1, to points from the page's top left corner. */
  matrix: number[];
}

export interface PagePictures {
  width: number;
  height: number;
  pictures: PagePicture[];
}

/** Text recognition, where the host can run a program. */
export interface Recogniser {
  /** Those that are installed. Null without the program. */
  languages(): Promise<string[] | null>;
  /** Counted from 1. */
  pictures(pdf: Uint8Array, page: number): Promise<PagePictures>;
  /** Tesseract's table of the words in an image file. */
  words(image: Uint8Array, options: string[]): Promise<string>;
  /** Ends what is running. */
  stop(): Promise<void>;
}
