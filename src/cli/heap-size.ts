import { getHeapStatistics } from 'node:v8';

/** The memory that Node lets the command use, which `--max-old-space-size` sets. */
export const heapBytes = (): number => getHeapStatistics().heap_size_limit;
