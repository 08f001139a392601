import { describe, expect, it } from 'vitest';
import { book, firstPlan, HOURS, june, open, table, withShipped } from './support.js';

/** An order that stays open, with another date each day so that no two exports are the same. */
const other = (day: number) => `M2,1,lamp,1500,${20 + day}`;

describe('an export that shows part of a call-off shipped', () => {
  it.each([
    ['a shipped quantity', withShipped('K7,1,desk,70,0,2'), withShipped('K7,1,desk,70,30,2')],
    ['an open quantity', open('K7,1,desk,70,2'), open('K7,1,desk,40,2')],
  ])('by %s has the rest made, unless an answer says that it is', async (_, first, second) => {
    const tuesday = await (await firstPlan(first)).next(june(2), { book: second });
    expect([tuesday.demands, tuesday.dues['K7+1']]).toEqual([{ K7: 30, 'K7+1': 40 }, 2]);
    expect([tuesday.toMake, tuesday.asked]).toEqual([{ desk: 40 }, ['rest-made']]);
    expect(tuesday.account('K7', 'desk').shipped).toMatchObject({ units: 30, reported: { at: june(2) } });

    const answered = await tuesday.answer('rest-made', 'made');
    expect([answered.totals('K7', 'desk'), answered.toMake]).toEqual([{ made: 70, shipped: 30 }, {}]);
    expect([answered.demands, answered.asked]).toEqual([tuesday.demands, []]);
  });
});

describe('an open quantity that falls before the plan ships', () => {
  const fallenTo = async (units: number) =>
    (await firstPlan(open('K7,1,desk,300,9'))).next(june(2), { book: open(`K7,1,desk,${units},9`) });

  it('is a shipment where that many are made, or by an answer a smaller order', async () => {
    const tuesday = await fallenTo(250);
    expect([tuesday.demands, tuesday.asked]).toEqual([{ K7: 50, 'K7+1': 250 }, ['fewer-open', 'rest-made']]);
    const cut = await tuesday.answer('fewer-open', 'cut');
    expect([cut.demands, cut.totals('K7', 'desk').shipped]).toEqual([{ K7: 250 }, 0]);
    expect(cut.asked).not.toContain('fewer-open');
    expect([tuesday.toMake, cut.toMake]).toEqual([{ desk: 220 }, { desk: 170 }]);
  });

  it('leaves no question about the rest once it is no shipment', async () => {
    expect((await (await fallenTo(250)).answer('fewer-open', 'cut')).asked).toEqual([]);
  });

  it('is a smaller order where fewer are made, or by an answer a shipment', async () => {
    const tuesday = await fallenTo(200);
    expect([tuesday.demands, tuesday.toMake, tuesday.asked]).toEqual([{ K7: 200 }, { desk: 120 }, ['fewer-open']]);
    const sent = await tuesday.answer('fewer-open', 'shipped');
    expect([sent.demands, sent.toMake, sent.asked]).toEqual([{ K7: 100, 'K7+1': 200 }, { desk: 200 }, []]);
  });
});

describe('an export that shows nothing of what the plan has shipped', () => {
  const rows = (day: number) => ({ book: open('K7,1,desk,50,9', other(day)) });

  it('may be behind for a day, and then has the units packed anew', async () => {
    const tuesday = await (await firstPlan(rows(1).book)).next(june(2), rows(2));
    expect([tuesday.account('K7', 'desk').shipped, tuesday.asked]).toEqual([{ units: 50 }, []]);
    const wednesday = await tuesday.next(june(3), rows(3));
    expect([wednesday.totals('K7', 'desk'), wednesday.asked]).toEqual([{ made: 50, shipped: 0 }, ['not-shipped']]);
    expect([wednesday.toMake.desk, wednesday.entry('K7').packStart]).toEqual([undefined, june(3)]);

    const answered = await wednesday.answer('not-shipped', 'shipped');
    expect([answered.totals('K7', 'desk'), answered.asked]).toEqual([{ made: 50, shipped: 50 }, []]);
  });

  it.each([
    ['6h', 2, ['not-shipped']],
    ['2d', 3, []],
    [48, 4, ['not-shipped']],
  ])('is held against a postingLag of %s on day %d', async (postingLag, day, asked) => {
    const monday = await firstPlan(rows(1).book);
    expect((await monday.next(june(day), { ...rows(day), postingLag })).asked).toEqual(asked);
  });

  it('is given no blame for the days on which the center is closed', async () => {
    const leavingOnFriday = (hours?: string) =>
      firstPlan(rows(1).book, { centers: [{ id: 'Depot', unitTime: 0.01, hours }] }, { now: june(5) });
    const [closed, neverClosed] = [await leavingOnFriday(HOURS), await leavingOnFriday()];
    expect(closed.entry('K7').packEnd).toBe(june(5, 14.5));
    expect((await closed.next(june(8, 14), rows(8))).asked).toEqual([]);
    expect((await closed.next(june(8, 15), rows(8))).asked).toEqual(['not-shipped']);
    expect((await neverClosed.next(june(8, 14), rows(8))).asked).toEqual(['not-shipped']);
  });

  it('is only asked about where it lists totals', async () => {
    const totals = book('Order,Line,Product,Qty,Due');
    const monday = await firstPlan(totals('K7,1,desk,50,9', other(1)));
    const wednesday = await monday.next(june(3), { book: totals('K7,1,desk,50,9', other(3)) });
    expect([wednesday.totals('K7', 'desk').shipped, wednesday.asked]).toEqual([50, ['still-listed']]);
    const answered = await wednesday.answer('still-listed', 'not-shipped');
    expect([answered.totals('K7', 'desk'), answered.asked]).toEqual([{ made: 50, shipped: 0 }, []]);
    expect(answered.entry('K7').packStart).toBe(june(3));
  });
});

describe('an export that shows nothing of a reported shipment', () => {
  async function unposted() {
    const monday = await firstPlan(open('K7,1,desk,50,9', other(1)));
    const tuesday = await monday.next(june(2), { floor: table('Order,Made,Shipped')('K7,50,50') });
    return tuesday.next(june(4), { book: open('K7,1,desk,50,9', other(4)) });
  }

  it('gives way to the report, with a question', async () => {
    const thursday = await unposted();
    expect([thursday.totals('K7', 'desk').shipped, thursday.toMake.desk]).toEqual([50, undefined]);
    expect(thursday.asked).toEqual(['not-posted']);
  });

  it.each([
    ['not-shipped', 0, undefined],
    ['more-wanted', 50, 50],
  ])('is right by the answer "%s"', async (answer, shipped, toMake) => {
    const answered = await (await unposted()).answer('not-posted', answer);
    expect([answered.totals('K7', 'desk'), answered.toMake.desk]).toEqual([{ made: 50, shipped }, toMake]);
    expect(answered.asked).toEqual([]);
  });
});

describe('a call-off that the plan has shipped, and one of its size with a new date', () => {
  it('are the same where the line had no other, or by an answer new work', async () => {
    const tuesday = await (await firstPlan(open('K7,1,desk,80,2'))).next(june(2), { book: open('K7,1,desk,80,16') });
    expect([tuesday.toMake, tuesday.asked]).toEqual([{}, ['same-call-off']]);
    const answered = await tuesday.answer('same-call-off', 'new');
    expect([answered.toMake, Object.values(answered.dues), answered.asked]).toEqual([{ desk: 80 }, [2, 16], []]);
  });

  it('are two where the line has others, or by an answer the same', async () => {
    const monday = await firstPlan(open('K7,1,desk,80,2', 'K7,1,desk,80,9'));
    const tuesday = await monday.next(june(2), { book: open('K7,1,desk,80,9', 'K7,1,desk,80,16') });
    expect([tuesday.toMake, tuesday.asked]).toEqual([{ desk: 160 }, ['same-call-off']]);
    const answered = await tuesday.answer('same-call-off', 'same');
    expect([answered.toMake, answered.asked]).toEqual([{ desk: 80 }, []]);
  });
});

describe('a call-off that is gone from the export before the plan ships it', () => {
  const gone = async () => (await firstPlan(open('K7,1,desk,200,9', other(1)))).next(june(2), { book: open(other(2)) });

  it('is taken as cancelled, with a question where units are made', async () => {
    const tuesday = await gone();
    expect([tuesday.demands, tuesday.asked]).toEqual([{ M2: 1500 }, ['gone-from-export']]);
  });

  it.each([
    ['keep', { made: 80, shipped: 0 }, 120],
    ['shipped', { made: 200, shipped: 200 }, undefined],
  ])('follows the answer "%s"', async (answer, totals, toMake) => {
    const answered = await (await gone()).answer('gone-from-export', answer);
    expect([answered.totals('K7', 'desk'), answered.toMake.desk, answered.asked]).toEqual([totals, toMake, []]);
  });
});
