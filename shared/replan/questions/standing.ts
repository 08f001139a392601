import type { StoredLedger, StoredQuestion, Subject } from '../../model/ledger/ledger.js';
import { closing, type Question } from '../../model/ledger/question.js';
import { withoutUndefined } from '../../model/shape.js';

/** The kinds of question. docs/questions.md says what each means. */
export type Code =
  | 'blank-row'
  | 'fewer-open'
  | 'gone-from-export'
  | 'ignored-column'
  | 'large-quantities'
  | 'more-shipped'
  | 'not-in-export'
  | 'not-posted'
  | 'not-shipped'
  | 'other-plant'
  | 'past-start'
  | 'read-again'
  | 'rest-made'
  | 'running-totals'
  | 'same-call-off'
  | 'same-export'
  | 'same-progress'
  | 'short-lot'
  | 'similar-name'
  | 'still-listed'
  | 'unknown-status';

/** A question that has no id yet. */
export type Doubt = Pick<Question, 'text' | 'orders' | 'answers'> & {
  code: Code;
  subject: Subject;
  /** Its assumption brings a new occasion each time, so it stays one question until it is answered. */
  recurs?: true;
};

export function numbered({ code, text, orders, answers, subject }: Doubt, id: number): StoredQuestion {
  // As JSON would give it back, so that a stored plan and one in memory are alike.
  const plain = JSON.parse(JSON.stringify(answers.map((answer) => closing(id, answer)))) as Question['answers'];
  return { id, code, text, orders, answers: plain, subject: withoutUndefined(subject) };
}

/**
 * The questions after a replan. A doubt that was raised before keeps its id, and its answer if it has one. One that is
 * not raised again stands while it `stillMatters`.
 */
export function standingQuestions(
  earlier: Pick<StoredLedger, 'questions' | 'asked'> = {},
  doubts: readonly Doubt[],
  answered: readonly number[],
  stillMatters: (question: StoredQuestion) => boolean,
): Pick<StoredLedger, 'questions' | 'asked'> {
  const keyOf = ({
    code,
    subject: { order, product, callOff, plant, topic },
  }: Pick<StoredQuestion, 'code' | 'subject'>): string => JSON.stringify([code, order, product, callOff, plant, topic]);
  const isAnswered = new Set(answered);
  const old = new Map(
    earlier.questions?.map((question) => [
      keyOf(question),
      isAnswered.has(question.id) ? { ...question, isAnswered: true as const } : question,
    ]),
  );
  let { asked = 0 } = earlier;
  const raised = new Map(doubts.map((doubt) => [keyOf(doubt), doubt]));
  const questions = [...old].flatMap(([key, question]) =>
    !raised.has(key) && stillMatters(question) ? [question] : [],
  );
  for (const [key, doubt] of raised) {
    const same = old.get(key);
    if (same && (same.subject.occasion === doubt.subject.occasion || (doubt.recurs && !same.isAnswered)))
      questions.push(same.isAnswered ? same : numbered(doubt, same.id));
    else questions.push(numbered(doubt, ++asked));
  }
  const stored = questions.map((question) => (question.isAnswered ? { ...question, text: '', answers: [] } : question));
  return withoutUndefined({
    questions: stored.length > 0 ? stored.sort((a, b) => a.id - b.id) : undefined,
    asked: asked || undefined,
  });
}
