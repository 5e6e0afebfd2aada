import type { InputFile } from './input-file';
import { importerAdvice } from './note-apps/elsewhere';

/** What Obsidian shows by itself, so that attaching it needs no explanation. */
const SHOWN = /^(?:avif|bmp|gif|jpe?g|png|svg|webp|flac|m4a|mp3|ogg|opus|wav|3gp|mkv|mov|mp4|ogv|webm|canvas|base)$/;
const OLD_OFFICE = '\xd0\xcf\x11\xe0';

/** Why a file that no format reads is only attached. Null if that is what anyone would expect. */
export function whyUnread(file: InputFile): string | null {
  if (file.size === 0) return 'It is empty.';
  if (SHOWN.test(file.extension)) return null;
  const advice = importerAdvice(file.name);
  if (advice) return advice;
  if (file.startsWith(OLD_OFFICE) && /^(?:(?:doc|xls|ppt)[xm]|ppt|pps|pot)$/.test(file.extension)) {
    return /[xm]$/.test(file.extension)
      ? 'It is locked with a password, or is an old Office file under a new name. Save an unlocked copy, then import again.'
      : 'It is in an old Office format. Save it as .pptx, then import again.';
  }
  if (/^(?:zip|textpack|bear2bk|jex|pdf|docx?|xlsx?|pptx|rtf|msg)$/.test(file.extension))
    return `It is damaged, or is not a .${file.extension} file.`;
  return file.extension ? `Seedbed cannot read .${file.extension} files.` : 'Its kind is unknown.';
}

/** Whether a remark of `whyUnread` is about a kind of file that some other tool might read. */
export const isForUnknownKind = (remark: string): boolean =>
  /^(?:Seedbed cannot read|It is in an old Office format)/.test(remark);
