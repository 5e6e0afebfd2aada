import * as z from 'zod/mini';
import { maybe } from '../lenient';
import { dayIn, hasKeys, jsonOpening, parseJson, words } from './json';
import { formatOf } from './source';

const content = z.union([z.string(), z.array(z.union([z.string(), z.object({ text: words })]))]);
const messages = z.array(z.looseObject({ role: z.string(), content: maybe(content) }));
const conversation = z.looseObject({ title: words, date: words, messages });

export const llmExport = formatOf({
  name: 'llm-export',
  label: 'Conversation with a model',
  extensions: ['json'],
  recognises(file) {
    const json = jsonOpening(file);
    return hasKeys(json, 'content') && /"role"\s*:\s*"(?:system|user|assistant|human)"/.test(json);
  },
  async parse(file) {
    const json = parseJson(await file.text(), file);
    const { data } = conversation.safeParse(Array.isArray(json) ? { messages: json } : json);
    if (!data?.messages.some((message) => message.content)) return null;
    const cues = data.messages.map(({ role, content: said = '' }) => ({
      speaker: role.charAt(0).toUpperCase() + role.slice(1),
      text: [said]
        .flat()
        .flatMap((part) => (typeof part === 'string' ? part : (part.text ?? [])))
        .join('\n\n'),
    }));
    const lossy =
      Object.keys(data).some((key) => !(key in conversation.shape)) ||
      data.messages.some((message) => Object.keys(message).length > 2 || typeof message.content !== 'string');
    return { title: data.title, date: dayIn(data.date), cues, kind: 'model chat', lossy };
  },
});
