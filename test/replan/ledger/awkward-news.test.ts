import { describe, expect, it } from 'vitest';
import { parseInstance } from '../../../shared/model/instance/parse-instance.js';
import { counted, firstPlan, june, open, withShipped, WORKS } from './support.js';

/** Both plants make every product. */
const EITHER = { products: [{ id: '*' }] };

describe('units of a plant that has left the network', () => {
  const network = parseInstance({ ...WORKS, ...EITHER, plants: WORKS.plants.slice(0, 1) }, { underway: true });
  const changes = [{ type: 'progress' as const, order: 'K7', shipped: 0 }];
  const gone = async () => (await firstPlan(open('K7,1,desk,160,1'), EITHER)).next(june(15));

  it('are made again and named when their shipment is taken back', async () => {
    const before = await gone();
    const together = await before.next(june(15), { network, changes });
    const inTurn = await (await before.next(june(15), { network })).next(june(15), { changes });
    for (const day of [together, inTurn]) {
      expect([day.demands, day.toMake]).toEqual([{ K7: 160 }, { desk: 80 }]);
      expect(day.warnings).toMatch(/left the network.*"K7" \(80 × desk at South\)/);
      expect((await day.next(june(15, 9))).warnings).not.toContain('left the network');
    }
  });
});

describe('more units made than are wanted', () => {
  it('are left out of what is assumed, and not of what is reported', async () => {
    const first = await firstPlan(withShipped('K7,1,desk,160,0,1'), EITHER);
    const noon = await first.next(june(1, 10), { floor: counted('K7,desk,North,20', 'K7,desk,South,20') });
    const tuesday = await noon.next(june(2), { floor: counted('K7,desk,South,120') });
    expect(tuesday.account('K7', 'desk').made).toMatchObject([
      { plant: 'North', units: 40 },
      { plant: 'South', units: 120 },
    ]);
  });
});

describe('one answer to many questions', () => {
  const numbers = ['K1', 'K2', 'K3'];
  const due = (day: number) => open(...numbers.map((number) => `${number},1,desk,20,${day}`));
  const asked = async () => (await firstPlan(due(2))).next(june(2), { book: due(20) });

  it('gives the same orders and ledger as an answer to each in turn', async () => {
    const tuesday = await asked();
    const together = await tuesday.answer('same-call-off', 'new');
    let inTurn = tuesday;
    for (const { id } of tuesday.questions) inTurn = await inTurn.answer(String(id), 'new');
    expect([together.toMake, together.asked]).toEqual([{ desk: 60 }, []]);
    expect([together.demands, together.dues]).toEqual([inTurn.demands, inTurn.dues]);
    expect(together.plan.ledger?.orders).toEqual(inTurn.plan.ledger?.orders);
  });

  it('lets a change build on those before it, also across a merge', async () => {
    const first = await firstPlan(open('K1,1,desk,20,12', 'K2,1,desk,20,12'));
    const day = await first.next(0, {
      changes: [
        { type: 'add-call-off', order: 'K1', line: '2', product: 'lamp', units: 30, due: june(20, 24) },
        { type: 'update-call-off', order: 'K1/2', callOff: 2, set: { units: 40 } },
        { type: 'merge-order', id: 'K2', into: 'K1' },
        { type: 'update-call-off', order: 'K2', callOff: 1, set: { units: 25 } },
      ],
    });
    expect(day.demands).toEqual({ K1: 25, 'K1/2': 40 });
  });
});

describe('an order that the export has under another number', () => {
  const asked = async () => {
    const first = await firstPlan(open('K7,1,desk,400,15'));
    const order = { id: 'phone', customer: '*', lines: [{ product: 'lamp', demand: 200 }], due: june(12, 24) };
    const added = await first.next(june(1), { changes: [{ type: 'add-order', order }] });
    return added.next(june(2), { book: open('K7,1,desk,400,15', 'M2,1,lamp,200,12') });
  };

  it('is not called cancelled, unless it is', async () => {
    const tuesday = await asked();
    const merged = await tuesday.answer('not-in-export', 'same-as:M2');
    expect(merged.report.difference?.gone).toEqual([]);
    expect(merged.warnings).toContain('go on under another number: "phone" (as "M2")');
    const cancelled = await tuesday.answer('not-in-export', 'cancel');
    expect(cancelled.report.difference?.gone).toEqual([{ id: 'phone', reason: 'cancelled' }]);
    expect(cancelled.warnings).not.toContain('another number');
  });
});

describe('a lot that ends one unit short', () => {
  it('is asked about in words that fit one unit', async () => {
    const first = await firstPlan(open('K7,1,desk,80,12'), { settings: { minLot: 20 } });
    const tuesday = await first.next(june(2), { floor: counted('K7,desk,North,79') });
    expect(tuesday.questions[0].text).toContain('1 × desk short, with 79 made at North. The rest is planned,');
  });
});
