// A server with OpenAI's API, as Ollama is by default: it thinks unless told not to, and loads a model when first asked.
import { startServer } from './server';

const THINKING_TOKENS = 900;

/** `rejects` gives the message with which another kind of server would refuse a body. */
export async function fakeOllama(think, { context = 4096, rejects = () => undefined } = {}) {
  const overflows = [];
  let loaded = false;
  const server = await startServer(({ path, json }) => {
    if (path === '/api/ps')
      return { body: { models: loaded ? [{ name: 'llama:latest', context_length: context }] : [] } };
    if (path !== '/v1/chat/completions') return { status: 404, body: { error: 'Not found' } };
    const message = rejects(json);
    if (message) return { status: 400, body: { error: { message } } };
    loaded = true;
    const limit = json.max_tokens ?? json.max_completion_tokens;
    const sent = JSON.stringify(json.messages).length / 4;
    if (sent + limit > context) overflows.push(sent + limit);
    const wants = Object.keys(json.response_format?.json_schema.schema.properties ?? {});
    const parts = json.messages
      .at(-1)
      .content.split('\n')
      .filter((line) => line.startsWith('{'));
    const content =
      wants.length > 0
        ? JSON.stringify(think({ wants, data: Object.assign({}, ...parts.map((part) => JSON.parse(part))) }))
        : 'Hi';
    const thinks = json.reasoning_effort !== 'none' && 'max_tokens' in json && !rejects({ reasoning_effort: 'none' });
    const cut = content.length / 4 + (thinks ? THINKING_TOKENS : 0) > limit;
    return {
      body: { choices: [{ message: { content: cut ? '' : content }, finish_reason: cut ? 'length' : 'stop' }] },
    };
  });
  const settings = { modelService: 'compatible', compatibleAddress: server.address, compatibleModel: 'llama' };
  return { ...server, overflows, settings };
}
