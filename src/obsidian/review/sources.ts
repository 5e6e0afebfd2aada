import type { Host } from '../host';

/** One thing that waits for the user's word. */
export interface ReviewItem {
  /** Unique within its source, and the same from one listing to the next. */
  id: string;
  title: string;
  detail: string;
  /** The file that "Open" opens. */
  path?: string;
  /** Whether "Accept all sure" includes it. */
  sure: boolean;
  /** Empty if there is nothing to accept, as for a finding without a fix. */
  acceptLabel: string;
  /** For a file that is to go into a folder, which the user may change before accepting. */
  filing?: { folder: string | null; isNewFolder: boolean; alternatives: string[]; tags: string[] };
}

/** One heading of the review. `accept` and `dismiss` run as the host's one task, and the review offers Undo. */
export interface ReviewSource {
  heading: string;
  /** Cheap, as it is called for the badge after every `Host.refresh`. It must not start the engine to find nothing. */
  items(host: Host): Promise<ReviewItem[]>;
  accept(host: Host, items: ReviewItem[]): Promise<void>;
  dismiss(host: Host, items: ReviewItem[]): Promise<void>;
}
