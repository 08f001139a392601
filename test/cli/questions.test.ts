import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { share } from '../../cli/support/values.js';
import { dueline, readJsonFile, scratchFolder } from '../support/cli.js';
import { byHand, dairy, dairyExport, yogurtOrder } from '../support/dairy.js';

const QUICK = ['--iterations', '100', '--runs', '1', '--algorithm', 'vns', '--workers', '1'];
const TWIN = "it's $9";

function setUp(files: Record<string, unknown>) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries({ 'dairy.json': dairy(), ...files }))
    writeFileSync(join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
  const run = (args: string, ...more: string[]) => dueline([...args.split(' '), ...more, ...QUICK], { cwd });
  return {
    cwd,
    run,
    /** Runs a printed command as a shell would split it. */
    paste(command: string, out: string) {
      const words = execFileSync('sh', ['-c', `printf '%s\\n' ${command}`], { encoding: 'utf8' });
      return dueline([...words.trimEnd().split('\n').slice(1), '--out', out, ...QUICK], { cwd });
    },
    planIn: (folder: string) => readJsonFile(cwd, folder, 'plan.json'),
    idsIn: (folder: string) =>
      readJsonFile(cwd, folder, 'plan.json')
        .orders.map(({ id }: { id: string }) => id)
        .sort(),
    questionsIn: (folder: string) => readJsonFile(cwd, folder, 'report.json').questions,
  };
}

/** A run in "day 2" that asks about five orders, each of which may be the export's `TWIN`. */
async function withQuestions() {
  const setup = setUp({
    'one.csv': dairyExport({ A: 300 }),
    'add.json': byHand('H1', 'H2', 'H3', 'H4', 'H5'),
    'two.csv': dairyExport({ A: 300, [TWIN]: 50, B: 70 }),
  });
  await setup.run('solve dairy.json --orders one.csv --out first');
  await setup.run('replan first --changes add.json --now 0 --out added');
  const { stdout } = await setup.run('replan added --orders two.csv --now 0.5 --freeze 1h --out', 'day 2');
  return { ...setup, stdout };
}

describe('questions on the command line', () => {
  it('lead the summary, with commands that answer them at the plan’s own time', async () => {
    const { cwd, stdout, paste, planIn, questionsIn } = await withQuestions();
    expect(stdout).toMatch(/^5 questions could change this plan.*\n\nOrders that the export does not list \(5\)\n/);
    expect(stdout).toMatch(/Question 1 \(new\): "H1".*\n +keep +Keep it \(assumed\)\n +cancel +Cancel it\n/);
    expect(stdout).toContain('… and 2 more');
    expect(stdout).toContain('8 of 8 orders on time, with 5 questions open');

    const [one, all] = [/To answer: (.*)/, /all of this kind: (.*)/].map((pattern) => pattern.exec(stdout)![1]);
    expect(one).toBe('dueline replan "day 2" --now 2097-03-04T06:30 --freeze 1h --answer 1=keep');
    const twin = /^ +('same-as:.*') +It is/m.exec(stdout)![1];
    expect(
      (
        await paste(
          one.replace('keep', () => twin),
          'one',
        )
      ).stdout,
    ).toMatch(/^4 questions.*Question 2: /s);
    expect(planIn('one')).toMatchObject({ now: 0.5, orders: { length: 7 } });
    expect((await paste(all, 'all')).stdout).toMatch(/^dairy: 8 of 8 orders on time\n/);
    expect(questionsIn('all')).toEqual([]);

    expect(stdout).toContain('To see every question: dueline questions "day 2"');
    expect((await dueline(['questions', 'day 2'], { cwd })).stdout.match(/Question \d/g)).toHaveLength(5);
    expect(JSON.parse((await dueline(['questions', 'one', '--json'], { cwd })).stdout).questions).toHaveLength(4);
    expect((await dueline(['questions', 'all'], { cwd })).stdout).toBe('The plan has no open questions.\n');
  });

  it('take answers by id before those by code, and refuse a wrong one whole', async () => {
    const { cwd, run, idsIn } = await withQuestions();
    const answer = (...answers: string[]) =>
      run('replan', 'day 2', '--now', '0.5', '--out', 'next', ...answers.flatMap((text) => ['--answer', text]));
    const refusals: [string[], string][] = [
      [['keep'], 'as in 3=keep'],
      [['9=keep'], 'there is no such question'],
      [['1=keep', '2=kep'], 'has the answers "keep", "cancel"'],
      [['1=keep', '1=cancel'], 'another answer already'],
      [['1=same-as:Z'], 'unknown order "Z"'],
    ];
    for (const [answers, reason] of refusals)
      expect(await answer(...answers)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(reason) });
    expect(existsSync(join(cwd, 'next'))).toBe(false);

    expect(await answer('1=keep', 'not-in-export=cancel', '2=same-as:B')).toMatchObject({ code: 0 });
    expect(idsIn('next')).toEqual(['A', 'B', 'H1', TWIN]);
  });

  it('ask about a start in the past, unless `solve` is given --now', async () => {
    const { run, paste, planIn, questionsIn } = setUp({
      'old.json': { ...dairy('2020-03-02T06:00'), orders: [yogurtOrder('A')] },
    });
    const command = /To answer: (.*)/.exec((await run('solve old.json --out past')).stdout)![1];
    expect(command).toBe('dueline replan past --answer 1=followed');
    await paste(command.replace('followed', 'not-begun'), 'anew');
    expect(planIn('anew').orders[0].lots[0].start).toBeGreaterThan(365 * 24);

    await run('solve old.json --now 2020-03-03T06:00 --out later');
    expect([questionsIn('later'), planIn('later').orders[0].lots[0].start]).toEqual([[], 24]);
    expect(await run('solve old.json --now soon')).toMatchObject({ code: 2 });
  });
});

describe('the flags for evidence', () => {
  it('let a lot end short within --short-tolerance', async () => {
    const { run, planIn } = setUp({
      'one.csv': dairyExport({ A: 300 }),
      'made.csv': 'Order,Plant,Made\nA,Line,295',
    });
    await run('solve dairy.json --orders one.csv --out first');
    const unitsWith = async (...flags: string[]) => {
      await run('replan first --progress made.csv --now 3.5 --out next', ...flags);
      const { lots } = planIn('next').orders[0];
      return lots.reduce((sum: number, { units }: { units: number }) => sum + units, 0);
    };
    expect([await unitsWith(), await unitsWith('--short-tolerance', '2%')]).toEqual([300, 295]);
  });

  it('read a share as a fraction or a percentage', () => {
    expect(['0.02', '2%', '0.7 %', '0', '.5'].map(share)).toEqual([0.02, 0.02, 0.007, 0, 0.5]);
    for (const text of ['2', '100%', '-1%', '', '%', '2%%', '0,02']) expect(() => share(text)).toThrow('0.02 or 2%');
  });

  it('give the ERP system --posting-lag to show a shipment', async () => {
    const book = (more: string) =>
      `Order No,Customer,Item,Qty Ordered,Qty Shipped,Due Date\nA,Ann,yogurt,300,0,2097-03-20${more}`;
    const { run, questionsIn } = setUp({ 'one.csv': book(''), 'two.csv': book('\nB,Ann,yogurt,9,0,2097-03-20') });
    await run('solve dairy.json --orders one.csv --out first');
    await run('replan first --orders two.csv --now 12 --out patient');
    await run('replan first --orders two.csv --now 12 --posting-lag 2h --out strict');
    expect([questionsIn('patient'), questionsIn('strict')]).toMatchObject([[], [{ code: 'not-shipped' }]]);
  });

  it('take an older export only with --allow-older-export', async () => {
    const dated = (day: string) => `Open orders as of ${day}\n\n${dairyExport({ A: 300 })}`;
    const { run } = setUp({ 'new.csv': dated('2097-03-04'), 'old.csv': dated('2097-03-01') });
    await run('solve dairy.json --orders new.csv --out first');
    const args = 'replan first --orders old.csv --now 1';
    expect(await run(args)).toMatchObject({ code: 2, stderr: expect.stringContaining('--allow-older-export') });
    expect(await run(args, '--allow-older-export')).toMatchObject({ code: 0 });
  });
});
