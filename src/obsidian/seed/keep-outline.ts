import type { Plugin } from 'obsidian';
import type { Host } from '../host';
import { withProgress } from '../ui/progress';

/** Saves an outline, in the `note` that it came from if there is one, and has it guide what comes later. Gives its path. */
export async function keepOutline(host: Host, outline: string, note?: string): Promise<string> {
  await host.settings.check();
  const outlineNote = await withProgress(host, { title: 'Saving', stages: ['staging', 'writing'] }, (watch) =>
    host.engine.saveOutline(outline, note, watch),
  );
  await host.settings.change({ outlineNote });
  return outlineNote;
}

/** The setting follows its note when that is renamed or moved. */
export function followOutlineNote(plugin: Plugin, { app, settings }: Host): void {
  plugin.registerEvent(
    app.vault.on('rename', ({ path }, from) => {
      if (from === settings.current.outlineNote && !settings.fault) void settings.change({ outlineNote: path });
    }),
  );
}
