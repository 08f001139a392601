import { describe, expect, it } from 'vitest';
import { type Plan, validatePlan } from '../../../shared/index.js';
import type { StoredOrder } from '../../../shared/model/ledger/ledger.js';
import { copyOf, counted, firstPlan, june, open } from './support.js';

describe('the validator', () => {
  const surplus = [{ center: 'Depot', lots: [{ plant: 'North', product: 'desk', units: 5, start: 8, end: 8.5 }] }];

  it.each<[string, (orders: StoredOrder[]) => unknown, string]>([
    ['lacks an order', (orders) => orders.pop(), 'is not in the ledger'],
    ['wants more than the plan has', ([{ callOffs }]) => callOffs[0].units++, 'has other units in "K7"'],
    ['has another product', ([{ callOffs }]) => (callOffs[0].product = 'shelf'), 'has other units in "K7"'],
    [
      'has units in no packing',
      ([{ callOffs }]) => (callOffs[0].shares = [{ id: 'K7', units: 150 }]),
      'wants 200 units, but 150 are packed or shipped',
    ],
    [
      'has units in two packings',
      ([{ callOffs }]) => (callOffs[0].shares = ['K7', 'K7+1'].map((id) => ({ id, units: 200 }))),
      'wants 200 units, but 400 are packed or shipped',
    ],
    ['gives one part to two orders', ([, { callOffs }]) => (callOffs[0].part = 'K7'), "which is another order's"],
    ['has more made than is begun', ([{ accounts }]) => (accounts![0].made![0].units = 201), 'has 201 units made'],
    ['has fewer made than is finished', ([, order]) => delete order.accounts, 'has 0 units made at "South"'],
    ['has a surplus of what is being made', ([order]) => (order.surplus = surplus), 'and yet more is made'],
  ])('rejects a ledger that %s', async (_, spoil, fault) => {
    const monday = await firstPlan(open('K7,1,desk,200,9', 'M2,1,lamp,50,9'));
    const { instance, plan } = copyOf(await monday.next(june(2), { floor: counted('K7,desk,North,70') }));
    spoil(plan.ledger!.orders);
    expect(JSON.stringify(validatePlan(instance, plan, monday.plan))).toContain(JSON.stringify(fault).slice(1, -1));
  });
});

describe('a stored plan', () => {
  it('keeps its size over 30 replans with the same export', async () => {
    const rows = ['K7,1,desk,900,19', 'K7,2,shelf,40,26', 'N5,1,lamp,900,26'];
    // Times gain and lose digits, and the question about the export comes and goes. Neither is growth.
    const sizeOf = (plan: Plan) =>
      JSON.stringify({ ...plan, ledger: { ...plan.ledger, questions: [] } }).replace(/[\d.]+/g, '0').length;
    const monday = await firstPlan(open(...rows, 'M2,1,lamp,30,1'));
    let day = await monday.next(june(2), { book: open(...rows), floor: counted('N5,lamp,South,45') });
    const sizes = new Set<number>();
    for (let round = 1; round <= 30; round++) {
      day = await day.next(june(2) + round * 4, { book: open(...rows) });
      sizes.add(sizeOf(day.plan));
      expect(day.plan.ledger?.questions?.length ?? 0).toBeLessThanOrEqual(1);
    }
    expect([...sizes]).toHaveLength(1);
    expect([day.demands, day.plan.fulfilled]).toEqual([{ 'K7/1': 900, 'K7/2': 40, N5: 900 }, ['M2']]);
  });
});
