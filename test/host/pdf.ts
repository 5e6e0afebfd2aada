/** The app gives its own PDF.js. The test server gives the build that the command uses, which runs in the page. */
export function loadPdfJs(): Promise<unknown> {
  const address = '/pdfjs.js';
  return import(/* @vite-ignore */ address);
}
