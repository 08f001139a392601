import { describe, expect, it } from 'vitest';
import { counted, type Day, firstPlan, june, open, table, WORKS } from './support.js';

const dated = table('Order,Made,As of');

describe('the time of a report', () => {
  it('is the end of the day where only the day is given', async () => {
    const monday = await firstPlan(open('K7,1,desk,400,5'));
    for (const asOf of ['2099-06-03', '2099-06-03 16:00']) {
      const thursday = await monday.next(june(4), { floor: dated(`K7,150,${asOf}`) });
      expect([thursday.toMake, thursday.entry('K7').tardiness > 0]).toEqual([{ desk: 250 }, true]);
    }
  });

  it('is now where that day has not ended', async () => {
    const monday = await firstPlan(open('K7,1,desk,400,5'));
    const noon = await monday.next(june(3, 12), { floor: dated('K7,150,2099-06-03') });
    expect(noon.toMake).toEqual({ desk: 250 });
    expect(noon.account('K7', 'desk').made).toMatchObject([{ units: 150, reported: { at: june(3, 12) } }]);
  });
});

describe('a log with a row for each day', () => {
  const log = table('Order,Made,Date');

  it('is not added up to more than the plant can have made', async () => {
    const monday = await firstPlan(open('K7,1,desk,400,5'));
    const floor = log('K7,60,2099-06-01 16:00', 'K7,110,2099-06-02 16:00', 'K7,170,2099-06-03 16:00');
    const thursday = await monday.next(june(4), { floor });
    expect([thursday.toMake, thursday.asked]).toEqual([{ desk: 230 }, ['running-totals']]);
    const answered = await thursday.answer('running-totals', 'add-up');
    expect([answered.toMake, answered.asked]).toEqual([{ desk: 60 }, []]);
  });

  it('is added up where its figures fall, and an answer takes the last alone', async () => {
    const monday = await firstPlan(open('K7,1,desk,400,5'));
    const floor = log('K7,60,2099-06-01 16:00', 'K7,40,2099-06-02 16:00', 'K7,70,2099-06-03 16:00');
    const thursday = await monday.next(june(4), { floor });
    expect([thursday.toMake, thursday.asked]).toEqual([{ desk: 230 }, ['running-totals']]);
    expect((await thursday.answer('running-totals', 'totals')).toMake).toEqual({ desk: 330 });
  });
});

describe('a row of a progress table', () => {
  it('may name the order number and line of a part', async () => {
    const monday = await firstPlan(open('K7,1,desk,60,2', 'K7,2,lamp,300,12'));
    const tuesday = await monday.next(june(2), { floor: table('Order,Line,Product,Made')('K7,1,desk,15') });
    expect([tuesday.toMake.desk, tuesday.totals('K7', 'desk')]).toEqual([45, { made: 15, shipped: 0 }]);
    expect(tuesday.warnings).toBe('');
  });

  it('is passed over by name where its order is unknown, and the others are taken', async () => {
    const monday = await firstPlan(open('K7,1,desk,140,5'));
    const tuesday = await monday.next(june(2), { floor: table('Order,Made')('X0,5', 'K7,25') });
    expect([tuesday.toMake, tuesday.warnings]).toEqual([{ desk: 115 }, expect.stringContaining('"X0"')]);
  });

  it('is passed over where its plant cannot make the product', async () => {
    const monday = await firstPlan(open('K7,1,desk,140,5'));
    const noon = await monday.next(june(1, 12), { floor: counted('K7,desk,South,30') });
    expect(noon.entry('K7').lots).toMatchObject([{ plant: 'North', units: 140 }]);
    expect(noon.warnings).toMatch(/South.*desk|desk.*South/);
  });

  it('raises a question where it is blank though its lot should be done', async () => {
    const monday = await firstPlan(open('K7,1,desk,70,5', 'M2,1,lamp,300,12'));
    const tuesday = await monday.next(june(2), { floor: counted('K7,desk,North,20', 'M2,lamp,South,80') });
    const wednesday = await tuesday.next(june(3), { floor: counted('K7,desk,North,', 'M2,lamp,South,160') });
    expect(wednesday.questions).toMatchObject([{ code: 'blank-row', text: expect.stringContaining('50 × desk') }]);
    expect(wednesday.toMake).toEqual({ lamp: 140 });

    const answered = await wednesday.answer('blank-row', 'not-made');
    expect([answered.toMake, answered.asked]).toEqual([{ desk: 50, lamp: 140 }, []]);
    expect(answered.totals('K7', 'desk')).toEqual({ made: 20, shipped: 0 });
  });
});

describe('the same progress table again', () => {
  const floor = counted('K7,desk,North,25');
  const reported = async () => (await firstPlan(open('K7,1,desk,140,5'))).next(june(2), { floor });

  it('says on the next day that the work has stalled, unless it is an old file', async () => {
    const wednesday = await (await reported()).next(june(3), { floor });
    expect([wednesday.toMake, wednesday.asked]).toEqual([{ desk: 115 }, ['same-progress']]);
    expect(wednesday.account('K7', 'desk').made).toMatchObject([{ units: 25, reported: { at: june(3) } }]);
    const answered = await wednesday.answer('same-progress', 'old-file');
    expect([answered.toMake, answered.asked]).toEqual([{ desk: 35 }, []]);
  });

  it('counts once within the hour', async () => {
    const again = await (await reported()).next(june(2, 7.5), { floor });
    expect(again.asked).toEqual([]);
    expect(again.account('K7', 'desk').made).toMatchObject([{ units: 25, reported: { at: june(2) } }]);
  });
});

describe('work that is reported at another plant than planned', () => {
  async function moved() {
    const products = [{ id: 'desk', minLot: 600 }];
    const monday = await firstPlan(open('K7,1,desk,600,26'), { products });
    const [{ plant: planned }] = monday.entry('K7').lots;
    const other = planned === 'North' ? 'South' : 'North';
    const report = (day: Day, date: number) =>
      day.next(june(date), { floor: counted(`K7,desk,${other},${75 * (date - 1)}`) });
    return { planned, other, report, tuesday: await report(monday, 2) };
  }

  it('has moved there, which is asked once and cuts nothing day after day', async () => {
    const { other, report, tuesday } = await moved();
    expect(tuesday.questions).toMatchObject([{ id: 1, code: 'other-plant', isNew: true }]);
    let day = tuesday;
    for (const date of [3, 4]) {
      day = await report(day, date);
      expect(day.questions.map(({ id, isNew }) => [id, isNew])).toEqual([[1, undefined]]);
      expect(day.account('K7', 'desk').made).toMatchObject([{ plant: other, units: 75 * (date - 1) }]);
      expect(day.report.difference?.cutShort ?? []).toEqual([]);
    }
    expect(day.toMake).toEqual({ desk: 375 });
  });

  it('comes on top of the planned work where both have gone on', async () => {
    const answered = await (await moved()).tuesday.answer('other-plant', 'both');
    expect([answered.totals('K7', 'desk').made, answered.toMake, answered.asked]).toEqual([155, { desk: 445 }, []]);
  });

  it('is not taken to have moved back when the planned plant reports too', async () => {
    const { planned, tuesday } = await moved();
    const wednesday = await tuesday.next(june(3), { floor: counted(`K7,desk,${planned},30`) });
    expect(wednesday.asked).toEqual([]);
    expect(wednesday.account('K7', 'desk').made).toContainEqual(expect.objectContaining({ plant: planned, units: 30 }));
  });
});

describe('more shipped than ordered', () => {
  const sent = table('Order,Shipped');
  const mistyped = async () => (await firstPlan(open('K7,1,desk,250,4'))).next(june(2), { floor: sent('K7,600') });

  it('never raises the order, and a later report corrects it fully', async () => {
    const tuesday = await mistyped();
    expect([tuesday.demands, tuesday.toMake, tuesday.asked]).toEqual([{ K7: 250 }, { desk: 170 }, ['more-shipped']]);
    const corrected = await tuesday.next(june(2, 8), { floor: sent('K7,60') });
    expect([corrected.demands, corrected.totals('K7', 'desk')]).toEqual([
      { K7: 60, 'K7+1': 190 },
      { made: 80, shipped: 60 },
    ]);
    // Only the plan says that 20 of the rest are made.
    expect([corrected.toMake, corrected.asked]).toEqual([{ desk: 170 }, ['rest-made']]);
  });

  it('ships the order in full where the answer says so', async () => {
    const answered = await (await mistyped()).answer('more-shipped', 'shipped');
    expect([answered.totals('K7', 'desk').shipped, answered.toMake, answered.asked]).toEqual([250, {}, []]);
  });
});

describe('a lot that ends a little short', () => {
  const floor = counted('K7,desk,North,76');
  const ended = (desk: object = {}, settings = {}) =>
    firstPlan(open('K7,1,desk,80,2'), { products: [{ ...WORKS.products![0], minLot: 30, ...desk }], settings });
  const outcome = ({ demands, toMake, asked }: Day) => ({ demands, toMake, asked });
  const SHIPS_SHORT = { demands: { K7: 76 }, toMake: {}, asked: [] };
  const MAKES_REST = { demands: { K7: 80 }, toMake: { desk: 4 }, asked: ['short-lot'] };

  it('has its rest planned, with a question whose answer ends the line', async () => {
    const tuesday = await (await ended()).next(june(2), { floor });
    expect(outcome(tuesday)).toEqual(MAKES_REST);
    expect(outcome(await tuesday.answer('short-lot', 'complete'))).toEqual(SHIPS_SHORT);
    expect(outcome(await tuesday.answer('short-lot', 'make'))).toEqual({ ...MAKES_REST, asked: [] });
  });

  it('ships short where a change says that it is complete', async () => {
    const report = { type: 'progress', order: 'K7', plant: 'North', made: 76, complete: true } as const;
    expect(outcome(await (await ended()).next(june(2), { changes: [report] }))).toEqual(SHIPS_SHORT);
  });

  it.each([
    ['yes', SHIPS_SHORT],
    ['no', MAKES_REST],
    ['', MAKES_REST],
  ])('follows "%s" in the column "Complete"', async (mark, expected) => {
    const tuesday = await (await ended()).next(june(2), { floor: table('Order,Made,Complete')(`K7,76,${mark}`) });
    expect(outcome(tuesday)).toEqual(expected);
  });

  it.each([
    [0.05, SHIPS_SHORT],
    [0.04, MAKES_REST],
  ])('is held against a shortTolerance of %d, of the run, the network or the product', async (share, expected) => {
    const tolerance = { shortTolerance: share };
    expect(outcome(await (await ended()).next(june(2), { floor, ...tolerance }))).toEqual(expected);
    expect(outcome(await (await ended({}, tolerance)).next(june(2), { floor }))).toEqual(expected);
    expect(outcome(await (await ended(tolerance)).next(june(2), { floor }))).toEqual(expected);
  });

  it('is held to its product’s tolerance before the setting', async () => {
    const strict = await ended({ shortTolerance: 0 }, { shortTolerance: 0.1 });
    expect(outcome(await strict.next(june(2), { floor }))).toEqual(MAKES_REST);
  });

  it('is not made up when the next export still has the whole quantity', async () => {
    const tuesday = await (await ended({ shortTolerance: 0.05 })).next(june(2), { floor });
    const later = await tuesday.next(june(2, 9), { book: open('K7,1,desk,80,2', 'M2,1,desk,50,9') });
    expect([later.toMake, later.asked]).toEqual([{ desk: 50 }, []]);
  });
});
