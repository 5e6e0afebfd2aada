import { loadPdfJs, Platform } from 'obsidian';
import { picturesWith } from '../formats/scans/pdf-pictures';
import { tesseract, type RunProgram } from '../formats/scans/tesseract';
import type { Recogniser } from '../model/recogniser';

interface Desktop {
  require(module: 'child_process'): { execFile: RunProgram };
  require(module: 'process'): { env: Record<string, string | undefined> };
}

/** A phone has no program to run. Node is not asked for until the user chooses to have text recognised. */
export function appRecogniser(): Recogniser {
  const desktop: Desktop = window;
  let started: ReturnType<typeof tesseract> | undefined;
  const program = (): ReturnType<typeof tesseract> =>
    (started ??= tesseract(desktop.require('child_process').execFile, desktop.require('process').env));
  return {
    languages: () => (Platform.isDesktopApp ? program().languages() : Promise.resolve(null)),
    pictures: async (pdf, page) => picturesWith(await loadPdfJs(), pdf, page),
    words: (image, options) => program().words(image, options),
    stop: () => started?.stop() ?? Promise.resolve(),
  };
}
