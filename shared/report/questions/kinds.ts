import { groupBy } from '../../model/group-by.js';
import type { Answer, Question } from '../../model/ledger/question.js';

/** A question as people see it, without the changes behind its answers. */
export interface ShownQuestion extends Pick<Question, 'id' | 'text' | 'isNew'> {
  answers: Pick<Answer, 'name' | 'label'>[];
}

/** The questions that have one code. */
export interface QuestionKind {
  code: string;
  count: number;
  /** The first few, with new ones before the others. */
  shown: ShownQuestion[];
  /** The names of the answers that can be given to all of them. */
  sharedAnswers: string[];
}

const HEADINGS = new Map(
  Object.entries({
    'blank-row': 'Lots with no figure in the progress table',
    'fewer-open': 'Open quantities that have fallen',
    'gone-from-export': 'Rows that are gone from the export',
    'ignored-column': 'Ignored columns that could change what is made',
    'large-quantities': 'Quantities that may have lost their decimal mark',
    'more-shipped': 'More shipped than ordered',
    'not-in-export': 'Orders that the export does not list',
    'not-posted': 'Reported shipments that the export does not show',
    'not-shipped': 'Planned shipments that the export does not show',
    'other-plant': 'Work reported at another plant',
    'past-start': 'A plan that starts in the past',
    'read-again': 'An export that must be sent again',
    'rest-made': 'Rests that only the plan says are made',
    'running-totals': 'Totals so far, or each day’s output',
    'same-call-off': 'A new date, or a new call-off',
    'same-export': 'An export that has not changed',
    'same-progress': 'Progress that has not changed',
    'short-lot': 'Lots that ended short',
    'similar-name': 'Names that are close to a listed one',
    'still-listed': 'Shipped orders that the export still lists',
    'unknown-status': 'Statuses that are not known',
  }),
);

/** A kind that has no heading of its own goes by the words of its code. */
export function headingOf(code: string): string {
  return HEADINGS.get(code) ?? code.charAt(0).toUpperCase() + code.slice(1).replaceAll('-', ' ');
}

/** Groups questions by their code, and keeps `most` of each kind to be shown. */
export function kindsOf(questions: readonly Question[], most = Infinity): QuestionKind[] {
  const newFirst = questions.toSorted((a, b) => Number(b.isNew ?? false) - Number(a.isNew ?? false));
  return [...groupBy(newFirst, ({ code }) => code)].map(([code, all]) => ({
    code,
    count: all.length,
    shown: all.slice(0, most).map(shownOf),
    sharedAnswers: all[0].answers
      // Several orders are not all one order of the export, though each may look like it.
      .filter(({ changes }) => !changes.some(({ type }) => type === 'merge-order'))
      .map(({ name }) => name)
      .filter((name) => all.every(({ answers }) => answers.some((answer) => answer.name === name))),
  }));
}

function shownOf({ id, text, isNew, answers }: Question): ShownQuestion {
  return { id, text, ...(isNew && { isNew }), answers: answers.map(({ name, label }) => ({ name, label })) };
}
