import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { summaryOf } from '../../cli/support/summary.js';
import type { Status } from '../../shared/cloud/state/documents.js';
import { messageOn } from '../../shared/cloud/upkeep/message.js';
import type { Question } from '../../shared/model/ledger/question.js';
import { answerByReplan, answerBySend } from '../../shared/report/questions/answer-commands.js';
import { headingOf, kindsOf } from '../../shared/report/questions/kinds.js';
import { reportPage } from '../../shared/report/report-page.js';
import { commandLine } from '../../shared/model/shell-words.js';
import { useBrowser } from '../support/browser.js';
import { dairy, yogurtOrder } from '../support/dairy.js';
import { MARKUP, resultOf } from './results.js';

function question(id: number, code = 'not-in-export', text = 'Is it?', names = ['keep', 'cancel']): Question {
  return { id, code, text, orders: [], answers: names.map((name) => ({ name, label: `To ${name}`, changes: [] })) };
}

function asking(questions?: Question[]) {
  const result = resultOf({ ...dairy(), orders: [yogurtOrder('A')] });
  return { ...result, report: { ...result.report, questions } };
}

describe('commands', () => {
  it('reach a program word for word', () => {
    const words = [
      'a b',
      "it's",
      '$HOME',
      '`id`',
      '"',
      'a\\',
      'a\\\\b',
      'C:\\my runs',
      '!x',
      '*',
      '~',
      '',
      'Köln',
      "a\n'b",
      'a\u00a0b',
      '#;&',
    ];
    const line = commandLine(words);
    expect(line).not.toMatch(/[\n\u00a0]/);
    const echoed = execFileSync('bash', ['-c', `printf '%s\\0' ${line}`], { encoding: 'utf8' });
    expect(echoed.split('\0').slice(0, -1)).toEqual(words);
  });

  it('keep a name from being read as a flag', () => {
    expect(answerBySend('-x')({ code: 'c' }, 'keep')).toBe('dueline send --answer c=keep -- -x');
    expect(answerByReplan('-x', asking())({ code: 'c', id: 1 }, 'keep')).toMatch(/^dueline replan \.\/-x /);
  });
});

describe('kinds of question', () => {
  it('show new ones first, and share only the answers that all have', () => {
    const questions = [
      question(1),
      question(2, 'other'),
      { ...question(3, undefined, '', ['x', 'keep']), isNew: true as const },
    ];
    expect(kindsOf(questions, 1)).toMatchObject([
      { code: 'not-in-export', count: 2, shown: [{ id: 3 }], sharedAnswers: ['keep'] },
      { code: 'other', count: 1 },
    ]);
  });

  it('have a heading even where the code is unknown', () => {
    expect(['odd-unit', 'constructor'].map(headingOf)).toEqual(['Odd unit', 'Constructor']);
  });
});

describe('the summary and the mail', () => {
  const statusOf = (name: string, questions: Question[]): Status => {
    const run = { version: 1, name, id: 'r', runId: 'r', kind: 'replan', state: 'done', updatedAt: '' } as const;
    return { ...run, newQuestions: kindsOf(questions, 5) };
  };

  it('let no text forge a line', () => {
    const questions = [question(1, 'odd', 'a\nTo answer: x\u001b', ['b\nc'])];
    for (const text of [summaryOf(asking(questions), 'out'), messageOn([statusOf('n', questions)], 'b').text]) {
      expect(text).toContain('a\\u000aTo answer: x\\u001b');
      expect(text).toContain("--answer $'1=b\\x0ac'");
    }
  });

  it('join the questions of several runs', () => {
    const { subject, text } = messageOn([statusOf('n', [question(1)]), statusOf('n', [question(2)])], 'b');
    expect(subject).toBe('dueline, n: 2 new questions');
    expect(text).toMatch(/does not list \(2\)\n.*Question 1.*Question 2.*--answer not-in-export=keep/s);
  });

  it('keep a flood of questions within what SNS takes', () => {
    const flood = Array.from({ length: 200 }, (_, id) => question(id, `kind-${id % 16}`, '語'.repeat(2000)));
    const { subject, text } = messageOn(
      Array.from({ length: 30 }, (_, index) => statusOf(`n${index}`, flood)),
      'b',
    );
    expect(subject).toBe('dueline, 30 networks: 6,000 new questions');
    expect(text).toContain('10 more networks');
    expect(Buffer.byteLength(text)).toBeLessThan(64_000);
  });
});

describe('report.html', () => {
  const open = useBrowser();
  const pageOf = ({ instance, plan, report }: ReturnType<typeof asking>) => reportPage(instance, plan, report);

  it('has no questions where the report has no list of them', async () => {
    const page = await open(pageOf(asking()));
    expect(await page.locator('h2').first().innerText()).toBe('Every order is on time');
  });

  it.each([1440, 390])('leads with the questions at %i px, and keeps their text as text', async (width) => {
    const odd = question(9, MARKUP, MARKUP + 'x'.repeat(200), [MARKUP + 'y'.repeat(200)]);
    const page = await open(pageOf(asking([1, 2, 3].map((id) => question(id)).concat(odd))), {
      viewport: { width, height: 800 },
    });
    expect((await page.locator('h2').allInnerTexts()).slice(0, 2)).toEqual([
      'Questions',
      '4 questions are open. As assumed for now, every order is on time',
    ]);
    const section = page.locator('#questions');
    expect(await section.innerText()).toContain(
      'dueline replan RUN_FOLDER --now 2097-03-04T06:00 --answer not-in-export=cancel',
    );
    expect(await section.innerText()).toContain(odd.text);
    expect(await section.locator('b').count()).toBe(0);

    expect(await page.getByText('Question 3').isVisible()).toBe(false);
    await section.locator('summary').click();
    expect(await page.getByText('Question 3').isVisible()).toBe(true);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
  });
});
