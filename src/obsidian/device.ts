import { Platform } from 'obsidian';
import type { Host } from './host';

const ID_KEY = 'seedbed-device';

/** Whether this is the one device that files notes and runs timers unattended. False until one is chosen. */
export function isThisDevice({ app, settings }: Host): boolean {
  const { device } = settings.current;
  return device !== null && device.id === app.loadLocalStorage(ID_KEY);
}

function kindOfDevice(): string {
  if (Platform.isIosApp) return Platform.isPhone ? 'iPhone' : 'iPad';
  if (Platform.isAndroidApp) return Platform.isPhone ? 'Android phone' : 'Android tablet';
  if (Platform.isMacOS) return 'Mac';
  return Platform.isWin ? 'Windows computer' : 'Linux computer';
}

/** Takes unattended work over from whichever device has it. */
export async function useThisDevice({ app, settings }: Host): Promise<void> {
  const stored: unknown = app.loadLocalStorage(ID_KEY);
  const id = typeof stored === 'string' ? stored : crypto.getRandomValues(new Uint32Array(2)).join('-');
  app.saveLocalStorage(ID_KEY, id);
  await settings.change({ device: { id, name: kindOfDevice() } });
}

/** For when the user switches on something unattended. Another device that has the work keeps it. */
export async function claimDevice(host: Host): Promise<void> {
  if (host.settings.current.device === null) await useThisDevice(host);
}
