import { printable, quote } from '../../model/faults.js';
import { count } from '../../report/figures.js';
import type { Kind, Status } from '../state/documents.js';
import { resultKey, statusKey } from '../state/layout.js';
import { countNewQuestions, questionParagraphs } from './question-news.js';

export interface Message {
  /** SNS takes one line of ASCII, under 100 characters. */
  subject: string;
  text: string;
}

/** Networks, and pieces of news of each, that are told in full. */
const MOST = { networks: 20, news: 5, lines: 4, lineLength: 400, subjectLength: 99 };

const NOUNS: Record<Kind, string> = {
  plan: 'upload',
  replan: 'replan',
  study: 'study',
  orders: 'order book',
  progress: 'progress report',
  network: 'network file',
  changes: 'change',
  rollback: 'rollback',
  retire: 'retirement',
  nightly: 'nightly replan',
};

const HEADLINES: Partial<Record<Status['state'], string>> = {
  failed: 'failed',
  refused: 'refused',
  done: 'planned with remarks',
};

/** A short plain message on statuses, which come oldest first. New questions lead it. */
export function messageOn(all: Status[], bucket: string): Message {
  const asked = countNewQuestions(all);
  // A run that has only asked questions needs no paragraph besides theirs.
  const news = all.filter(({ newQuestions, remarks }) => !newQuestions || remarks);
  const names = [...new Set(news.map(({ name }) => name))];
  const counts = Object.entries(HEADLINES).flatMap(([state, words]) => {
    const { length } = news.filter((status) => status.state === state);
    return length > 0 ? [`${length} ${words}`] : [];
  });
  if (asked > 0) counts.unshift(count(asked, 'new question'));
  const networks = new Set(all.map(({ name }) => name)).size;
  const about = networks === 1 ? asciiOf(all[0].name).slice(0, 30) : `${networks} networks`;
  const paragraphs = names.slice(0, MOST.networks).flatMap((name) => {
    const own = news.filter((status) => status.name === name);
    const rest = own.length - MOST.news;
    return [
      ...worstFirst(own)
        .slice(0, MOST.news)
        .map((status) => paragraphOn(status, bucket)),
      ...(rest > 0 ? [`${quote(name)} has ${rest} more. See \`dueline status\` for that network.`] : []),
    ];
  });
  if (names.length > MOST.networks) paragraphs.push(`${names.length - MOST.networks} more networks have news.`);
  const questions = questionParagraphs(all, bucket, shortened).map((lines) => lines.map(printable).join('\n'));
  return {
    subject: asciiOf(`dueline, ${about}: ${counts.join(', ')}`).slice(0, MOST.subjectLength),
    text: `${[...questions, ...paragraphs].join('\n\n')}\n`,
  };
}

/** The first of each state comes first, so that a flood of refusals hides neither a failure nor a late order. */
function worstFirst(news: Status[]): Status[] {
  const leaders = Object.keys(HEADLINES).flatMap((state) => news.find((status) => status.state === state) ?? []);
  return [...new Set([...leaders, ...news])];
}

function paragraphOn(status: Status, bucket: string): string {
  const { name, id, kind, state, upload, runId, reason = '', remarks } = status;
  const what = `${NOUNS[kind]} ${upload ? `${upload.key} (${id})` : id}`;
  const verb = { refused: 'was refused, and changed nothing', failed: 'failed' }[state as string] ?? 'made a new plan';
  const details = remarks ?? reason.split('\n');
  const place =
    runId === undefined
      ? `Details: s3://${bucket}/${statusKey(status)}`
      : `Report: s3://${bucket}/${resultKey({ name, runId }, 'report.html')}`;
  const shown = [...details.slice(0, MOST.lines).map(shortened), ...(details.length > MOST.lines ? ['…'] : [])];
  return [`${quote(name)}: the ${what} ${verb}.`, ...[...shown, place].map((line) => `  ${line.trim()}`)]
    .map(printable)
    .join('\n');
}

const shortened = (line: string): string =>
  line.length > MOST.lineLength ? `${line.slice(0, MOST.lineLength).replace(/\p{Cs}/u, '')}…` : line;

const asciiOf = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/gu, '?');
