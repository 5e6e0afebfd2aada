/** The extensions of every format but the archives. They stand here too, so that the page can ask without loading the formats. */
const EXTENSION =
  /\.(?:csv|doc|docm|docx|dotx|eml|enex|epub|fod[pst]|htm|html|ipynb|json|jsonl|log|markdown|mbox|mbx|md|mdown|mkd|msg|ndjson|o[dt][pst]|org|pdf|ppsx|pptm|pptx|psv|rtf|srt|tab|text|tsv|txt|vtt|xhtml|xls|xlsm|xlsx)$/i;

/** Whether a file is likely to hold text that can be searched. */
export const isSearchable = (path: string): boolean => EXTENSION.test(path) && !/\.excalidraw\.md$/i.test(path);
