/** A run of text on a page. Lengths are in points, from the page's top left corner. */
export interface PdfRun {
  text: string;
  x: number;
  /** Of the baseline. */
  y: number;
  width: number;
  size: number;
  /** The same for runs in the same font. */
  font: string;
  /** It does not run across the page. */
  turned: boolean;
}

export interface PdfPage {
  width: number;
  height: number;
  runs: PdfRun[];
}

/** What a PDF says of itself. `programs` are those that made it. */
export interface PdfAbout {
  title?: string;
  author?: string;
  programs?: string[];
}

export type PdfText =
  { kind: 'pages'; pages: PdfPage[]; about?: PdfAbout } | { kind: 'locked' } | { kind: 'damaged'; cause: string };

/** The host's PDF.js: Obsidian's own in the plugin, which keeps 1.7 MB out of main.js. */
export type PdfReader = (bytes: Uint8Array) => Promise<PdfText>;
