import * as z from 'zod/mini';
import type { Connection } from '../connection';
import { FREE } from '../meter';
import type { Provider } from './provider';

/** Ollama lists `null` when it has no models. */
const listSchema = z.object({ data: z.nullable(z.array(z.object({ id: z.string() }))) });
const completionSchema = z.object({
  choices: z
    .array(
      z.object({
        message: z.object({ content: z.nullish(z.string()), refusal: z.nullish(z.string()) }),
        finish_reason: z.nullish(z.string()),
      }),
    )
    .check(z.minLength(1)),
  usage: z.nullish(z.object({ prompt_tokens: z.number(), completion_tokens: z.number() })),
});

/** Not every server enforces a schema, and a model left to itself thinks aloud and fences its JSON. */
function jsonPart(content: string): string {
  const answer = content.replace(/^\s*<think>[^]*?<\/think>/, '');
  return answer.slice(Math.max(answer.indexOf('{'), 0), answer.lastIndexOf('}') + 1 || undefined);
}

/** A server with OpenAI's API, such as Ollama or LM Studio. Its prices cannot be known, so it counts as free. */
export function compatible(connection: Connection, model: string, contextTokens: number): Provider {
  return {
    connection,
    models: { small: model, large: model },
    contextTokens,
    thinkingTokens: 0,
    priceOf: () => FREE,
    list: async (job) =>
      ((await connection.json('/models', null, listSchema, job)).data ?? []).map(({ id }) => ({ id, name: id })),
    async chat({ model: id, system, prompt, schema, maxTokens }, job) {
      const body = {
        model: id,
        max_tokens: maxTokens,
        messages: [
          { role: 'system', content: `${system}\n\nAnswer in JSON of this schema: ${JSON.stringify(schema)}` },
          { role: 'user', content: prompt },
        ],
        response_format: { type: 'json_schema', json_schema: { name: 'answer', schema } },
      };
      const { choices, usage } = await connection.json('/chat/completions', body, completionSchema, job);
      const [{ message, finish_reason: reason }] = choices;
      return {
        text: jsonPart(message.content ?? ''),
        ending: reason === 'length' ? 'cut-off' : message.refusal || reason === 'content_filter' ? 'refused' : 'done',
        tokens: { input: usage?.prompt_tokens ?? 0, output: usage?.completion_tokens ?? 0 },
      };
    },
  };
}
