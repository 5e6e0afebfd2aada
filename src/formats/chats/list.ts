import type { Format } from '../format';

export const CHATS: Format[] = [];
