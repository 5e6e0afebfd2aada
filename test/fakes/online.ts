import { nodeHttp } from '../../src/cli/network';
import { memoryContext } from '../memory-vault';
import { KEY } from './anthropic';

/** A vault in memory whose requests really go out, to a fake. Waits are recorded and take no time. */
export function onlineContext(settings = {}, { files = {}, secrets = { claude: KEY }, timeoutMs = undefined } = {}) {
  const waits: number[] = [];
  const network = {
    http: (request, signal) => {
      if (new URL(request.url).hostname !== '127.0.0.1') throw new Error(`A test tried to reach ${request.url}.`);
      return nodeHttp(request, signal);
    },
    secret: async (name) => secrets[name] ?? null,
    wait: async (ms) => void waits.push(ms),
    timeoutMs,
  };
  return { ...memoryContext(files, settings), network, waits };
}

export const claudeAt = ({ address }) => ({
  modelService: 'anthropic',
  anthropicSecret: 'claude',
  anthropicAddress: address,
});
