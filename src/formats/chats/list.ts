import type { Format } from '../format';
import { assistantExtras } from './assistant-extras';
import { chatGpt } from './chatgpt';
import { claude } from './claude';
import { slack } from './slack';

export const CHATS: Format[] = [chatGpt, claude, assistantExtras, slack];
