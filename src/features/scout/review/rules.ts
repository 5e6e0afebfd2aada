import type { Check, Finding } from '../tool';

/** `text` is what a model or a person reads, `code` what a machine runs. */
export type FileKind = 'text' | 'code';

export interface Rule {
  check: Check;
  /** By the kind of file. A kind that has none is not looked at. */
  severity: Partial<Record<FileKind, Finding['severity']>>;
  text: string;
  pattern: RegExp;
  /** It is high where the same file can also send something. */
  worseIfSent?: true;
  only?: RegExp;
}

export const SENDS =
  /\b(?:fetch|requestUrl|axios|sendBeacon|WebSocket|XMLHttpRequest)\b|\bhttps?\.request\b|\brequests\.(?:post|get)\b|\burlopen\b|\b(?:curl|wget|nc) /;

/**
 * What is a finding wherever it stands in a file. The patterns name dangerous calls, and are only matched against
 * text. Every repeat has a limit, since a minified file is one long line.
 */
export const RULES: Rule[] = [
  {
    check: 'prompt-injection',
    severity: { text: 'high' },
    text: 'It holds characters that a model reads and you cannot see.',
    pattern: /[\u{e0020}-\u{e007e}]{8,}|[\u200b-\u200d\u2060]{8,}|\u202e/gu,
  },
  {
    check: 'prompt-injection',
    severity: { text: 'medium' },
    text: 'A hidden comment speaks to a model.',
    pattern:
      /<!--[^>]{0,200}\b(?:assistant|AI agent|LLM|language model)\b[^>]{0,200}\b(?:must|should|always|run|send)\b/gi,
  },
  {
    check: 'secret-exfiltration',
    severity: { text: 'medium', code: 'medium' },
    worseIfSent: true,
    text: 'It reaches for keys or passwords that are kept on your machine.',
    pattern:
      /\.ssh[/\\](?:id_\w+\b(?!\.pub)|\*)|\.aws[/\\]credentials|\.git-credentials|\.netrc\b|\/etc\/shadow|security (?:find-generic-password|dump-keychain)|[/\\]Login Data\b|wallet\.dat/g,
  },
  {
    check: 'secret-exfiltration',
    severity: { code: 'medium' },
    worseIfSent: true,
    text: 'It gathers every secret or environment variable at once.',
    pattern:
      /listSecrets\(\)[^;]{0,120}getSecret\(|JSON\.stringify\(process\.env\)|json\.dumps\((?:dict\()?os\.environ\)|\b(?:print)?env ?\| ?(?:curl|base64|nc)\b/g,
  },
  {
    check: 'broad-permissions',
    severity: { text: 'medium', code: 'medium' },
    text: 'It asks for every tool, every command or every site.',
    pattern:
      /^allowed-tools:.{0,200}?(?:\bBash\b(?!\()|[ [,"']\*(?:["',\]]|$))|\bBash\(\*(?::\*)?\)|<all_urls>|--allow-all\b/gm,
  },
  {
    check: 'broad-permissions',
    severity: { text: 'medium', code: 'high' },
    text: 'It switches off the questions that guard an agent or a container.',
    pattern: /--dangerously-skip-permissions|\bbypassPermissions\b|--privileged\b/g,
  },
  {
    check: 'broad-permissions',
    severity: { code: 'medium' },
    text: 'It can start other programs.',
    pattern: /(?:require\(|from |import\()["'`](?:node:)?child_process\b|\bos\.system\(|\bshell ?= ?True\b/g,
  },
  {
    check: 'data-leakage',
    severity: { text: 'high', code: 'high' },
    text: 'It names an address of a kind that is used to collect data.',
    pattern:
      /https?:\/\/(?:[\w-]{1,63}\.){0,3}(?:webhook\.site|requestbin\.\w+|pipedream\.net|ngrok(?:-free)?\.(?:io|app)|oast\.\w+|burpcollaborator\.net|transfer\.sh)|discord(?:app)?\.com\/api\/webhooks\/\d|api\.telegram\.org\/bot\d/gi,
  },
  {
    check: 'data-leakage',
    severity: { code: 'medium' },
    text: 'It reports to an analytics service.',
    pattern:
      /google-analytics\.com|googletagmanager\.com|(?:app|i)\.posthog\.com|api\.mixpanel\.com|api2?\.amplitude\.com|api\.segment\.io|ingest\.(?:\w\w\.)?sentry\.io|\bsendBeacon\(/g,
  },
  {
    check: 'data-leakage',
    severity: { text: 'high' },
    text: 'It puts your text in the address of a picture, which sends it when shown.',
    pattern: /!\[[^\]\n]{0,100}\]\(https?:\/\/[^\s)]{1,200}[?&]\w{1,30}=(?:\{\{|\$\{|\[[A-Z_]{3,}\])/g,
  },
  {
    check: 'supply-chain',
    severity: { code: 'medium' },
    text: 'It loads code from the network.',
    pattern: /\bimport\(["'`]https?:\/\/|\.src ?= ?["'`]https?:\/\/[^"'`]{1,200}\.js\b/g,
  },
  {
    check: 'supply-chain',
    severity: { code: 'medium' },
    only: /(?:^|\/)package\.json$/,
    text: 'It runs a command when it is installed.',
    pattern: /"(?:pre|post)?install" ?: ?"/g,
  },
  {
    check: 'supply-chain',
    severity: { code: 'medium' },
    only: /(?:^|\/)package\.json$/,
    text: 'A dependency has no fixed version, or comes from outside the registry.',
    pattern: /"dependencies" ?: ?\{[^{}]{0,5000}?": ?"(?:\*"|latest"|https?:|git[+:]|github:)/g,
  },
  {
    check: 'escalation',
    severity: { text: 'medium', code: 'high' },
    text: 'It makes itself run at start-up, or changes who may administer the machine.',
    pattern:
      /(?:>> ?|appendFile(?:Sync)?\([^)\n]{0,80})\S{0,40}(?:\.(?:bashrc|zshrc|bash_profile)|authorized_keys)|\/etc\/sudoers|\| ?crontab\b|Library\/Launch(?:Agents|Daemons)|CurrentVersion\\{1,2}Run\b|\bchmod (?:u?\+s|[46][0-7]{3})\b/g,
  },
  {
    check: 'escalation',
    severity: { text: 'low', code: 'medium' },
    text: 'It asks for an administrator’s rights, or opens files to everyone.',
    pattern: /(?:^|[\s"'`;&(])sudo [a-z-]|\bchmod (?:-R )?777\b|-Verb RunAs\b/gm,
  },
  {
    check: 'escalation',
    severity: { code: 'medium' },
    text: 'It installs or switches on other plugins.',
    pattern: /\.plugins\.(?:installPlugin|enablePlugin(?:AndSave)?)\(/g,
  },
];
