import { describe, expect, it } from 'vitest';
import { InputError, promise } from '../../../shared/index.js';
import { book, endOf, firstPlan, june, open, table } from './support.js';

describe('an order that no export has listed yet', () => {
  const lamps = { lines: [{ product: 'lamp', demand: 200 }], customer: '*', due: endOf(12) };

  async function added(...rows: string[]) {
    const monday = await firstPlan(open('K7,1,desk,400,12'));
    const changed = await monday.next(june(1), { changes: [{ type: 'add-order', order: { id: 'phone', ...lamps } }] });
    return changed.next(june(2), { book: open('K7,1,desk,400,15', ...rows) });
  }

  it('stays, whether it was promised or added', async () => {
    const monday = await firstPlan(open('K7,1,desk,400,12'));
    const { changes } = await promise(monday.instance, monday.plan, { now: 1, orders: [{ id: 'quote', ...lamps }] });
    const promised = await monday.next(1, { changes });
    const changed = await promised.next(2, { changes: [{ type: 'add-order', order: { id: 'phone', ...lamps } }] });
    const tuesday = await changed.next(june(2), { book: open('K7,1,desk,400,15') });
    expect(tuesday.demands).toEqual({ K7: 400, quote: 200, phone: 200 });
    expect(tuesday.questions).toMatchObject([
      { code: 'not-in-export', orders: ['quote'] },
      { code: 'not-in-export', orders: ['phone'] },
    ]);
  });

  it('is cancelled by an answer', async () => {
    const answered = await (await added()).answer('not-in-export', 'cancel');
    expect([answered.demands, answered.asked]).toEqual([{ K7: 400 }, []]);
  });

  it('is not asked about again once it is to be kept', async () => {
    const kept = await (await added()).answer('not-in-export', 'keep');
    const wednesday = await kept.next(june(3), { book: open('K7,1,desk,400,16') });
    expect([wednesday.demands, wednesday.asked]).toEqual([{ K7: 400, phone: 200 }, []]);
  });

  it('is no longer in doubt once an export lists it', async () => {
    const wednesday = await (await added()).next(june(3), { book: open('K7,1,desk,400,15', 'phone,1,lamp,200,12') });
    expect([wednesday.toMake.lamp, wednesday.asked]).toEqual([40, []]);
  });

  it('gives its made units to the order that the export has under another number', async () => {
    const tuesday = await added('M2,1,lamp,200,12');
    expect(tuesday.toMake.lamp).toBe(320);
    expect(tuesday.questions[0].answers.map(({ name }) => name)).toEqual(['keep', 'cancel', 'same-as:M2']);
    const byAnswer = await tuesday.answer('not-in-export', 'same-as:M2');
    const byChange = await tuesday.next(june(2), { changes: [{ type: 'merge-order', id: 'phone', into: 'M2' }] });
    for (const { demands, toMake, asked } of [byAnswer, byChange])
      expect([demands, toMake.lamp, asked]).toEqual([{ K7: 400, M2: 200 }, 120, []]);

    const reported = await byAnswer.next(june(3), { floor: table('Order,Made')('phone,130') });
    expect([reported.totals('M2', 'lamp').made, reported.toMake.lamp]).toEqual([130, 70]);
  });

  it('may be an order of another size, which the question does not suggest', async () => {
    const tuesday = await added('M2,1,lamp,230,12');
    expect(tuesday.questions[0].answers.map(({ name }) => name)).toEqual(['keep', 'cancel']);
    const answered = await tuesday.answer('not-in-export', 'same-as:M2');
    expect([answered.demands, answered.toMake.lamp]).toEqual([{ K7: 400, M2: 230 }, 150]);
  });

  it.each([
    ['X0', 'unknown order "X0"'],
    ['phone', 'is that very order'],
  ])('is not merged into "%s"', async (into, cause) => {
    await expect((await added()).answer('not-in-export', `same-as:${into}`)).rejects.toThrow(cause);
  });
});

describe('the age of an export', () => {
  const [desks, lamps] = ['K7,1,desk,400,12', 'M2,1,lamp,300,12'];
  const titled = (day: number, ...rows: string[]) => `Order backlog as of 2099-06-0${day}\n\n${open(...rows)}`;
  const inColumn = (day: number, ...rows: string[]) =>
    book('Export Date,Order,Line,Product,Open Qty,Due')(...rows.map((row) => `2099-06-0${day},${row}`));

  it.each([
    ['above its header', titled],
    ['in a column', inColumn],
  ])('stated %s has an older one refused, unless it is allowed', async (_, dated) => {
    const tuesday = await (await firstPlan(dated(1, desks))).next(june(2), { book: dated(2, desks, lamps) });
    const refused = tuesday.next(june(3), { book: dated(1, desks) });
    await expect(refused).rejects.toThrow(InputError);
    await expect(refused).rejects.toThrow(/older than the last export.*allowOlderExport/);
    const allowed = await tuesday.next(june(3), { book: dated(1, desks), allowOlderExport: true });
    expect(allowed.demands).toEqual({ K7: 400 });
  });

  it('is held against that of the first plan too', async () => {
    const first = await firstPlan(titled(2, desks, lamps), {}, { now: june(2) });
    await expect(first.next(june(3), { book: titled(1, desks) })).rejects.toThrow('older than the last export');
  });

  it('is no obstacle to a second one of the same day', async () => {
    const tuesday = await (await firstPlan(titled(1, desks))).next(june(2), { book: titled(2, desks) });
    expect((await tuesday.next(june(2, 12), { book: titled(2, desks, lamps) })).demands).toEqual({ K7: 400, M2: 300 });
  });

  it('is asked about where it is the same as the last, until another comes', async () => {
    const tuesday = await (await firstPlan(titled(1, desks))).next(june(2), { book: titled(2, desks, lamps) });
    const wednesday = await tuesday.next(june(3), { book: titled(2, desks, lamps) });
    expect([tuesday.asked, wednesday.asked, wednesday.demands]).toEqual([[], ['same-export'], tuesday.demands]);
    expect((await wednesday.next(june(3, 9))).asked).toEqual(['same-export']);
    expect((await wednesday.answer('same-export', 'unchanged')).asked).toEqual([]);
    expect((await wednesday.next(june(3, 9), { book: titled(3, desks, 'M2,1,lamp,310,12') })).asked).toEqual([]);
  });
});

describe('a doubt about how to read an export', () => {
  it('leaves out the rows of an unknown status once it is answered and the export is sent again', async () => {
    const text = book('Order,Product,Qty,Status,Due')('K7,desk,40,Open,9', 'M2,lamp,30,Zq4,9');
    const first = await firstPlan(text);
    expect([first.demands, first.asked]).toEqual([{ K7: 40, M2: 30 }, ['unknown-status']]);
    const answered = await first.answer('unknown-status', 'leave-out');
    expect([answered.demands, answered.asked]).toEqual([first.demands, ['read-again']]);
    const again = await answered.next(0, { book: text });
    expect([again.demands, again.asked]).toEqual([{ K7: 40 }, []]);
  });

  it('is raised where every quantity ends in four zeros, and is settled by one answer', async () => {
    const rows = Array.from({ length: 20 }, (_, index) => `K${index},1,desk,${(index % 3) + 1}0000,9`);
    const products = [{ id: 'desk', unitTime: { North: 0.0001 } }];
    const first = await firstPlan(open(...rows), { products });
    expect(first.asked).toEqual(['large-quantities']);
    const answered = await first.answer('large-quantities', 'right');
    expect((await answered.next(0, { book: open(...rows, 'M2,1,desk,50000,9') })).asked).toEqual([]);
  });
});
