import { extensionOf } from '../../notes/paths';

/** The property of a note whose text was recognised. */
export const RECOGNISED = 'recognised_by';
export const HOW_TO_GET =
  'Install Tesseract on a computer: “sudo apt install tesseract-ocr” on Debian and Ubuntu, “brew install tesseract” on a Mac, or its installer on Windows.';

/** Smaller pictures are icons. */
const LEAST_BYTES = 4000;

export const mayShowPage = ({ path, name = path, size }: { path: string; name?: string; size: number }): boolean =>
  size >= LEAST_BYTES && /^(?:png|jpe?g|tiff?|webp|bmp)$/.test(extensionOf(name));
