import { createHash } from 'node:crypto';
import { InputError, quote } from '../../model/faults.js';
import { EVENT_KINDS, type Kind, type Status, UPDATE_KINDS, type UpdateKind, type Upload } from './documents.js';

/** The bucket's top-level folders. No other module spells out a key. */
export const FOLDERS = {
  inbox: 'inbox/',
  arrivals: 'arrivals/',
  changes: 'changes/',
  receipts: 'receipts/',
  runs: 'runs/',
  plans: 'plans/',
  turns: 'turns/',
  notices: 'notices/',
  work: 'work/',
} as const;

export interface RunName {
  /** The network's or the study's. */
  name: string;
  runId: string;
}

export const runsPrefix = (name: string): string => `${FOLDERS.runs}${name}/`;
export const resultsPrefix = ({ name, runId }: RunName): string => `${runsPrefix(name)}${runId}/`;
export const resultKey = (run: RunName, file: string): string => resultsPrefix(run) + file;
export const pinnedKey = (run: RunName, inboxKey: string): string => resultKey(run, `upload${extensionOf(inboxKey)}`);
export const workPrefix = ({ name, runId }: RunName): string => `${FOLDERS.work}${name}/${runId}/`;
export const claimKey = (run: RunName): string => `${workPrefix(run)}claim.json`;
export const verdictsKey = (run: RunName): string => `${workPrefix(run)}verdicts.json`;
export const failureKey = (run: RunName, task: number): string => `${workPrefix(run)}failure-${task}.json`;
export const planPrefix = (name: string): string => `${FOLDERS.plans}${name}/`;
export const currentKey = (name: string): string => `${planPrefix(name)}current.json`;
export const turnKey = (name: string): string => `${FOLDERS.turns}${name}/turn.json`;
export const changesPrefix = (name: string): string => `${FOLDERS.changes}${name}/`;
export const arrivalsKey = (inboxKey: string): string => `${FOLDERS.arrivals}${digest(inboxKey, 32)}.json`;
export const noticeKey = ({ name, id, state }: Pick<Status, 'name' | 'id' | 'state'>): string =>
  `${FOLDERS.notices}${name}/${id}.${state}.json`;
export const lastFolderOf = (prefix: string): string => prefix.split('/').at(-2) ?? '';

export const STATUS_FILE = 'status.json';

/** Uploads and runs have their status among their files; what came as an event has a receipt. */
export function statusKey({ name, id, kind }: { name: string; id: string; kind: Kind }): string {
  const isEvent = EVENT_KINDS.some((one) => one === kind);
  return isEvent ? `${FOLDERS.receipts}${name}/${id}.json` : resultKey({ name, runId: id }, STATUS_FILE);
}

/** A time to the second, such as `20270301T140500Z`. These sort as their times do. */
export const stampOf = (time: string | number): string => new Date(time).toISOString().replace(/[-:]|\.\d+/g, '');

/** A change's file name under changes/<name>/. The log is thus listed in order of event time. */
export const entryOf = ({ time, id }: { time: string; id: string }): string => `${stampOf(time)}_${id}.json`;
export const idOfEntry = (entry: string): string => entry.slice(entry.indexOf('_') + 1, -'.json'.length);

export const RUN_ID_PREFIXES = { upload: 'upload-', replan: 'replan-' } as const;

/** The same for every delivery of one event, and new for each write to the key, even of content seen before. */
export function uploadId({ key, sequencer, versionId, etag, time }: Upload): string {
  return `${RUN_ID_PREFIXES.upload}${stampOf(time)}-${digest(`${key}\n${sequencer ?? versionId ?? etag}`, 10)}`;
}

export const replanId = (turn: number): string => RUN_ID_PREFIXES.replan + String(turn).padStart(8, '0');
export const turnOf = (runId: string): number => Number(runId.slice(RUN_ID_PREFIXES.replan.length));

/** At most 80 plain characters, as Step Functions asks. The digest keeps apart names that read alike. */
export function executionName({ name, runId }: RunName): string {
  return `${name.replace(/[^A-Za-z0-9]+/g, '-').slice(0, 30)}-${digest(name, 12)}-${runId}`;
}

const NAME_BYTES = 200;

/** Checks a name for use in keys. Accents are composed, so that a name is the same from every file system. */
export function parseName(text: string): string {
  const name = text.normalize('NFC');
  if (/^\.*$|[/\\\p{Cc}\p{Cs}]/u.test(name) || Buffer.byteLength(name) > NAME_BYTES) {
    const cause = `a name has 1 to ${NAME_BYTES} bytes, not all dots, and no slash or control character`;
    throw new InputError([{ at: `name ${quote(text)}`, cause }]);
  }
  return name;
}

/** The nearest valid name, under which the refusal of a bad one is filed. */
export function nearestName(text: string): string {
  const characters = [...text.normalize('NFC').replace(/[/\\\p{Cc}\p{Cs}]/gu, '_')].slice(0, NAME_BYTES);
  while (Buffer.byteLength(characters.join('')) > NAME_BYTES) characters.pop();
  return characters.join('').replace(/^\.*$/, 'unnamed');
}

export interface InboxFile {
  kind: 'plan' | 'study' | UpdateKind;
  name: string;
}

const WORKBOOKS = ['xlsx', 'xls', 'ods'];

/** What follows the name in each kind of key, and the extensions that it may have. The first that fits counts. */
const INBOX_FILES: Record<InboxFile['kind'], { ending: string; extensions: string[] }> = {
  study: { ending: '.study', extensions: ['json'] },
  plan: { ending: '', extensions: ['json', 'zip', ...WORKBOOKS] },
  orders: { ending: '/orders', extensions: ['csv', ...WORKBOOKS] },
  progress: { ending: '/progress', extensions: ['csv', ...WORKBOOKS] },
  network: { ending: '/network', extensions: ['json', 'zip', ...WORKBOOKS] },
};

export const isUpdate = (kind: Kind): kind is UpdateKind => UPDATE_KINDS.some((one) => one === kind);

/** Says what a key in the inbox asks for. Throws an InputError if it asks for nothing. */
export function parseInboxKey(key: string): InboxFile {
  for (const [kind, { ending, extensions }] of Object.entries(INBOX_FILES)) {
    const pattern = new RegExp(`^([^/]*)${ending.replace('.', '\\.')}\\.(?:${extensions.join('|')})$`, 'i');
    const match = pattern.exec(key.slice(FOLDERS.inbox.length));
    if (match) return { kind: kind as InboxFile['kind'], name: parseName(match[1]) };
  }
  const [study, ...others] = Object.values(INBOX_FILES).map(
    ({ ending, extensions }) => `NAME${ending}.${extensions.join('|')}`,
  );
  const cause = `the inbox takes ${others.join(', ')} and ${study}`;
  throw new InputError([{ at: key, cause }]);
}

/** As `parseInboxKey`, but never throws: a stray file is filed under the name that its sender likely meant. */
export function guessInboxFile(key: string): InboxFile {
  try {
    return parseInboxKey(key);
  } catch {
    return { kind: 'plan', name: nearestName(key.slice(FOLDERS.inbox.length).replace(/\/.*|\.[^./]*$/s, '')) };
  }
}

export function inboxKey({ kind, name }: InboxFile, fileName: string): string {
  return FOLDERS.inbox + parseName(name) + INBOX_FILES[kind].ending + extensionOf(fileName);
}

/** Every whole instance that was uploaded for this name has a key that begins so. */
export const instancesPrefix = (name: string): string => `${FOLDERS.inbox}${name}.`;

function extensionOf(key: string): string {
  return /\.[^./]*$/.exec(key)?.[0].toLowerCase() ?? '';
}

function digest(text: string, length: number): string {
  return createHash('sha256').update(text).digest('hex').slice(0, length);
}
