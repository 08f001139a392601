import { figure } from '../figures.js';
import { shellWord } from '../../model/shell-words.js';
import type { AnswerCommand } from './answer-commands.js';
import { headingOf, type QuestionKind, type ShownQuestion } from './kinds.js';

export const HOW_TO_ANSWER = 'For another answer, put its name after the "=". To give several, repeat --answer.';

const WIDEST_NAME = 24;

/** The questions of one kind as plain text, for a terminal or a mail. `fit` may shorten what is no command. */
export function kindLines(
  { code, count, shown, sharedAnswers }: QuestionKind,
  commandFor: AnswerCommand,
  fit = (text: string): string => text,
): string[] {
  const rest = count - shown.length;
  const forAll = count > 1 ? sharedAnswers.at(0) : undefined;
  return [
    `${headingOf(code)} (${figure(count)})`,
    ...shown.flatMap((question) => [
      ...questionLines(question, fit),
      ...question.answers
        .slice(0, 1)
        .map(({ name }) => `    To answer: ${commandFor({ code, id: question.id }, name)}`),
    ]),
    ...(rest > 0 ? [`  … and ${figure(rest)} more`] : []),
    ...(forAll === undefined ? [] : [`  To answer all of this kind: ${commandFor({ code }, forAll)}`]),
  ];
}

function questionLines({ id, text, isNew, answers }: ShownQuestion, fit: (text: string) => string): string[] {
  const names = answers.map(({ name }) => shellWord(name));
  const width = Math.min(WIDEST_NAME, Math.max(...names.map(({ length }) => length)));
  return [
    `  Question ${id}${isNew ? ' (new)' : ''}: ${fit(text)}`,
    ...answers.map(
      ({ label }, index) => `    ${names[index].padEnd(width)}   ${fit(label)}${index === 0 ? ' (assumed)' : ''}`,
    ),
  ];
}
