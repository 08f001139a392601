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
