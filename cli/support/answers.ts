import { InvalidArgumentError, Option } from 'commander';
import type { GivenAnswer, Question } from '../../shared/model/ledger/question.js';
import { count } from '../../shared/report/figures.js';
import type { AnswerCommand } from '../../shared/report/questions/answer-commands.js';
import { kindsOf } from '../../shared/report/questions/kinds.js';
import { HOW_TO_ANSWER, kindLines } from '../../shared/report/questions/question-lines.js';

export interface AnswerFlags {
  answer?: GivenAnswer[];
}

/** Only so many of a kind are shown, and `seeAll` is the command that lists the others. */
interface Brevity {
  most: number;
  seeAll: string;
}

export function answerOption(): Option {
  const help = 'answer a question by its id, or all of a kind by their code, as in 3=keep; repeatable';
  return new Option('--answer <id=name>', help).argParser(addAnswer);
}

function addAnswer(text: string, earlier: GivenAnswer[] = []): GivenAnswer[] {
  const [, typed, answer] = /^\s*([^=\s]+)\s*=\s*(\S.*)$/s.exec(text) ?? [];
  if (!typed)
    throw new InvalidArgumentError('Write the question’s id or code, "=" and an answer’s name, as in 3=keep.');
  const question = /^\d+$/.test(typed) ? Number(typed) : typed;
  const other = earlier.find((given) => given.question === question && given.answer !== answer);
  if (other) throw new InvalidArgumentError('That question has been given another answer already.');
  return [...earlier, { question, answer }];
}

/** Open questions with their answers and commands. Empty where there are none. */
export function openQuestionLines(
  questions: readonly Question[],
  commandFor: AnswerCommand,
  brevity?: Brevity,
): string[] {
  if (questions.length === 0) return [];
  const kinds = kindsOf(questions, brevity?.most);
  const isCut = kinds.some((kind) => kind.shown.length < kind.count);
  return [
    `${count(questions.length, 'question')} could change this plan, which rests on the assumed answers.`,
    ...kinds.flatMap((kind) => ['', ...kindLines(kind, commandFor)]),
    '',
    HOW_TO_ANSWER,
    ...(brevity && isCut ? [`To see every question: ${brevity.seeAll}`] : []),
  ];
}
