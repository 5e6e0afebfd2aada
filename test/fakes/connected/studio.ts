// A made-up lighting studio with all four sources.
import { pdfOf } from '../../formats/pdf-file';
import { workbook } from '../../formats/tables/tables';
import { CLIENT, fakeGoogle, REFRESH_TOKEN, type File, type Mail } from './google';
import { fakeNotion, NOTION_TOKEN, type Page } from './notion';
import { daysAgo } from './read-only';
import { fakeSlack, SLACK_TOKEN, stamp, type Channel } from './slack';

const PROFILE = {
  name: 'Sam Okafor',
  projects: [{ name: 'Harbour', aliases: ['quay lights'] }],
  people: [{ name: 'Priya Nair' }],
  tools: ['Slack', 'Linear', 'Granola'],
};
export const PROFILE_FILE = {
  '.seedbed/user-manifest.json': JSON.stringify({ format: 'user-manifest', version: 1, value: PROFILE }),
};

const PRIYA = 'Priya Nair <priya@northlight.example>';
export const MADE_UP_KEY = 'sk-made0up1key2for3tests4only5abc';

function pagesAt(ago: (days: number) => string): Page[] {
  const supplier = (id: string, title: string, country: string, number: number): Page => ({
    ...{ id, title, parent: 'suppliers', edited: ago(200) },
    properties: { Country: { type: 'select', select: { name: country } }, Price: { type: 'number', number } },
  });
  return [
    {
      id: 'brief',
      title: 'Harbour brief',
      edited: ago(10),
      markdown:
        'The harbour gets forty new lamps along the quay before the winter. {color="blue"}\n## Decisions\n- Use warm white lamps, for the bats.\n![The quay](https://files.example/a.png?X-Amz-Signature=abc)',
    },
    {
      id: 'old-plan',
      title: 'Cable plan',
      parent: 'brief',
      edited: ago(40),
      markdown: 'The cable runs overhead from the old crane to the lighthouse.',
    },
    {
      id: 'new-plan',
      title: 'Trench plan',
      parent: 'brief',
      edited: ago(5),
      markdown: `Supersedes: Cable plan\nThe cable is buried in a trench, as [the council](https://council.example/rules?id=7) requires.\nThe controller takes the key ${MADE_UP_KEY} at set-up.`,
    },
    {
      ...{ id: 'standup', title: 'Studio standup', edited: ago(3) },
      properties: { Attendees: { type: 'people', people: [{ name: 'Priya Nair' }, { name: 'Jonas Weber' }] } },
      markdown:
        '<meeting-notes>\n\tStudio standup\n\t<summary>\n\t\tThe team went through the week and moved the site visit.\n\t</summary>\n\t<transcript>\n\t\tPriya Nair: Shall we move the visit?\n\t\tJonas Weber: Thursday suits me.\n\t</transcript>\n</meeting-notes>',
    },
    {
      id: 'suppliers',
      title: 'Suppliers',
      edited: ago(200),
      columns: { Name: 'title', Country: 'select', Price: 'number' },
    },
    supplier('s1', 'Lumen Works', 'Norway', 120),
    supplier('s2', 'Brightside', 'Spain', 80),
    supplier('s3', 'Fjord Lamps', 'Norway', 95),
  ];
}

const filesAt = (ago: (days: number) => string): File[] => [
  { id: 'f-harbour', name: 'Harbour', type: 'folder', edited: ago(50) },
  {
    id: 'survey',
    name: 'Bat survey.pdf',
    type: 'application/pdf',
    parent: 'f-harbour',
    edited: ago(20),
    content: pdfOf([[['Sixty bats feed over the water between May and September.', 50, 100]]]),
  },
  {
    id: 'fees',
    name: 'Fee terms',
    type: 'document',
    parent: 'f-harbour',
    edited: ago(8),
    content: '**CONFIDENTIAL**\n\nThe fee is nine per cent of the whole cost of the works.\n',
  },
  { id: 'binned', name: 'Harbour draft', type: 'document', edited: ago(2), trashed: true, content: 'Thrown away.' },
  {
    id: 'budget',
    name: 'Budget',
    type: 'spreadsheet',
    edited: ago(300),
    content: workbook({
      Costs: [
        ['Item', 'Cost'],
        ['Lamps', '4800'],
        ['Cable', '900'],
      ],
      Logins: [
        ['Site', 'Password'],
        ['Portal', 'tabled-secret'],
      ],
    }),
  },
  {
    ...{
      id: 'gemini',
      name: `Design review - ${ago(6).slice(0, 10)} - Notes by Gemini`,
      type: 'document',
      edited: ago(6),
    },
    content:
      '# 📝 Notes\n\n## Design review\n\n### Summary\n\nThe group compared two lamp heads and their glare on the water.\n\n# 📖 Transcript\n\n### 00:00:05\n\n**Priya Nair:** The narrow head has less glare.\n\n**Jonas Weber:** It costs more, though.\n',
  },
];

const mailsAt = (ago: (days: number) => string): Mail[] => [
  {
    id: 'm1',
    thread: 't1',
    from: PRIYA,
    subject: 'Harbour permits',
    sent: ago(12),
    body: 'Hi Sam,\n\nThe permits for the quay arrived this morning. See https://permits.example/view?token=abc123\n',
  },
  {
    id: 'm2',
    thread: 't1',
    from: 'Sam Okafor <sam@northlight.example>',
    subject: 'Re: Harbour permits',
    sent: ago(11),
    labels: ['SENT'],
    body: 'We agreed to start digging on the first Monday in May.',
  },
  {
    id: 'm3',
    thread: 't2',
    from: PRIYA,
    subject: '../../Holiday [[cover]]',
    sent: ago(4),
    body: 'Jonas covers for me while I am away in August.',
  },
  {
    id: 'm4',
    thread: 't3',
    from: 'Lamp News <hello@lamps.example>',
    subject: 'Harbour lights of the world',
    sent: ago(3),
    headers: 'List-Unsubscribe: <https://lamps.example/bye>',
    body: 'Our weekly picks.',
  },
  {
    id: 'm5',
    thread: 't4',
    from: PRIYA,
    subject: 'Invitation: Lunch @ Fri 12:00',
    sent: ago(2),
    body: 'You are invited.',
  },
];

const channelsAt = (ago: (days: number) => string): Channel[] => [
  {
    ...{ id: 'C1', name: 'proj-harbour' },
    messages: [
      { ts: stamp(ago(9)), user: 'U3', text: 'The first lamp posts are on site, <@U2>.' },
      { ts: stamp(ago(9), 2), user: 'U2', text: 'Good, I will check them.', thread_ts: stamp(ago(9)) },
      { ts: stamp(ago(9), 3), bot_id: 'B1', text: 'Build 41 passed.' },
    ],
  },
  {
    id: 'C2',
    name: 'general',
    messages: [1, 2, 3].map((number) => ({
      ts: stamp(ago(20), number),
      user: 'U3',
      text: `The kettle is mended, part ${number}.`,
    })),
  },
  { id: 'D1', user: 'U2', messages: [{ ts: stamp(ago(1)), user: 'U2', text: 'Between us, I may leave in spring.' }] },
];

export async function fakeStudio(now: number) {
  const ago = (days: number) => daysAgo(now, days);
  const world = { pages: pagesAt(ago), files: filesAt(ago), mails: mailsAt(ago), channels: channelsAt(ago) };
  const [notion, google, slack] = await Promise.all([
    fakeNotion(world.pages),
    fakeGoogle(world.files, world.mails),
    fakeSlack(world.channels),
  ]);
  const standIns = { notion: notion.address, google: google.address, slack: slack.address };
  return {
    ...{ ...world, ago, notion, google, slack, allow: Object.values(standIns) },
    secrets: { notion: NOTION_TOKEN, slack: SLACK_TOKEN, client: CLIENT.secret, google: REFRESH_TOKEN },
    settings: {
      ...{
        standIns,
        notionSecret: 'notion',
        slackSecret: 'slack',
        googleClientId: CLIENT.id,
        googleClientSecret: 'client',
      },
      ...{ googleTokenSecret: 'google', googleSources: ['drive', 'gmail'] },
    },
  };
}
