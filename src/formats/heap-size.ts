/** A worker cannot ask how much memory it may use. This is the least that Chromium gives one on a desktop. */
export const heapBytes = (): number => 2 ** 31;
