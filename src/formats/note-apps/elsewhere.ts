const ONENOTE = /\.(?:one|onepkg|onetoc2)$/i;
const APPLE_NOTES = /^NoteStore\.sqlite(?:-wal|-shm)?$|^NotesV\d\.storedata(?:-wal|-shm)?$|\.notesairdropdocument$/i;

const advice = (app: string, how: string): string =>
  `It is from ${app}. ${how}, then run “Reorganise this vault” to sort them.`;

/** How to bring in the notes of an app whose own files Seedbed leaves to Obsidian's Importer. */
export function importerAdvice(name: string): string | null {
  if (ONENOTE.test(name)) return advice('OneNote', 'Bring its notes in with Obsidian’s Importer plugin');
  if (APPLE_NOTES.test(name))
    return advice('Apple Notes', 'On a Mac, bring its notes in with Obsidian’s Importer plugin');
  return null;
}
