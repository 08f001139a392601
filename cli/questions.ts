import type { Command } from 'commander';
import { openQuestions } from '../shared/model/ledger/question.js';
import { answerByReplan } from '../shared/report/questions/answer-commands.js';
import { openQuestionLines } from './support/answers.js';
import { printAnswer } from './support/deployed.js';
import { loadRun } from './support/followed-run.js';

export function addQuestions(program: Command): void {
  program
    .command('questions')
    .description('list every open question of a plan, with the commands that answer them')
    .argument('<run>', 'the folder of a run')
    .option('--json', 'print the questions as JSON')
    .action(async (folder: string, { json }: { json?: boolean }) => {
      const run = await loadRun(folder);
      const questions = openQuestions(run.plan.ledger);
      const lines = openQuestionLines(questions, answerByReplan(folder, run));
      printAnswer(json ? { questions } : undefined, lines.length > 0 ? lines : ['The plan has no open questions.']);
    });
}
