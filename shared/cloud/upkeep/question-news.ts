import { quote } from '../../model/faults.js';
import { groupBy } from '../../model/group-by.js';
import { sumOf } from '../../model/numbers.js';
import { count } from '../../report/figures.js';
import { answerBySend, statusCommand } from '../../report/questions/answer-commands.js';
import type { QuestionKind } from '../../report/questions/kinds.js';
import { HOW_TO_ANSWER, kindLines } from '../../report/questions/question-lines.js';
import type { Status } from '../state/documents.js';
import { resultKey } from '../state/layout.js';

/** Networks whose questions are told of, and questions that one message gives in full. SNS limits its size. */
const MOST = { networks: 20, questions: 20 };

export function countNewQuestions(news: Status[]): number {
  return sumOf(kindsIn(news), (kind) => kind.count);
}

/** The lines of a paragraph for each network that has new questions. `fit` shortens a long text. */
export function questionParagraphs(news: Status[], bucket: string, fit: (text: string) => string): string[][] {
  const networks = [
    ...groupBy(
      news.filter(({ newQuestions }) => newQuestions),
      ({ name }) => name,
    ),
  ];
  const told = networks.slice(0, MOST.networks);
  const paragraphs = told.map(([name, own]) => {
    const kinds = withinRoom(mergedKinds(kindsIn(own)), Math.floor(MOST.questions / told.length));
    const { id, runId = id } = own[own.length - 1];
    const details = [
      ...kinds.flatMap((kind) => kindLines(kind, answerBySend(name), fit)),
      HOW_TO_ANSWER,
      `Every open question: ${statusCommand(name)}`,
      `Report: s3://${bucket}/${resultKey({ name, runId }, 'report.html')}`,
    ];
    return [
      `${quote(name)}: ${count(countNewQuestions(own), 'new question')} could change the plan, which rests on the assumed answers.`,
      ...details.map((line) => `  ${line}`),
    ];
  });
  const rest = networks.length - told.length;
  return rest > 0 ? [...paragraphs, [`New questions also stand in ${count(rest, 'more network')}.`]] : paragraphs;
}

function kindsIn(news: Status[]): QuestionKind[] {
  return news.flatMap(({ newQuestions = [] }) => newQuestions);
}

/** Several runs may have asked questions of one kind since the last message. */
function mergedKinds(kinds: QuestionKind[]): QuestionKind[] {
  return [...groupBy(kinds, ({ code }) => code)].map(([code, same]) => ({
    code,
    count: sumOf(same, (kind) => kind.count),
    shown: same.flatMap(({ shown }) => shown),
    sharedAnswers: same[0].sharedAnswers.filter((name) => same.every((kind) => kind.sharedAnswers.includes(name))),
  }));
}

/** Each kind gets an equal share, so that a flood of one hides no other. */
function withinRoom(kinds: QuestionKind[], room: number): QuestionKind[] {
  const share = Math.max(1, Math.floor(room / kinds.length));
  return kinds.slice(0, room).map((kind) => ({ ...kind, shown: kind.shown.slice(0, share) }));
}
