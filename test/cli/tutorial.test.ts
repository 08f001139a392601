import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { parsePlan } from '../../shared/model/plan/plan.js';
import { validatePlan } from '../../shared/model/validate/validate-plan.js';
import { dueline, projectPath, readJsonFile, scratchFolder } from '../support/cli.js';

const tutorial = readFileSync(projectPath('docs/tutorial.md'), 'utf8');
/** A search by moves takes the same course on a busy machine. */
const SHORT_SEARCH = ['--algorithm', 'vns', '--runs', '1', '--workers', '1', '--iterations', '20000'];

/** What the tutorial quotes from each command's output. */
const QUOTED = [
  ['26 orders, 46 lines and 4,008 units'],
  ['report.html'],
  ['newly late', 'moved to another plant'],
  [],
  ['without making another order late'],
  ['can be met'],
  [],
];

it('runs every command of the tutorial, and ends with the promise kept', async () => {
  const cwd = scratchFolder();
  cpSync(projectPath('examples'), join(cwd, 'examples'), { recursive: true });
  const commands = [...tutorial.matchAll(/```sh\n([^`]*)\n```/g)].flatMap(([, block]) => block.split('\n'));
  expect(commands).toHaveLength(QUOTED.length);

  for (const [index, command] of commands.entries()) {
    const [program, ...args] = [...command.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
    const searches = args[0] === 'solve' || args[0] === 'replan';
    const { code, stdout, stderr } = await dueline([...args, ...(searches ? SHORT_SEARCH : [])], { cwd });
    expect([program, code], `${command}\n${stderr}`).toEqual(['dueline', 0]);
    for (const text of QUOTED[index]) expect([tutorial, stdout]).toEqual(Array(2).fill(expect.stringContaining(text)));
  }

  const instance = parseInstance(readJsonFile(cwd, 'results/accepted/instance.json'), { underway: true });
  const [before, plan] = ['wednesday', 'accepted'].map((run) =>
    parsePlan(readJsonFile(cwd, 'results', run, 'plan.json')),
  );
  expect(before.history?.reports).toContainEqual(expect.objectContaining({ order: 'SO-5005', units: 8 }));
  expect(validatePlan(instance, plan, before)).toEqual([]);
  expect(plan.orders.find(({ id }) => id === 'SO-5027')).toMatchObject({ tardiness: 0 });
  expect(tutorial).toContain(readFileSync(projectPath('examples/chair-factory-progress.csv'), 'utf8'));
}, 300_000);
