import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { PromiseResult } from '../../shared/run/promise.js';
import { dueline, readJsonFile, scratchFolder } from '../support/cli.js';
import { smallPlan } from '../support/small-plan.js';

/** Runs `promise` on a folder with the small plan, in which every order is just on time. */
function asking() {
  const cwd = scratchFolder();
  const customers = ['Acme', '*'].map((id) => ({ id, transit: { DC1: 1 } }));
  for (const [name, document] of Object.entries(smallPlan({ customers })))
    writeFileSync(join(cwd, `${name}.json`), JSON.stringify(document));
  return { cwd, ask: (...flags: string[]) => dueline(['promise', '.', '--now', '0', ...flags], { cwd }) };
}

describe('dueline promise', () => {
  it('names who pays for a wish, warns of a slip in a name, and writes nothing unasked', async () => {
    const { cwd, ask } = asking();
    const { stdout, stderr } = await ask('--customer', 'Acne', '--quantity', '8', '--due', '11');
    expect(stdout).toMatch(/The wished date, time 11, can be met at the expense of \d other orders\.\n\n +order +due/);
    expect(stderr).toContain('the customer "Acne" is not listed, and is planned like "*"; did you mean "Acme"?');
    expect(readdirSync(cwd).sort()).toEqual(['instance.json', 'plan.json']);
  });

  it('answers an order book whose due dates are wishes or empty, and writes its changes', async () => {
    const { cwd, ask } = asking();
    writeFileSync(join(cwd, 'new.csv'), 'Order,Customer,Qty,Due\nQ1,Acme,2,\nQ2,Acme,2,1\nQ3,Acme,2,90\n');
    const { orders, changes } = JSON.parse(
      (await ask('--orders', 'new.csv', '--accept', 'a.json', '--json')).stdout,
    ) as PromiseResult;
    expect(orders.map(({ canMeetWish }) => canMeetWish)).toEqual([undefined, false, true]);
    expect(changes).toMatchObject([orders[0].earliest, orders[1].earliest, 90].map((due) => ({ order: { due } })));
    expect(readJsonFile(cwd, 'a.json')).toEqual(changes);
  });

  it('says which flag is missing', async () => {
    expect(await asking().ask('--customer', 'Acme')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--product ID=UNITS'),
    });
  });
});
