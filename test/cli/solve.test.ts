import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { dueline, projectPath, readJsonFile, scratchFolder, startDueline } from '../support/cli.js';

const EXAMPLE = projectPath('examples/paper-example.json');
const LARGE = projectPath('bench/instances/large/bal-m4-g4-n40.json');

test('solve writes a run’s files, says where, and check accepts the plan', async () => {
  const cwd = scratchFolder();
  const { code, stdout, stderr } = await dueline(['solve', EXAMPLE, '--iterations', '30000'], { cwd });
  expect([code, stderr]).toEqual([0, '']);
  const out = join(cwd, 'results', 'paper-example');
  expect(stdout).toContain(join('results', 'paper-example'));
  expect(readdirSync(out).sort().join(' ')).toBe(
    'instance.json plan.json plan.xlsx report.html report.json rpd.csv schedule.csv',
  );
  expect(readJsonFile(out, 'plan.json').objective).toBe(5.629);
  expect((await dueline(['check', EXAMPLE, join(out, 'plan.json')])).code).toBe(0);

  writeFileSync(join(cwd, 'wrong.json'), JSON.stringify({ ...readJsonFile(out, 'plan.json'), objective: 1 }));
  expect(await dueline(['check', EXAMPLE, 'wrong.json'], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/wrong\.json.*objective/),
  });
});

test('the same seed and iterations give the same plan with any number of workers', async () => {
  const plans = [];
  for (const workers of ['1', '3']) {
    const out = scratchFolder();
    const flags = ['--iterations', '60000', '--seed', '5', '--runs', '2', '--workers', workers, '--json'];
    const { stdout } = await dueline(['solve', LARGE, '--out', out, ...flags]);
    expect(JSON.parse(stdout).attempts.map(({ seed }: { seed: number }) => seed)).toEqual([5, 5, 6, 6]);
    plans.push(readJsonFile(out, 'plan.json'));
  }
  expect(plans[0]).toEqual(plans[1]);
});

test.each(['1', '2'])('Ctrl-C keeps the best plan so far, with %s workers', async (workers) => {
  const [out, scratch] = [scratchFolder(), scratchFolder()];
  const { child, ended } = startDueline(['solve', LARGE, '--out', out, '--time-limit', '600', '--workers', workers], {
    env: { ...process.env, TMPDIR: scratch },
  });
  await vi.waitUntil(() => readdirSync(scratch, { recursive: true }).some((name) => name.includes('brief')), 60_000);
  child.kill('SIGINT');
  expect((await ended).code).toBe(0);
  expect(readJsonFile(out, 'report.json').warnings).toEqual([expect.stringContaining('stopped early')]);
  expect((await dueline(['check', LARGE, join(out, 'plan.json')])).code).toBe(0);
  expect(readdirSync(scratch)).toEqual([]);
});

test('the warnings of loading come before the search, and only those of the search after it', async () => {
  const [out, scratch] = [scratchFolder(), scratchFolder()];
  const instance = { ...readJsonFile(LARGE), start: '2027-03-01T06:00', timeZone: 'EST' };
  writeFileSync(join(out, 'odd-zone.json'), JSON.stringify(instance));
  const { child, ended } = startDueline(['solve', 'odd-zone.json', '--out', out, '--time-limit', '600'], {
    cwd: out,
    env: { ...process.env, TMPDIR: scratch },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let early = '';
  child.stderr.on('data', (text) => (early += text));
  await vi.waitUntil(() => readdirSync(scratch, { recursive: true }).some((name) => name.includes('brief')), 60_000);
  await vi.waitFor(() => expect(early).toMatch(/^Warning: .*EST/), 10_000);
  child.kill('SIGINT');

  const { code, stderr } = await ended;
  const { warnings } = readJsonFile(out, 'report.json');
  expect(warnings).toEqual([expect.stringContaining('EST'), expect.stringContaining('stopped early')]);
  expect([code, stderr]).toEqual([0, `Warning: ${warnings[0]}\nWarning: ${warnings[1]}\n`]);
});

test('bad input gets every fault at once, exit code 2, no stack trace and no output', async () => {
  const cwd = scratchFolder();
  const instance = readJsonFile(EXAMPLE);
  instance.orders[1].id = 'C1';
  instance.orders[2].transit = { Nowhere: 1 };
  instance.orders[3].demand = -4;
  writeFileSync(join(cwd, 'bad.json'), JSON.stringify(instance));
  const { code, stdout, stderr } = await dueline(['solve', 'bad.json'], { cwd });
  expect([code, stdout, existsSync(join(cwd, 'results'))]).toEqual([2, '', false]);
  for (const fault of [/"C1"/, /"C3".*Nowhere/, /"C4".*demand/]) expect(stderr).toMatch(fault);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each([
  [['solve', 'missing.json'], /missing\.json/],
  [['solve', EXAMPLE, '--algorithm', 'tabu'], /vns/],
  [['solve', EXAMPLE, '--time-limit', 'soon'], /--time-limit/],
  [['solve', EXAMPLE, '--time-limit', '600', '--out', EXAMPLE], /paper-example\.json.*folder/],
])('%j is refused with exit code 2', async (args, message) => {
  expect(await dueline(args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test('an empty order book gives an empty plan', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'idle.json'), JSON.stringify({ ...readJsonFile(EXAMPLE), orders: [] }));
  const { stdout } = await dueline(['solve', 'idle.json', '--json'], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ objective: 0, orders: 0, gap: 0, failures: [] });
});
