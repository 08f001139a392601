import { describe, expect, it } from 'vitest';
import { type AnyChange, loadOrderBook, loadPlan, validatePlan } from '../../../shared/index.js';
import { LIMITS } from '../../../shared/model/limits.js';
import { endOf, firstPlan, june, open, unnumbered, withShipped, WORKS, written } from './support.js';

const LAMPS = 'L,10,lamp,2000,30';
const promised: AnyChange = {
  type: 'add-order',
  order: { id: 'NEW', customer: '*', due: endOf(12), lines: [{ product: 'desk', demand: 30 }] },
};

describe('units that the plan has shipped', () => {
  it('are not made again when a promised order reaches the export under another number', async () => {
    const first = await firstPlan(open(LAMPS));
    const accepted = await first.next(june(1), { changes: [promised] });
    const listed = await accepted.next(june(2), { book: open(LAMPS, 'S,10,desk,30,12') });
    const [question] = listed.questions.filter(({ code }) => code === 'not-in-export');
    expect(question.answers.map(({ name }) => name)).toContain('same-as:S');

    const again = await listed.next(june(2, 7.5), { book: open(LAMPS, 'S,10,desk,30,12') });
    expect(again.questions).toMatchObject([{ id: question.id, answers: question.answers }]);
    expect((await listed.answer('not-in-export', 'same-as:S')).toMake.desk).toBeUndefined();
  });

  it('are not made again when their row goes missing and returns with another date', async () => {
    const first = await firstPlan(open('A,10,desk,30,10', LAMPS));
    const missing = await (await first.next(june(2), { book: open(LAMPS) })).next(june(3), { book: open(LAMPS) });
    const back = await missing.next(june(4), { book: open('A,10,desk,30,12', LAMPS) });
    expect([back.toMake.desk, back.asked.includes('same-call-off')]).toEqual([undefined, true]);
  });

  it('are asked about under one id while no export shows them, and keep their time once confirmed', async () => {
    const book = open('A,10,desk,30,1', LAMPS);
    const late = await (await firstPlan(book)).next(june(3), { book });
    const later = await late.next(june(5), { book });
    const idsOf = ({ questions }: typeof late) =>
      questions.flatMap(({ id, code }) => (code === 'not-shipped' ? id : []));
    expect([idsOf(late).length, idsOf(later)]).toEqual([1, idsOf(late)]);
    expect((await late.answer('not-shipped', 'shipped')).entry('A').tardiness).toBe(0);
  });

  it('stay shipped when the open quantity falls by more than was made', async () => {
    const first = await firstPlan(open('A,10,desk,30,10', LAMPS));
    const raised = await first.next(june(2), { book: open('A,10,desk,40,10', LAMPS) });
    const cut = await raised.next(june(2, 7.5), { book: open('A,10,desk,1,10', LAMPS) });
    expect([cut.totals('A', 'desk').shipped, cut.toMake.desk, cut.asked]).toEqual([30, 1, ['fewer-open']]);
  });

  it('belong to the row that needs the least change, of two with one date', async () => {
    const first = await firstPlan(unnumbered('A,desk,20,10', 'A,desk,40,10'));
    const next = await first.next(june(2), { book: unnumbered('A,desk,24,10') });
    expect(next.totals('A', 'desk').shipped).toBe(36);
    expect(next.plan.ledger?.orders[0].callOffs.map(({ units }) => units)).toEqual([20, 40]);
  });
});

describe('a figure for a call-off', () => {
  it('is not added to one for its whole order', async () => {
    const first = await firstPlan(open('A,10,desk,300,10'));
    const report = { type: 'progress', order: 'A', product: 'desk', shipped: 50 } as const;
    const next = await first.next(june(2), { changes: [{ ...report, callOff: 1 }, report] });
    expect(next.totals('A', 'desk').shipped).toBe(50);
  });
});

describe('a question that states a quantity', () => {
  it('ends when the quantity changes, so that its answer cannot undo that', async () => {
    const first = await firstPlan(open('A,10,desk,500,10'));
    const cut = await first.next(june(2), { book: open('A,10,desk,300,10') });
    const raised = await cut.next(june(2, 7.5), { book: open('A,10,desk,900,10') });
    expect([cut.asked, raised.asked]).toEqual([['fewer-open'], []]);
  });
});

describe('a program that edits what it has loaded', () => {
  it('gets an order of its own for a copy under another id', async () => {
    const text = withShipped('A,10,desk,300,0,10', 'A,20,desk,70,0,12');
    const first = await firstPlan(text);
    const { orders } = (await loadOrderBook(written('orders.csv', text), first.instance, { underway: true })).instance;
    const next = await first.next(june(1), { orders: [...orders, { ...orders[1], id: 'RUSH' }] });
    expect(next.demands).toEqual({ 'A/10': 300, 'A/20': 70, RUSH: 70 });
  });

  it('may remove an order from both the instance and the plan', async () => {
    const { instance, plan } = await firstPlan(open('A,10,desk,30,10', LAMPS));
    const keeps = ({ id }: { id: string }) => id !== 'A';
    const edited = { ...plan, orders: plan.orders.filter(keeps) };
    expect(validatePlan({ ...instance, orders: instance.orders.filter(keeps) }, edited)).toEqual([]);
  });
});

describe('a plan with its ledger', () => {
  it('opens even where it is larger than an input may be', async () => {
    const { plan } = await firstPlan(open(LAMPS));
    const text = JSON.stringify(plan).padEnd(LIMITS.fileBytes + 1);
    expect(await loadPlan(written('plan.json', text))).toEqual(plan);
  });
});

describe('a surplus', () => {
  it('goes with its plant when that leaves the network', async () => {
    const first = await firstPlan(open('A,10,desk,30,10', LAMPS));
    const cancelled = await first.next(june(1, 12), { changes: [{ type: 'cancel-order', id: 'L' }] });
    const network = { ...WORKS, plants: WORKS.plants.slice(0, 1), products: WORKS.products?.slice(0, 2) };
    const next = await cancelled.next(june(1, 13), { network });
    expect([cancelled.totals('L', 'lamp').made, next.totals('L', 'lamp').made]).toEqual([40, 0]);
  });
});
