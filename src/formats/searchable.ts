/** The extensions of every format. They stand here too, so that the page can ask without loading the formats. */
const EXTENSION =
  /\.(?:csv|docm|docx|dotx|eml|enex|htm|html|json|jsonl|log|markdown|mbox|mbx|md|mdown|mkd|ndjson|pdf|ppsx|pptm|pptx|psv|srt|tab|text|tsv|txt|vtt|xhtml|xlsm|xlsx)$/i;

/** Whether a file is likely to hold text that can be searched. */
export const isSearchable = (path: string): boolean => EXTENSION.test(path) && !/\.excalidraw\.md$/i.test(path);
