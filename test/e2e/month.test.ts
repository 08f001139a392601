import { expect, it } from 'vitest';
import type { Result } from '../../shared/index.js';
import { scratchFolder } from '../support/cli.js';
import { Month } from '../support/month/month.js';
import { libraryPlanner, SEARCH } from '../support/month/planners.js';
import { useStack } from './harness/stack.js';
import { stackPlanner } from './stack-planner.js';

const stack = useStack({ search: SEARCH, mergeSeconds: 0 });
const SEED = 12;

/** A ledger names its sources. This takes out the folder of a file and the number of an event, and nothing else. */
function ledgerOf({ plan }: Result, folder: string): unknown {
  const text = JSON.stringify(plan.ledger);
  return JSON.parse(text.replaceAll(`${folder}/`, '').replace(/\bchanges-\d+/g, 'changes'));
}

it('a month gives the same ledger through the stack as through the library, every morning', async () => {
  const folder = scratchFolder();
  const ledgers: unknown[] = [];
  const byLibrary = new Month(SEED, libraryPlanner(folder));
  await byLibrary.live((result) => ledgers.push(ledgerOf(result, folder)));
  expect(byLibrary.faults).toEqual([]);
  // If the simulation changes and these fail, take a seed that has them all.
  expect(byLibrary.erp.style).toMatchObject({ hasProducts: true, hasLines: true });
  for (const event of ['scrap', 'breakdown', 'promised', 'row missing', 'gone-from-export', 'not-in-export'])
    expect([...byLibrary.seen.keys()]).toContain(event);

  const byStack = new Month(SEED, stackPlanner(stack, 'month'));
  await byStack.live((result, day) => expect(ledgerOf(result, 'inbox/month'), `day ${day}`).toEqual(ledgers.shift()));
  expect([ledgers, byStack.faults, byStack.seen]).toEqual([[], [], byLibrary.seen]);
}, 300_000);
