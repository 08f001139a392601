import { describe, expect, it } from 'vitest';
import { readOrderBook } from '../../../shared/files/read-order-book.js';
import { bookFactsOf } from '../../../shared/model/instance/listing.js';
import { ANYONE, demands, works } from '../../support/books.js';
import { file } from '../../support/tables.js';

const open = (extra = {}) => works({ ...ANYONE, products: [{ id: '*' }], ...extra });
const units = (text: string, options = {}) => demands(text, options, open());
const doubtsOf = async (text: string, options = {}) =>
  bookFactsOf((await readOrderBook(file('book', text), open(), options)).instance.orders).doubts ?? [];

describe('a row that the sample passes over', () => {
  const book = (header: string, usual: string, odd: string) =>
    [`Order,Due,${header}`, ...Array.from({ length: 3000 }, (_, at) => `A${at},9,${at === 7 ? odd : usual}`)].join('\n');

  it('disproves an open quantity', async () => {
    expect((await units(book('Qty,Qty Shipped,Backordered', '10,1,9', '900,0,0'))).A7).toBe(900);
  });

  it.each([
    ['Qty,Balance', '10,9', '10,900'],
    ['Qty,Conversion Factor,Stock Qty', '10,2,20', '10,50,10'],
  ])('turns a guess into a question under %s', async (...cells) => {
    expect(await units(book(...cells))).toMatchObject({ A0: 10, A7: 10 });
    expect(await doubtsOf(book(...cells))).toHaveLength(1);
  });
});

describe('a column that merely counts 1, 2', () => {
  it.each([0, 2500])('drops no row as a repeat, after %i others', async (length) => {
    const others = Array.from({ length }, (_, at) => `B${at >> 1},chair,${(at % 2) + 1},1,9\n`).join('');
    const rows = 'A1,chair,1,10,9\nA1,chair,1,10,9\nA1,stool,2,5,9\nA2,stool,1,50,9';
    expect(await units(`Order,Product,Priority,Qty,Due\n${others}${rows}`)).toMatchObject({ A1: 25, A2: 50 });
  });
});

describe('units that are cancelled or shipped', () => {
  const book = (header: string, ...cells: string[]) =>
    [`Order,Due,Qty,${header}`, ...cells.map((cell, at) => `${'ABC'[at]},9,100,${cell}`)].join('\n');

  it.each([
    ['Qty Cancelled', 'n/a', '0'],
    ['Qty Cancelled', 'see note', '0'],
    ['Qty Cancelled', 'n/a', 'n/a'],
    ['Qty Shipped', 'N/A', 'N/A'],
    ['Qty Shipped', 'N/A', '0'],
    ['Qty Shipped', 'tbd', 'tbd'],
  ])('are taken off under %s, with a question about %s beside %s', async (header, ...others) => {
    const text = book(header, '60', ...others);
    expect(await units(text)).toEqual({ A: 40, B: 100, C: 100 });
    expect(await doubtsOf(text)).toMatchObject([{ topic: header, orders: expect.arrayContaining(['B']) }]);
  });

  it('must be figures in a column that the user names', async () => {
    const options = { columns: { cancelled: 'Storno' } };
    await expect(units(book('Storno', '60', 'ten'), options)).rejects.toThrow('must be a number');
  });

  it.each([
    ['Shipped To Date', '60', '0'],
    ['Total Delivered', '60', '0'],
    ['Qty Not Shipped', '40', '100'],
    ['Not Yet Delivered Qty', '40', '100'],
  ])('are known under %s', async (...cells) => expect(await units(book(...cells))).toEqual({ A: 40, B: 100 }));

  it.each(['Del Qty', 'Qty Shpd', 'Qty Rejected'])('are asked about under %s', async (header) => {
    const text = book(header, '60', 'n/a', 'n/a');
    const [{ answers }] = await doubtsOf(text);
    expect(await units(text, answers[1].set)).toEqual({ A: 40, B: 100, C: 100 });
  });
});

describe('an offset of -12:00', () => {
  it('is read after a T', async () => {
    const { instance } = await readOrderBook(file('book', 'Order,Qty,Due\nA,1,2027-03-22T14:00-12:00'), open());
    expect(instance.orders[0].due).toBe(26);
  });
});
