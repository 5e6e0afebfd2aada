import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { InboxHook } from '../../src/obsidian/inbox/hook';

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal('window', globalThis);
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const seconds = (count) => vi.advanceTimersByTimeAsync(count * 1000);
const many = (folder, count) => Array.from({ length: count }, (_, at) => `${folder}/Note ${at}.md`);

/** A device whose engine is sure of every file but those called "Vague". */
function device({ paths = [] as string[], inboxMode = 'suggest', chosen = true, stored = null } = {}) {
  const app = {
    vault: new Set(paths),
    settings: { inboxFolder: 'Inbox', inboxMode },
    stored,
    active: '',
    turn: Promise.resolve(),
    judged: [] as string[][],
    filed: [] as string[][],
    listed: () => hook.items.map(({ path }) => path),
    add(path) {
      app.vault.add(path);
      hook.created(path);
    },
    move(from, to) {
      app.vault.delete(from);
      app.vault.add(to);
      hook.moved(from, to);
    },
  };
  const files = () => [...app.vault].filter((path) => path.startsWith(`${app.settings.inboxFolder}/`));
  const judge = vi.fn(async (leftOut) => {
    const ready = files().filter((path) => !leftOut.includes(path));
    app.judged.push(ready);
    return ready.map((path) => ({ path, folder: 'Bread', sure: !path.includes('Vague') }));
  });
  const hook = new InboxHook({
    store: { load: () => app.stored, save: (data) => (app.stored = structuredClone(data)) },
    settings: () => app.settings,
    files,
    isActive: (path) => app.active === path,
    isOpen: (path) => app.active === path,
    isThisDevice: () => chosen,
    judge,
    async file(choose) {
      await app.turn;
      const chosen = choose().map(({ path }) => path);
      if (chosen.length > 0) app.filed.push(chosen);
      for (const path of chosen) app.move(path, path.replace('Inbox', 'Bread'));
    },
  });
  hook.start();
  return Object.assign(app, { hook, judge });
}

test('5,000 notes at start-up cause nothing, and nor do changes outside the inbox', async () => {
  const app = device({ paths: many('Notes', 5000), inboxMode: 'auto' });
  for (const path of app.vault) app.hook.created(path);
  expect(vi.getTimerCount()).toBe(0);
  await app.hook.look();
  expect(app.judged).toEqual([]);
});

test('an inbox that was full at install is listed only when asked, and is never filed unasked', async () => {
  const app = device({ paths: many('Inbox', 3000), inboxMode: 'auto' });
  await seconds(600);
  expect([app.judged, app.hook.older]).toEqual([[], 3000]);
  await app.hook.lookAtAll();
  await seconds(600);
  expect([app.listed().length, app.filed]).toEqual([3000, []]);
});

test('what came while the app was closed is caught up on', async () => {
  const { stored } = device({ paths: ['Inbox/Old.md'] });
  const app = device({ paths: ['Inbox/Old.md', 'Inbox/New.md'], stored });
  await seconds(3);
  expect(app.listed()).toEqual(['Inbox/New.md']);
});

test('a folder called "Inbox archive" is not the inbox, and a note moved in from it arrives', async () => {
  const app = device();
  app.add('Inbox archive/Rye.md');
  expect(vi.getTimerCount()).toBe(0);
  app.move('Inbox archive/Rye.md', 'Inbox/Rye.md');
  await seconds(3);
  expect(app.listed()).toEqual(['Inbox/Rye.md']);
});

test('500 files that trickle in are judged once and filed as one change', async () => {
  const app = device({ inboxMode: 'auto' });
  for (const path of many('Inbox', 500)) {
    app.add(path);
    await seconds(0.05);
  }
  await seconds(10);
  expect(app.judged).toEqual([many('Inbox', 500)]);
  expect(app.filed).toEqual([many('Inbox', 500)]);
});

test('a file that keeps growing waits, and does not hold up the others for ever', async () => {
  const app = device();
  app.add('Inbox/Small.md');
  app.add('Inbox/Large.pdf');
  for (let second = 0; second < 70; second++) {
    await seconds(1);
    app.hook.modified('Inbox/Large.pdf');
  }
  expect(app.judged).toEqual([['Inbox/Small.md']]);
  await seconds(3);
  expect(app.listed()).toEqual(['Inbox/Small.md', 'Inbox/Large.pdf']);
});

test('a new note that is open and being typed in is left until the user goes elsewhere', async () => {
  const app = device({ inboxMode: 'auto' });
  app.add('Inbox/Untitled.md');
  app.active = 'Inbox/Untitled.md';
  await seconds(30);
  app.move('Inbox/Untitled.md', (app.active = 'Inbox/Rye.md'));
  for (let minute = 0; minute < 10; minute++) {
    await seconds(60);
    app.hook.typed('Inbox/Rye.md');
  }
  await seconds(30);
  expect(app.judged).toEqual([]);
  app.active = 'Other.md';
  app.hook.layoutChanged();
  await seconds(3);
  expect(app.filed).toEqual([['Inbox/Rye.md']]);
});

test('after a long pause an open note gets a suggestion, but moves only once it is closed', async () => {
  const app = device({ inboxMode: 'auto' });
  app.add((app.active = 'Inbox/Rye.md'));
  await seconds(400);
  expect([app.listed(), app.filed]).toEqual([['Inbox/Rye.md'], []]);
  app.active = '';
  app.hook.layoutChanged();
  await seconds(3);
  expect(app.filed).toEqual([['Inbox/Rye.md']]);
});

test('a note that is opened while its filing waits its turn stays', async () => {
  const app = device({ inboxMode: 'auto' });
  app.turn = new Promise((resolve) => setTimeout(resolve, 10_000));
  app.add('Inbox/Rye.md');
  await seconds(5);
  app.active = 'Inbox/Rye.md';
  await seconds(10);
  expect(app.filed).toEqual([]);
});

test('what Seedbed itself writes to the inbox is ignored, however late it is reported', async () => {
  const app = device({ inboxMode: 'auto' });
  app.hook.ownMove('Inbox/Leftover.md');
  await seconds(20);
  app.add('Inbox/Leftover.md');
  await seconds(20);
  expect(app.judged).toEqual([]);
});

test.each(['Undo', 'hand'])('a note that comes back by %s is not filed again, even after a restart', async (how) => {
  const app = device({ inboxMode: 'auto' });
  app.add('Inbox/Rye.md');
  await seconds(5);
  if (how === 'Undo') app.hook.ownMove('Inbox/Rye.md');
  app.move('Bread/Rye.md', 'Inbox/Rye.md');
  await seconds(5);
  const again = device({ paths: [...app.vault], inboxMode: 'auto', stored: app.stored });
  await seconds(5);
  expect([app.filed.length, again.filed, again.listed()]).toEqual([1, [], ['Inbox/Rye.md']]);
});

test('of two synced devices both suggest, and one files the sure note', async () => {
  const devices = [true, false].map((chosen) => device({ inboxMode: 'auto', chosen }));
  for (const app of devices) for (const path of ['Inbox/Rye.md', 'Inbox/Vague.md']) app.add(path);
  await seconds(5);
  expect(devices.map(({ filed }) => filed)).toEqual([[['Inbox/Rye.md']], []]);
  expect(devices.map(({ listed }) => listed())).toEqual([['Inbox/Vague.md'], ['Inbox/Rye.md', 'Inbox/Vague.md']]);
});

test('switched off, nothing is judged until the user asks', async () => {
  const app = device({ inboxMode: 'off' });
  app.add('Inbox/Rye.md');
  await seconds(5);
  expect(app.judged).toEqual([]);
  await app.hook.lookAtAll();
  expect(app.listed()).toEqual(['Inbox/Rye.md']);
});

test('making a full folder the inbox files only what comes afterwards', async () => {
  const app = device({ paths: many('Inbox 2', 50), inboxMode: 'auto' });
  app.settings.inboxFolder = 'Inbox 2';
  app.add('Inbox 2/Rye.md');
  await seconds(5);
  expect(app.filed).toEqual([['Inbox 2/Rye.md']]);
});

test('a failed look says why, and the next one tells the engine what has changed', async () => {
  const app = device();
  app.judge.mockRejectedValueOnce(new Error('The disk is full.'));
  app.add('Inbox/Rye.md');
  await seconds(3);
  expect(app.hook.fault).toBe('The disk is full.');
  app.hook.modified('Bread/Bagels.md');
  await app.hook.look();
  expect([app.hook.fault, app.judge.mock.lastCall.slice(0, 2)]).toEqual([null, [[], ['Bread/Bagels.md']]]);
});

test('stopping leaves no timer, and later events start none', () => {
  const app = device();
  app.add('Inbox/Rye.md');
  app.hook.stop();
  app.add('Inbox/Bagels.md');
  app.hook.typed('Inbox/Rye.md');
  expect(vi.getTimerCount()).toBe(0);
});
