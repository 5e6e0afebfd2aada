import * as z from 'zod/mini';
import type { Groupable } from './cluster';
import type { GroupType } from './plan';

export interface Mistake {
  /** From 1. */
  line: number;
  message: string;
}

/** An outline as the user gave it. */
export const outlineTextSchema = z.object({
  text: z.string(),
  /** What to call it in an error: its file, or "The outline". */
  name: z.string(),
  /** The vault's note that holds it. */
  note: z.optional(z.string()),
});
export type OutlineText = z.infer<typeof outlineTextSchema>;

export interface OutlineFolder {
  line: number;
  /** From the vault's root. Empty for the top of the vault, which is listed only when it is open. */
  folder: string;
  /** Its true name, which may not be a legal folder name. */
  label: string;
  words: string[];
  /** The targets of its links. */
  examples: { target: string; line: number }[];
  /** The notes that a chat assistant put here, by the numbers that its question gave them. */
  numbers: number[];
  /** It has a `*`: Seedbed may propose folders in it. */
  open: boolean;
}

/** A folder of an outline, with its examples found. */
export interface WantedFolder extends Pick<OutlineFolder, 'folder' | 'label' | 'words' | 'open'> {
  /** Notes that are being filed, by their index. They go here whatever they are like. */
  examples: number[];
  /** Notes that a model put here. They are examples too, and their place is not taken for sure. */
  suggested: number[];
  /** Notes that show what belongs here, and are not being filed. */
  teachers: Groupable[];
  /** The type of the folders in it, if it is a root or is named like one. */
  holds?: GroupType;
  /** The name of the user's project that it is. */
  project?: string;
}

/** The folders that notes are to be filed in. Each comes after the one that it lies in. */
export interface Wanted {
  folders: WantedFolder[];
  /**
   * They follow from the interview, and are no outline. What they do not take is grouped as usual, the source's own
   * folders stay whole, and one that takes nothing is not in the plan.
   */
  implied: boolean;
}

/** Whether notes that none of the folders takes get folders that Seedbed proposes. */
export const proposesRest = ({ folders, implied }: Wanted): boolean => implied || folders.some(({ open }) => open);
