import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { error, fakeAnthropic, KEY } from '../fakes/anthropic';
import { listener, NOTES, ROLE, TRUST, WORK } from '../fakes/listener';
import { looseHeap } from '../fakes/librarian';
import { claudeAt } from '../fakes/online';
import { fakeSpeech, speak, speechAt } from '../fakes/speech';
import {
  type App,
  apply,
  dialog,
  folderOf,
  HEAP,
  homeOf,
  notice,
  press,
  resume,
  ribbon,
  toDiff,
  waitingCount,
} from './steps';
import released from '../released/set-up.json';

const PROFILE = '.seedbed/user-manifest.json';
const DRAFT = '.seedbed/interview-draft.json';
const VAULT = {
  'Clients/Quay.md': 'Lamps for the quay. #client #lighting',
  'Clients/Pier.md': '---\ntags: [client, lighting]\n---\nThe pier.',
  'Health/Knee.md': 'Exercises.',
  'Recipes/Rye.md': 'Flour and water.',
  '.obsidian/plugins/dataview/manifest.json': '{"id":"dataview","name":"Dataview"}',
};

const page = (app: App, name: string) => app.page.getByRole('heading', { name });
/** Waits until the page has come, and takes keys. */
const at = (app: App, name: string) =>
  app.page.locator('.seedbed-interview-body:not([inert]) h2', { hasText: name }).waitFor();
const box = (app: App, name: string) => app.page.getByRole('textbox', { name, exact: true }).first();
const tick = (app: App, name: string) => app.page.getByRole('checkbox', { name }).check();
const choose = (app: App, name: string) => app.page.getByRole('radio', { name }).click();
const stored = async (app: App, path: string) => (await app.files({ hidden: true }))[path] as string | undefined;
const profileOf = async (app: App) => JSON.parse(await stored(app, PROFILE)).value;
const settingsOf = async (app: App) => JSON.parse(await stored(app, '.obsidian/plugins/seedbed/data.json'));
const everything = async (app: App) => JSON.stringify(await app.files({ hidden: true }));

async function keys(app: App, ...each: string[]) {
  for (const one of each)
    await (/^<.+>$/.test(one) ? app.page.keyboard.press(one.slice(1, -1)) : app.page.keyboard.type(one));
}

async function withModel(options = {}, settings = {}, allow = []) {
  const claude = await fakeAnthropic(listener);
  const app = await openApp({
    settings: { ...claudeAt(claude), ...settings },
    secrets: { claude: KEY },
    allow: [claude.address, ...allow],
    ...options,
  });
  await app.command('interview');
  await at(app, 'A vault set up for you');
  await app.screenshot('interview-start');
  await press(app, 'Start');
  await at(app, 'You and this vault');
  await choose(app, 'I use an assistant');
  await app.screenshot('interview-a-model');
  await press(app, 'Continue');
  await at(app, 'What you do');
  return { app, claude };
}

async function setUp(app: App, atTheEnd = async () => {}) {
  await dialog(app, 'Set up your vault').waitFor();
  await app.screenshot('setup-choices');
  await toDiff(app);
  await app.screenshot('setup-diff');
  await press(app, 'Apply');
  await dialog(app, 'Your vault is set up').waitFor();
  await app.screenshot('setup-closing');
  await atTheEnd();
  await press(app, 'Done');
}

test('a first start offers the interview once, and with no model it is five forms, done by keyboard', async () => {
  const app = await openApp({ files: VAULT, firstStart: true });
  await notice(app, 'Welcome to Seedbed').getByRole('button', { name: 'Seed vault from folder' }).waitFor();
  await app.screenshot('interview-welcome');
  expect(app.page.workers()).toEqual([]);
  await press(app, 'Take the interview');
  await at(app, 'A vault set up for you');
  await keys(app, '<Enter>');

  await at(app, 'You and this vault');
  await keys(app, 'Ada Quill', '<Tab>', '<ArrowRight>', '<Tab>', 'Mars/Olympus', '<Enter>');
  await app.page.getByText('Use a name such as Europe/London').waitFor();
  await app.screenshot('interview-a');
  await box(app, 'Time zone').fill('Europe/Lisbon');
  await keys(app, '<Tab>', '<ArrowLeft>', '<ArrowLeft>', '<Delete>', '<ControlOrMeta+Enter>');

  await at(app, 'What you do');
  await keys(
    app,
    'Designer',
    '<Tab>',
    '<Tab>',
    'Harbour lighting',
    '<Tab>',
    'quay job, HL',
    '<Enter>',
    'Pier',
    '<Enter>',
  );
  await box(app, 'Person').fill('Priya Nair');
  await app.screenshot('interview-b');
  await keys(app, '<ControlOrMeta+Enter>');

  await at(app, 'How you keep notes');
  await keys(app, '<ArrowRight>', '<Tab>', '<Tab>', 'meetings', '<Enter>', 'decisions');
  await press(app, 'Choose…');
  await keys(app, 'heal', '<Enter>');
  await app.page.getByRole('button', { name: 'Remove Health' }).waitFor();
  await app.screenshot('interview-c');
  await keys(app, '<ControlOrMeta+Enter>');
  await at(app, 'What Seedbed may do alone');
  await app.page.getByText('Leave something out').click();
  await tick(app, 'Do not tell me when a timed check-up fails');
  await app.screenshot('interview-d');
  await keys(app, '<ControlOrMeta+Enter>');
  await at(app, 'A few last switches');
  await keys(app, '<Tab>', '<Space>');
  await app.screenshot('interview-e');
  await keys(app, '<ControlOrMeta+Enter>');
  await app.page.getByRole('switch', { name: 'Topics to watch' }).click();
  await setUp(app, async () => {
    await app.page.getByRole('button', { name: 'Reorganise this vault' }).waitFor();
    expect(await settingsOf(app)).toMatchObject({ librarianTimer: false });
    await app.page.getByRole('switch', { name: 'Check my notes' }).click();
  });

  await expect
    .poll(() => settingsOf(app))
    .toMatchObject({
      referencesFolder: 'Resources',
      privateFolders: ['Health'],
      consolidateMemory: true,
      checkupAlerts: false,
      librarianTimer: true,
    });
  const files = await app.files();
  expect(files['CLAUDE.md']).toContain('Anything that belongs to a project: `Clients/`');
  expect(files['Seedbed/Instructions.md']).toContain('Name: Ada Quill');
  expect(Object.keys(files)).not.toContain('Seedbed/Rules/Architect topics.md');
  expect(await profileOf(app)).toMatchObject({
    completed: ['a', 'b', 'c', 'd', 'e'],
    optOuts: ['tripwires'],
    name: 'Ada Quill',
    timeZone: 'Europe/Lisbon',
    folders: ['Clients', 'Recipes'],
    tags: ['client', 'lighting'],
    tools: ['Dataview'],
    role: 'Designer',
    projects: [{ name: 'Harbour lighting', aliases: ['quay job', 'HL'] }, { name: 'Pier' }],
    people: [{ name: 'Priya Nair' }],
    method: 'para',
    freshVault: false,
    noteKinds: ['meetings', 'decisions'],
    sensitiveFolders: ['Health'],
    autonomy: 'suggest',
    checkup: 'librarian',
    autoCommit: false,
    consolidateMemory: true,
  });
  await expect.poll(() => stored(app, DRAFT)).toBeUndefined();

  await app.restart();
  await app.command('interview');
  await at(app, 'Your answers');
  expect(await notice(app, 'Welcome').count()).toBe(0);
  await app.screenshot('interview-overview');
  const before = await profileOf(app);
  for (const [role, ending] of [
    ['Sculptor', 'Cancel'],
    ['Potter', 'Save'],
  ]) {
    await app.page.getByRole('button', { name: 'What you do Designer' }).click();
    await at(app, 'What you do');
    expect(await box(app, 'Role').inputValue()).toBe('Designer');
    await box(app, 'Role').fill(role);
    await press(app, ending);
    await at(app, 'Your answers');
  }
  expect(await profileOf(app)).toEqual({ ...before, role: 'Potter' });
});

test('a model reads free text and speech, asks one follow-up, and leaves no words behind', async () => {
  const speech = await fakeSpeech(NOTES);
  const { app, claude } = await withModel({ microphone: true }, speechAt(speech), [speech.address]);
  await box(app, 'What you do').fill(WORK);
  await app.page.getByText(/to Anthropic \(127\.0\.0\.1:\d+\), which costs less than \$0\.01/).waitFor();
  await app.screenshot('interview-talk');
  expect(claude.requests).toEqual([]);
  await press(app, 'Send');

  await at(app, 'One more question');
  await box(app, 'What is your role, or what do you spend your days on?').fill(ROLE);
  await app.screenshot('interview-follow-up');
  await press(app, 'Send');
  await app.page.getByText('Check this. You said “Tom helps sometimes”.').waitFor();
  await app.screenshot('interview-summary');
  await app.page.getByRole('textbox', { name: 'Person' }).nth(1).fill('Tom Reed');
  await press(app, 'Continue');

  await at(app, 'How you keep notes');
  await speak(app);
  await expect.poll(() => box(app, 'How you keep notes').inputValue(), { timeout: 20_000 }).toBe(NOTES);
  await app.screenshot('interview-spoken');
  await press(app, 'Send');
  await press(app, 'Continue');
  await box(app, 'What Seedbed may do alone').fill(TRUST);
  await app.screenshot('interview-talk-d');
  await press(app, 'Send');
  await press(app, 'Continue');
  await at(app, 'A few last switches');
  await app.page.getByRole('switch', { name: 'several devices' }).click();
  await press(app, 'Continue');
  await setUp(app, () => app.page.getByRole('switch', { name: 'Check my vault’s shape' }).waitFor());

  expect(Object.keys(await app.files())).toEqual(
    expect.arrayContaining(['Projects/Harbour lighting/PRD.md', 'Resources/Decisions/Decisions.md']),
  );
  const device = await app.page.evaluate(() => window.host.app.loadLocalStorage('seedbed-device'));
  expect(await settingsOf(app)).toMatchObject({ inboxMode: 'auto', architectTimer: false, device: { id: device } });
  expect(claude.asked.map(({ data }) => data.reply ?? data.answer)).toEqual([WORK, ROLE, NOTES, TRUST]);
  expect(await profileOf(app)).toMatchObject({
    role: 'Lighting designer',
    organisation: 'Northlight',
    people: [{ name: 'Priya Nair' }, { name: 'Tom Reed' }],
    method: 'para',
    freshVault: true,
    autonomy: 'auto',
    checkup: 'architect',
  });
  expect(await everything(app)).not.toMatch(/helps sometimes|I am a lighting|mostly write|Just file things|\.wav/);
});

test('on a phone, a half-typed answer survives quitting and a failing service, and is kept only if asked', async () => {
  const speech = await fakeSpeech('Mostly mugs.');
  const { app, claude } = await withModel({ phone: true, microphone: true, files: VAULT }, speechAt(speech), [
    speech.address,
  ]);
  await box(app, 'What you do').fill('I throw pots and');
  await app.screenshot('interview-talk');
  await expect.poll(() => stored(app, DRAFT)).toContain('I throw pots and');
  await app.restart({ crash: true });
  await expect.poll(() => waitingCount(app)).toBe('1');
  await resume(app);
  expect(await box(app, 'What you do').inputValue()).toBe('I throw pots and');

  await tick(app, 'Keep my words');
  await speak(app);
  await expect.poll(() => box(app, 'What you do').inputValue(), { timeout: 20_000 }).toContain('mugs');
  claude.next.push(error(400, 'invalid_request_error', 'Your credit balance is too low'));
  await press(app, 'Send');
  await app.page.getByText('What you wrote is still here').waitFor();
  await app.page.getByText('I throw pots and').waitFor();
  await app.screenshot('interview-failed');
  await press(app, 'Continue');
  await app.page.getByText('Fill this in to go on.').waitFor();
  await box(app, 'Role').fill('Potter');
  await press(app, 'Continue');
  await at(app, 'How you keep notes');
  await box(app, 'Kinds of note that you keep').fill('glazes');
  await app.screenshot('interview-c');
  await app.page.locator('.modal-close-button').click();
  await expect.poll(() => stored(app, DRAFT)).toContain('glazes');
  expect(await stored(app, DRAFT)).not.toContain('throw pots');
  const kept = Object.keys(await app.files({ hidden: true })).filter((path) => path.includes('/transcripts/'));
  expect(kept.map((path) => path.split('.').at(-1)).sort()).toEqual(['json', 'wav']);

  await app.command('interview');
  await app.page.getByRole('button', { name: 'Remove glazes' }).waitFor();
  await press(app, 'All steps');
  await press(app, 'Delete…');
  await press(app, 'Delete');
  await expect.poll(() => everything(app)).not.toMatch(/throw pots|\.wav/);
  await at(app, 'Your answers');
  await app.screenshot('interview-overview');
});

test('all ten opt-outs can be taken, and then nothing is filled in', async () => {
  const app = await openApp({ files: VAULT });
  await ribbon(app).click();
  await app.screenshot('review-empty');
  await press(app, 'Take the interview');
  await tick(app, 'Do not look at this vault');
  await press(app, 'Start');
  for (const title of ['You and this vault', 'What you do', 'How you keep notes', 'What Seedbed may do alone']) {
    await at(app, title);
    const fold = app.page.locator('details', { hasText: 'Leave something out' });
    if ((await fold.getAttribute('open')) === null) await fold.locator('summary').click();
    for (const each of await fold.getByRole('checkbox').all()) await each.check();
    if (title === 'You and this vault') await choose(app, 'I use an assistant');
    if (title === 'What you do') await box(app, 'Role').fill('Reader');
    await press(app, 'Continue');
    await page(app, title).waitFor({ state: 'detached' });
  }
  await press(app, 'Continue');
  await setUp(app);
  const profile = await profileOf(app);
  expect(profile.optOuts).toHaveLength(10);
  expect(profile).toMatchObject({ timeZone: null, folders: [], tags: [], tools: [], method: null, checkup: null });
});

test('a profile from a newer version is named, and left as it is', async () => {
  const newer = '{"format":"user-manifest","version":2,"value":{}}';
  const app = await openApp({ files: { [PROFILE]: newer } });
  await app.command('interview');
  expect(await dialog(app, 'Seedbed cannot go on').textContent()).toMatch(/user-manifest\.json.*newer version/);
  expect(await stored(app, PROFILE)).toBe(newer);
});

test('a set-up that is aborted writes no note and waits in the review, and ends by seeding from a folder', async () => {
  const value = { completed: ['a', 'b', 'c', 'd'], method: 'topics', freshVault: true };
  const app = await openApp({
    phone: true,
    theme: 'dark',
    files: { [PROFILE]: JSON.stringify({ format: 'user-manifest', version: 1, value }) },
  });
  await app.command('interview');
  await press(app, 'Continue');
  await at(app, 'A few last switches');
  await press(app, 'Continue');
  await dialog(app, 'Set up your vault').waitFor();
  await app.screenshot('setup-choices');
  await toDiff(app);
  await press(app, 'Discard (plan|changes)');
  await expect.poll(() => waitingCount(app)).toBe('1');
  expect(await app.files()).toEqual({});

  await resume(app);
  await press(app, 'Set up the vault');
  await toDiff(app);
  await press(app, 'Apply');
  app.offerFolder(folderOf(HEAP));
  await app.page.getByRole('button', { name: 'Seed vault from folder' }).last().click();
  await app.page.getByRole('button', { name: /^On this device/ }).click();
  await press(app, 'Make a plan');
  await toDiff(app);
  await apply(app);
  expect(await homeOf(app, 'Orion.md')).toBe('Topics/Stars');
  await expect.poll(() => stored(app, DRAFT)).toBeUndefined();
});

test('with no model, speech fills the box that was last used', async () => {
  const speech = await fakeSpeech('Northlight.');
  const app = await openApp({ microphone: true, settings: speechAt(speech), allow: [speech.address] });
  await app.command('interview');
  await press(app, 'Start');
  await at(app, 'You and this vault');
  await choose(app, 'I use an assistant');
  await press(app, 'Continue');
  await at(app, 'What you do');
  await box(app, 'Role').fill('Designer');
  await box(app, 'Organisation').focus();
  await speak(app);
  await expect.poll(() => box(app, 'Organisation').inputValue()).toBe('Northlight');
  await app.screenshot('interview-form-speech');
  await press(app, 'Continue');
  await at(app, 'How you keep notes');
  expect(await profileOf(app)).toMatchObject({ role: 'Designer', organisation: 'Northlight' });
});

test.each([false, true])('a first start in a full vault leads to a plan for it (phone: %s)', async (phone) => {
  const files = looseHeap();
  const app = await openApp({ files, phone, firstStart: true });
  const buttons = notice(app, 'Welcome to Seedbed').getByRole('button');
  await expect
    .poll(() => buttons.allTextContents())
    .toEqual(['Reorganise this vault', 'Take the interview', 'Not now']);
  await app.screenshot('welcome-full');
  await press(app, 'Reorganise this vault');
  await press(app, 'Make a plan');
  await toDiff(app);
  expect(await app.files()).toEqual(files);
});

test('someone with no assistant is asked nothing for one, and gets no note for one', async () => {
  const app = await openApp({ phone: true, firstStart: true });
  const buttons = notice(app, 'Welcome to Seedbed').getByRole('button');
  await expect
    .poll(() => buttons.allTextContents())
    .toEqual(['Seed vault from folder', 'Take the interview', 'Not now']);
  await press(app, 'Take the interview');
  await press(app, 'Start');
  await at(app, 'You and this vault');
  await press(app, 'Continue');
  await app.page.getByText('Choose one to go on.').waitFor();
  await choose(app, 'No assistant');
  await box(app, 'Time zone').waitFor({ state: 'detached' });
  await app.screenshot('interview-no-assistant');
  await press(app, 'Continue');
  await box(app, 'Role').fill('Potter');
  for (const title of ['How you keep notes', 'What Seedbed may do alone', 'A few last switches']) {
    await press(app, 'Continue');
    await at(app, title);
    expect(await dialog(app, 'Interview').textContent()).not.toMatch(/memory/i);
  }
  await press(app, 'Continue');
  await dialog(app, 'Set up your vault').waitFor();
  await app.screenshot('setup-no-assistant');
  await toDiff(app);
  await press(app, 'Apply');
  await dialog(app, 'Your vault is set up').waitFor();
  const files = await app.files();
  expect(Object.keys(files)).toContain('Meetings/Meetings.md');
  expect(JSON.stringify(files)).not.toMatch(/assistant|claude|memory/i);
  expect(await profileOf(app)).toMatchObject({ assistant: 'no', timeZone: null });
});

test('an earlier set-up’s notes for an assistant go only once its owner says that there is none', async () => {
  const app = await openApp(released);
  await app.command('interview');
  await press(app, 'Set up the vault');
  expect(await dialog(app, 'Set up your vault').textContent()).toMatch(/^(?!.*Removes).*CLAUDE\.md/s);
  await press(app, 'Back');
  await app.page.getByRole('button', { name: 'You and this vault' }).click();
  await choose(app, 'No assistant');
  await press(app, 'Save');
  await press(app, 'Set up the vault');
  await app.page.getByText('Removes “CLAUDE.md”').waitFor();
  await app.screenshot('setup-removes');
  await toDiff(app);
  await press(app, 'Apply');
  await dialog(app, 'Your vault is set up').waitFor();
  expect(Object.keys(await app.files()).filter((path) => !path.startsWith('Seedbed/Rules/'))).toEqual([]);
});
