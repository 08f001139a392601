import { z } from 'zod';
import { changesSchema } from '../change/change.js';
import { type Fault, InputError, quote } from '../faults.js';

const answerSchema = z.strictObject({
  /** A word by which the command line gives it. */
  name: z.string(),
  label: z.string(),
  /** Sent as they are, they give the answer. */
  changes: changesSchema,
});

export const questionSchema = z.strictObject({
  /** It stays the same while the question stands, and is not used again. */
  id: z.int(),
  /** Its kind. Later releases may add kinds. */
  code: z.string(),
  text: z.string(),
  /** The order numbers that it is about. */
  orders: z.array(z.string()),
  /** The first is what has been assumed for now. */
  answers: z.array(answerSchema),
});

export type Answer = z.infer<typeof answerSchema>;

/** A doubt that could make the plan wrong. */
export type Question = z.infer<typeof questionSchema> & {
  /** This run is the first to ask it. */
  isNew?: true;
};

/** An answer by its name, to the question with this id or to all those with this code. */
export interface GivenAnswer {
  question: number | string;
  answer: string;
}

/** The questions that stand. `asked` is how many had been asked before the run that wrote the ledger. */
export function openQuestions(
  ledger: { questions?: (Question & { isAnswered?: true })[] } | undefined,
  asked = Infinity,
): Question[] {
  return (ledger?.questions ?? []).flatMap(({ id, code, text, orders, answers, isAnswered }) =>
    isAnswered ? [] : [{ id, code, text, orders, answers, ...(id > asked && { isNew: true as const }) }],
  );
}

const SAME_AS = 'same-as:';

/** The answer that an order which no export lists is one that the export has under another number. */
export function sameOrderAnswer(id: string, into: string): Answer {
  const label = `It is the export's ${quote(into)}`;
  return { name: SAME_AS + into, label, changes: [{ type: 'merge-order', id, into }] };
}

export function closing(question: number, answer: Answer): Answer {
  return { ...answer, changes: [...answer.changes, { type: 'close-question', question }] };
}

/** The changes that give these answers. One by id goes before one for all of a kind. Throws an InputError. */
export function changesOfAnswers(questions: readonly Question[], given: readonly GivenAnswer[]): Answer['changes'] {
  const faults: Fault[] = [];
  const chosen = new Map<Question, Answer>();
  for (const { question: typed, answer: name } of given) {
    const at = `answer ${quote(`${typed}=${name}`)}`;
    const asked = questions.filter(({ id, code }) => code === typed || String(id) === String(typed));
    if (asked.length === 0) faults.push({ at, cause: `there is no such question; ${describeOpen(questions)}` });
    for (const question of asked) {
      const answer = answerNamed(question, name);
      const names = question.answers.map((each) => quote(each.name)).join(', ');
      if (!answer) faults.push({ at, cause: `question ${question.id} has the answers ${names}` });
      else if (question.code !== typed || !chosen.has(question)) chosen.set(question, answer);
    }
  }
  if (faults.length > 0) throw new InputError(faults);
  return [...chosen.values()].flatMap(({ changes }) => changes);
}

/** A question lists only the likely numbers of an order that the export lacks, and takes any other too. */
function answerNamed({ id, code, orders, answers }: Question, name: string): Answer | undefined {
  if (code !== 'not-in-export' || !name.startsWith(SAME_AS)) return answers.find((answer) => answer.name === name);
  return closing(id, sameOrderAnswer(orders[0], name.slice(SAME_AS.length)));
}

function describeOpen(questions: readonly Question[]): string {
  const ids = questions.slice(0, 20).map(({ id }) => id);
  return ids.length === 0 ? 'the plan has none' : `the plan has ${ids.join(', ')}${questions.length > 20 ? ', …' : ''}`;
}
