import type { Part } from '../part';
import { interview } from './start';
import { welcome } from './welcome';

export const interviewing: Part = {
  commands: [{ id: 'interview', name: 'Take the interview', icon: 'clipboard-list', run: interview }],
  register(plugin, host) {
    // Where the settings cannot be saved, the offer would come at every start, so it is not made.
    plugin.app.workspace.onLayoutReady(() => void welcome(host).catch(() => undefined));
  },
};
