/** The day of each task that was found. One that has none counts only for all time. */
export interface Count {
  days: (string | null)[];
  remark?: string;
}

/** A string says why there is nothing of this kind to count here. */
export type Counted = Count | string;
