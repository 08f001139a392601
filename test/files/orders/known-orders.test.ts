import { describe, expect, it } from 'vitest';
import { demands, PRODUCTS, read, works } from '../../support/books.js';
import { faultsOf } from '../../support/tables.js';

describe('a book that follows another', () => {
  const PLANNED = {
    id: '000101',
    customer: 'Alder',
    demand: 9,
    due: 5,
    weight: 5,
    release: 2,
    plants: ['P2'],
    centers: ['DC1'],
  };

  it('finds an order whose zeros were lost, and leaves it the fields that have no column', async () => {
    const { instance } = await read('Order,Qty,Due\n101,7,8', {}, works({ orders: [PLANNED] }));
    expect(instance.orders).toEqual([{ ...PLANNED, demand: 7, due: 8 }]);
  });

  it('removes a field whose cell is empty', async () => {
    const { instance } = await read(
      'Order,Qty,Due,Tardiness weight,Allowed plants\n101,9,5,,',
      {},
      works({ orders: [PLANNED] }),
    );
    expect(instance.orders).toEqual([{ ...PLANNED, weight: undefined, plants: undefined }]);
  });

  it('takes no id for another where both are in the book', async () => {
    expect(
      await demands('Order,Customer,Qty,Due\n101,Alder,1,8\n000101,Alder,2,8', {}, works({ orders: [PLANNED] })),
    ).toEqual({ 101: 1, '000101': 2 });
  });

  it('leaves an order its product where it has no column for products', async () => {
    const network = works({ ...PRODUCTS, orders: [{ ...PLANNED, lines: [{ product: 'Bench', demand: 9 }] }] });
    expect((await read('Order,Qty,Due\n101,7,8', {}, network)).instance.orders[0].lines).toEqual([
      { product: 'Bench', demand: 7 },
    ]);
  });
});

describe('setting aside', () => {
  const TEXT = `
    Order,Customer,Item,Open Qty,Due
    A,Alder,Stool,10,9
    A,Alder,Sofa,5,9
    B,Elm,Stool,7,9
    C,Birch,Stool,ten,9
    D,Birch,Stool,1,250,9
    E,Birch,Bench,3,9`;

  it('plans the other rows, and lists each bad one in row order', async () => {
    const { instance, setAside, orderBook } = await read(TEXT, { setAside: true }, works(PRODUCTS));
    expect(instance.orders).toMatchObject([
      { id: 'A', demand: 10 },
      { id: 'E', demand: 3 },
    ]);
    expect(setAside?.map(({ at, order }) => `${order} ${at}`)).toEqual([
      'A book, row 3, column C ("Item")',
      'B book, row 4, column B ("Customer")',
      'C book, row 5, column D ("Open Qty")',
      'D book, row 6',
    ]);
    expect(orderBook).toMatchObject({ rowsUsed: 2, rowsLeftOut: [{ reason: 'set aside', rows: 4 }], units: 13 });
  });

  it('leaves an order of the plan as it was, as a total', async () => {
    const orders = [...'ABCDF'].map((id) => ({ id, customer: 'Cedar', demand: 99, due: 1 }));
    const network = works({ ...PRODUCTS, orders, settings: { setAside: true } });
    const { instance, openQuantities } = await read(TEXT, { underway: true }, network);
    expect(instance.orders.filter(({ id }) => id !== 'E')).toEqual(orders.slice(0, 4));
    expect(openQuantities).toEqual(['E']);
    // A row with no number could be that of any order.
    expect(await demands(`${TEXT}\n#REF!,Birch,Stool,1,9`, { underway: true }, network)).toHaveProperty('F', 99);
  });

  it('does not cover a doubt about a whole column, nor a book with no sound row', async () => {
    const dates = read('Order,Customer,Qty,Due\nA,Alder,1,03/04/2027', { setAside: true });
    expect(await faultsOf(dates)).toEqual([expect.stringContaining('--date-order')]);
    expect(await faultsOf(read('Order,Customer,Qty,Due\nA,Elm,1,9', { setAside: true }))).toEqual([
      expect.stringContaining('unknown customer'),
    ]);
  });

  it('covers a JSON list too', async () => {
    const orders = [
      { id: 'A', customer: 'Alder', demand: 1, due: 9 },
      { id: 'B', customer: 'Alder', demand: 0, due: 9 },
      7,
    ];
    const { instance, setAside } = await read(JSON.stringify(orders), { setAside: true });
    expect([instance.orders, setAside?.length]).toEqual([[orders[0]], 2]);
  });
});
