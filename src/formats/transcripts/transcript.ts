import type { Times } from '../../model/vault';
import type { Draft } from '../format';

/** A stretch of speech. Times are in seconds. */
export interface Cue {
  start?: number;
  end?: number;
  speaker?: string;
  text: string;
  /** It starts a paragraph, even where the same person goes on speaking. */
  apart?: boolean;
}

/** What a file says about one meeting, whoever wrote the file. */
export interface Transcript {
  cues: Cue[];
  title?: string;
  /** YYYY-MM-DD. */
  date?: string;
  /** A reading of a date whose day and month could be the other way round. */
  likelyDate?: string;
  /** In seconds, where the file states it. */
  duration?: number;
  /** The people that the file lists, apart from those who speak. */
  listed?: string[];
  /** Markdown to stand above the speech: a summary, or the lines that open the file. */
  notes?: string;
  /** Typed messages are never merged, and a model's are Markdown already. Speech if absent. */
  kind?: 'chat' | 'model chat';
  /** The times are times of day, counted on past midnight. */
  wallClock?: boolean;
  /** Its speakers stand in square brackets, as the fields of a form do not. */
  bracketed?: boolean;
  /** The note shows less than the file holds. */
  lossy?: boolean;
  remarks?: string[];
  times?: Times;
  part?: Draft['part'];
}
