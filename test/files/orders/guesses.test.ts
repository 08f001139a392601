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
    [`Order,Due,${header}`, ...Array.from({ length: 3000 }, (_, at) => `A${at},9,${at === 7 ? odd : usual}`)].join(
      '\n',
    );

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

  it('are asked about where their decimal marks are mixed', async () => {
    expect(await doubtsOf(book('Qty Cancelled', '1.5', '"2,5"'))).toMatchObject([{ orders: ['A', 'B'] }]);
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

describe('an export that the last release read', () => {
  const ordersOf = async (text: string, orders: object[] = []) =>
    (await readOrderBook(file('book', text), open({ orders }))).instance.orders;
  const planned = (id: string, due: number) => ({ id, customer: '*', demand: 1, due });

  it.each(['Est. Ship Date,Note', 'Ship Dt,Shipment Dt', 'Promised Dt,Note', 'Deliv Dt,Dlv Dt'])(
    'is due by its listed header beside %s',
    async (headers) => expect(await ordersOf(`Order,Qty,Due Date,${headers}\nA,1,9,20,30`)).toMatchObject([{ due: 9 }]),
  );

  it('is still due by an unlisted date of delivery', async () => {
    expect(await ordersOf('Order,Qty,Due Date,Cust Delivery Date\nA,1,9,20')).toMatchObject([{ due: 20 }]);
  });

  it('asks about two unlisted open quantities that differ', async () => {
    const text = 'Order,Due,Qty,Qty Not Shipped,Qty Not Delivered\nA,9,10,4,6';
    expect([await units(text), (await doubtsOf(text)).length]).toEqual([{ A: 10 }, 2]);
  });

  it.each(['Open', 'Shipped'])('keeps the network’s keys, where their row is %s', async (status) => {
    const text = `ID,Reference,Qty,Due,Status\n41,MO41,10,9,${status}\n42,MO42,5,9,Open`;
    expect((await ordersOf(text, [planned('41', 9)])).at(-1)?.id).toBe('42');
  });

  it.each([9, 12])('keeps the network’s counted parts, with one due at %i', async (due) => {
    const text = `Order,Product,Pos No,Qty,Due\nA1,chair,10,10,${due}\nA1,stool,20,5,30`;
    const orders = await ordersOf(text, [planned('A1/1', 9), planned('A1/2', 30)]);
    expect(orders.map(({ id }) => id)).toEqual(['A1/1', 'A1/2']);
  });

  it('takes no "Cooperation Status" for that of an operation', async () => {
    expect(await units('Order,Qty,Due,Cooperation Status\nA,1,9,Cancelled\nB,2,9,Open')).toEqual({ B: 2 });
  });

  it('leaves out a cancelled work order, or asks where the order’s own status is open', async () => {
    const text = 'Order No,Qty,Due,Work Order Status\nA,1,9,Cancelled\nB,2,9,Open\nC,3,9,Completed';
    expect(await units(text)).toEqual({ B: 2, C: 3 });
    expect(await doubtsOf(text)).toMatchObject([{ orders: ['C'] }]);
    expect(await doubtsOf('Order No,Qty,Due,Status,WO Status\nA,1,9,Open,Cancelled')).toHaveLength(1);
  });
});

describe('what may be money, days or stock', () => {
  it.each([
    ['Balance', '25.00', '0.00'],
    ['Balance', '100', '0'],
    ['Remaining', '12', '-3'],
    ['Open Qty', '4000', '20'],
  ])('is asked about under %s: %s, %s', async (header, one, other) => {
    const text = `Order,Due,Qty,${header}\nA,9,100,${one}\nB,9,50,${other}`;
    const doubts = await doubtsOf(text);
    expect(doubts).toMatchObject([{ topic: 'Qty' }]);
    const { set } = doubts[0].answers[1];
    expect([await units(text, set), await doubtsOf(text, set)]).toEqual([{ A: 100, B: 50 }, []]);
  });

  it('is not asked about where the shipped units bear it out', async () => {
    expect(await doubtsOf('Order,Due,Qty,Shipped,Balance\nA,9,100,60,40')).toEqual([]);
  });

  it('is not planned under "Opening Qty"', async () => {
    expect(await units('Order,Due,Qty,Opening Qty\nA,9,100,4000')).toEqual({ A: 100 });
  });
});

describe('packs', () => {
  it.each(['UOM\nA,9,10,Box\nB,9,5,EA', 'UOM\nA,9,10,Box of 12', 'UOM\nA,9,10,CS24', 'Note\nA,9,10 Box,x'])(
    'with no factor are asked about (%#)',
    async (rest) => {
      expect(await doubtsOf(`Order,Due,Qty,${rest}`)).toMatchObject([{ orders: ['A'] }]);
      expect(await doubtsOf(`Order,Due,Qty,${rest}`, { columns: { factor: '' } })).toEqual([]);
    },
  );

  it('are not asked about where the goods are kept in them', async () => {
    expect(await doubtsOf('Order,Due,Qty,UOM,Stock UOM\nA,9,10,Box,Box')).toEqual([]);
  });

  it('are given away by a quantity in the stock’s unit', async () => {
    const text = 'Order,Due,Qty,Stock Qty,Stock UOM\nA,9,10,120,Nos';
    const [{ answers }] = await doubtsOf(text);
    expect(await units(text, answers[1].set)).toEqual({ A: 120 });
  });
});

describe('the command that a refusal suggests', () => {
  it('has every reading flag that was given', async () => {
    const given = {
      ...{ where: { Stan: ['a', 'b'] }, allRows: true, setAside: false, quantityIs: 'open', dueAfter: '2d' },
      ...{ dateOrder: 'day-first', decimalMark: 'comma', serialDates: false, encoding: 'utf-8' },
    };
    await expect(units('Order,Ile,Due,Stan\nA,4,9,a', given)).rejects.toThrow(
      '--column demand=Ile --where Stan=a --where Stan=b --all-rows --no-set-aside --quantity-is open --due-after 2d ' +
        '--date-order day-first --decimal-mark comma --serial-dates false --encoding utf-8 --out',
    );
  });
});
