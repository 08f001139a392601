import { describe, expect, it } from 'vitest';
import { loadOrderBook } from '../../../shared/index.js';
import { copyOf, endOf, firstPlan, june, open, table, unnumbered, written } from './support.js';

const sent = table('Order,Product,Plant,Made,Shipped');

describe('made units', () => {
  it('follow their line when its date moves to that of another part', async () => {
    const monday = await firstPlan(open('K7,1,desk,130,3', 'K7,2,shelf,20,3', 'K7,3,lamp,400,17'));
    const tuesday = await monday.next(june(2), {
      book: open('K7,1,desk,130,17', 'K7,2,shelf,20,3', 'K7,3,lamp,400,17'),
    });
    const { desk, shelf = 0 } = tuesday.toMake;
    // Monday's 80 units were desks, or desks and shelves.
    expect([desk + shelf, tuesday.totals('K7', 'desk').made]).toEqual([70, 130 - desk]);
    expect([tuesday.demands, tuesday.asked]).toEqual([{ 'K7/1': 20, 'K7/3': 530 }, []]);
  });

  it('count for a row with no line number whose quantity and date both change', async () => {
    const monday = await firstPlan(unnumbered('K7,desk,150,4', 'K7,shelf,30,18'));
    const tuesday = await monday.next(june(2), { book: unnumbered('K7,desk,170,9', 'K7,shelf,30,18') });
    expect([tuesday.demands, tuesday.toMake]).toEqual([
      { 'K7/1': 170, 'K7/2': 30 },
      { desk: 90, shelf: 30 },
    ]);
  });

  it('count again when their line returns without the rest of its order', async () => {
    const monday = await firstPlan(open('K7,1,desk,150,4', 'K7,2,shelf,30,18', 'M2,1,lamp,400,19'));
    const tuesday = await monday.next(june(2), { book: open('M2,1,lamp,400,19') });
    expect(tuesday.toMake).toEqual({ lamp: 320 });
    const wednesday = await tuesday.next(june(3), { book: open('K7,1,desk,150,4', 'M2,1,lamp,400,19') });
    expect([wednesday.toMake, wednesday.asked]).toEqual([{ desk: 70, lamp: 240 }, []]);
    expect(wednesday.demands).toEqual({ 'K7/1': 150, M2: 400 });
  });

  it('count again when a row with no line number is back after a day', async () => {
    const whole = unnumbered('K7,desk,150,4', 'K7,lamp,400,18');
    const monday = await firstPlan(whole);
    const tuesday = await monday.next(june(2), { book: unnumbered('K7,lamp,400,18') });
    const wednesday = await tuesday.next(june(3), { book: whole });
    expect([wednesday.toMake, wednesday.demands]).toEqual([{ desk: 70, lamp: 240 }, monday.demands]);
  });

  it('are not shipped with the other lines of their part while their row is missing', async () => {
    const monday = await firstPlan(open('K7,1,desk,200,5', 'K7,2,lamp,100,5'));
    const tuesday = await monday.next(june(2), { book: open('K7,2,lamp,100,5') });
    const wednesday = await tuesday.next(june(3), { book: open('K7,1,desk,200,5') });
    expect([wednesday.totals('K7', 'desk'), wednesday.toMake]).toEqual([{ made: 80, shipped: 0 }, { desk: 120 }]);
  });
});

describe('a call-off that has left', () => {
  it('keeps its due date, and stays late, when the rest gets a later one', async () => {
    const monday = await firstPlan(open('K7,1,desk,240,1'));
    const reported = await monday.next(june(3), { floor: sent('K7,desk,North,160,160') });
    const moved = await reported.next(june(3, 8), { book: open('K7,1,desk,80,11') });
    expect([moved.demands, moved.dues]).toEqual([
      { K7: 160, 'K7+1': 80 },
      { K7: 1, 'K7+1': 11 },
    ]);
    expect(moved.entry('K7').tardiness).toBeGreaterThan(0);
    expect([moved.entry('K7').tardiness, moved.entry('K7+1').tardiness]).toEqual([reported.entry('K7').tardiness, 0]);
    expect(moved.report.difference?.recovered).toEqual(['K7+1']);
  });

  it('does not swallow a line that is pulled forward to its date', async () => {
    const monday = await firstPlan(open('K7,1,desk,30,2', 'K7,2,desk,250,9', 'K7,3,shelf,45,16'));
    const tuesday = await monday.next(june(2), { book: open('K7,2,desk,250,9', 'K7,3,shelf,45,2') });
    expect(tuesday.toMake).toEqual({ desk: 200, shelf: 45 });
    expect([tuesday.closedDues('K7'), tuesday.dues]).toEqual([{ 'K7/1': 2 }, { 'K7/2': 9, 'K7/3': 2 }]);
  });

  it.each([
    ['by the plan', undefined],
    ['by a report', sent('K7,desk,North,80,80')],
  ])('%s is not taken for a new one of the same size on its line', async (_, floor) => {
    const monday = await firstPlan(open('K7,1,desk,80,2', 'K7,1,desk,80,9', 'K7,1,desk,80,16'));
    const tuesday = await monday.next(june(2), {
      book: open('K7,1,desk,80,9', 'K7,1,desk,80,16', 'K7,1,desk,80,23'),
      floor,
    });
    expect([tuesday.toMake, Object.values(tuesday.dues)]).toEqual([{ desk: 240 }, [9, 16, 23]]);
    expect({ ...tuesday.closedDues('K7'), ...tuesday.dues }).toMatchObject(monday.dues);
  });

  it('leaves a new line on its order to be made, on the day that it goes from the export', async () => {
    const monday = await firstPlan(open('K7,1,desk,30,2'));
    const tuesday = await monday.next(june(2), { book: open('K7,2,lamp,35,9') });
    expect([tuesday.toMake, tuesday.dues, tuesday.asked]).toEqual([{ lamp: 35 }, { 'K7/2': 9 }, []]);
    expect(tuesday.closedDues('K7')).toEqual({ K7: 2 });
  });

  it('leaves a new line on its order to be made, after it has gone from the plan', async () => {
    const monday = await firstPlan(open('K7,1,desk,30,2', 'M2,1,shelf,400,19'));
    const tuesday = await monday.next(june(2), { book: open('M2,1,shelf,400,19'), floor: sent('K7,desk,North,30,30') });
    const wednesday = await tuesday.next(june(3), { book: open('K7,2,lamp,35,9', 'M2,1,shelf,400,19') });
    expect([wednesday.toMake.lamp, wednesday.toMake.desk, wednesday.dues['K7/2']]).toEqual([35, undefined, 9]);
    expect(wednesday.asked).toEqual([]);
  });

  it.each([
    ['by the plan', undefined],
    ['by a report', sent('K7,bench,North,80,80')],
  ])('%s may be the last of a product that the network does not list', async (_, floor) => {
    const products = [{ id: '*', unitTime: { North: 0.1 } }];
    const monday = await firstPlan(open('K7,1,bench,80,2', 'K7,2,crate,120,9'), { products });
    const tuesday = await monday.next(june(2), { book: open('K7,2,crate,120,9'), floor });
    expect([tuesday.totals('K7', 'bench').shipped, tuesday.toMake]).toEqual([80, { crate: 120 }]);
  });
});

describe('the ids of parts', () => {
  const rows = ['K7,1,desk,200,5', 'K7,2,shelf,40,12', 'K7,3,lamp,300,19'];

  it('stay when all dates move, even past each other', async () => {
    const monday = await firstPlan(open(...rows));
    const tuesday = await monday.next(june(2), {
      book: open('K7,1,desk,200,22', 'K7,2,shelf,40,15', 'K7,3,lamp,300,8'),
    });
    expect([tuesday.demands, tuesday.dues]).toEqual([monday.demands, { 'K7/1': 22, 'K7/2': 15, 'K7/3': 8 }]);
  });

  it('stay when two parts come to share a date, and are the same once they part again', async () => {
    const monday = await firstPlan(open(...rows));
    const tuesday = await monday.next(june(2), { book: open(rows[0], 'K7,2,shelf,40,19', rows[2]) });
    expect([tuesday.demands, tuesday.dues]).toEqual([monday.demands, { 'K7/1': 5, 'K7/2': 19, 'K7/3': 19 }]);
    const wednesday = await tuesday.next(june(3), { book: open(...rows) });
    expect([wednesday.demands, wednesday.dues]).toEqual([monday.demands, monday.dues]);
  });

  it('stay when the others have been shipped and one is left', async () => {
    const monday = await firstPlan(open('K7,1,desk,30,1', 'K7,3,lamp,600,19'));
    let day = monday;
    for (const date of [2, 3, 4])
      day = await day.next(june(date), { book: open(`K7,3,lamp,600,${19 + date}`), keepDeliveredDays: 0 });
    expect([day.demands, day.totals('K7', 'desk').shipped]).toEqual([{ 'K7/3': 600 }, 30]);
  });

  it('do not take that of an order whose own number looks like a part', async () => {
    const monday = await firstPlan(open('K7,1,desk,200,5', 'K7/2,1,lamp,300,19'));
    const tuesday = await monday.next(june(2), { book: open(rows[0], rows[1], 'K7/2,1,lamp,300,19') });
    expect([tuesday.demands['K7/2'], tuesday.toMake]).toEqual([300, { desk: 120, shelf: 40, lamp: 220 }]);
  });
});

describe('loaded orders', () => {
  it('give the same plan after they have been stored as JSON', async () => {
    const monday = await firstPlan(unnumbered('K7,desk,150,4', 'K7,shelf,30,18', 'M2,lamp,60,1'));
    const path = written('orders.csv', unnumbered('K7,desk,170,9', 'K7,shelf,30,18', 'M2,lamp,25,1'));
    const { orders } = (await loadOrderBook(path, monday.instance, { underway: true })).instance;
    const [loaded, copied] = [
      await monday.next(june(2), { orders }),
      await monday.next(june(2), { orders: copyOf(orders) }),
    ];
    expect([copied.instance, copied.plan, copied.questions]).toEqual([loaded.instance, loaded.plan, loaded.questions]);
    expect(copied.demands).toEqual({ 'K7/1': 170, 'K7/2': 30, M2: 35, 'M2+1': 25 });
    expect(copied.instance.orders[0].due).toBe(endOf(9));
  });
});
