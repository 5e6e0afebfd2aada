import type { Format } from '../format';
import { anyTranscript } from './any-transcript';
import { subRip, webVtt } from './captions';
import { fireflies } from './fireflies';
import { gemini, googleMeet } from './gemini';
import { granola } from './granola';
import { llmExport } from './llm-export';
import { otter } from './otter';
import { teams } from './teams';
import { zoomChat } from './zoom-chat';
import { zoom } from './zoom';

/** Those that sign their files come before those known only by their layout. */
const SOURCES = [fireflies, granola, llmExport, gemini, googleMeet, teams, otter, zoomChat, zoom, webVtt, subRip];

export const TRANSCRIPTS: Format[] = [...SOURCES, anyTranscript(SOURCES)];
