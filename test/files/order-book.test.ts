import { describe, expect, it } from 'vitest';
import { readInstance } from '../../shared/files/read-instance.js';
import { asPlanned, example, faultsOf, file, network, readBook } from '../support/tables.js';

const ORDER = { id: 'A', customer: 'Acme', demand: 5, due: 9 };
const EXPORT = 'Doc,Party,Open,Promise\nA,Acme,5,9\n';
const COLUMNS = { id: 'Doc', customer: 'Party', demand: 'Open', due: 'Promise' };

describe('an order book', () => {
  it.each([
    'Order ID,Customer,Qty,Due Date',
    'Name,Client,Quantity (pcs),Deadline',
    'order_no,CustomerName,ORDER QTY,Delivery date',
    'Auftrag,Kunde,Menge,Liefertermin',
  ])('is read under the headers %s', async (header) => {
    expect(await readBook(`${header}\nA,Acme,5,9`)).toMatchObject({ instance: { orders: [ORDER] }, warnings: [] });
  });

  it('lists the columns that it ignores, among them a priority and a weight in kilograms', async () => {
    const { instance, warnings } = await readBook(
      'Name,Order ID,Customer,Qty,Due,Priority,Weight (kg),relase,\nx,A,Acme,5,9,1,80,2,y',
    );
    expect(instance.orders).toEqual([ORDER]);
    expect(warnings).toEqual([
      'book: ignored columns: "Name", "Priority", "Weight (kg)", "relase" (did you mean "release"?), I (no header)',
    ]);
  });

  it('takes a mapping from the caller, or from the network, the caller first', async () => {
    const stored = { settings: { columns: COLUMNS } };
    expect((await readBook(EXPORT, { columns: COLUMNS })).instance.orders).toEqual([ORDER]);
    expect((await readBook(EXPORT, {}, stored)).instance.orders).toEqual([ORDER]);
    const swapped = await readBook(EXPORT, { columns: { demand: 'promise', due: 'open' } }, stored);
    expect(swapped.instance.orders).toEqual([{ ...ORDER, demand: 9, due: 5 }]);
  });

  it('falls back on the usual headers, and says so, where the stored ones are not there', async () => {
    const { instance, warnings } = await readBook(
      'id,customer,qty,due\nA,Acme,5,9',
      {},
      { settings: { columns: { demand: 'Open' } } },
    );
    expect(instance.orders).toEqual([ORDER]);
    expect(warnings).toEqual(['book: has no column "Open", which the setting "columns.demand" names']);
  });

  it('ignores a usual header that is mapped to nothing', async () => {
    const { instance } = await readBook('id,customer,qty,due,Weight\nA,Acme,5,9,80', { columns: { weight: '' } });
    expect(instance.orders).toEqual([ORDER]);
  });

  it('names each missing column, and how to map it', async () => {
    expect(await faultsOf(readBook(`Open orders\n${EXPORT}`, { columns: { id: 'Doc', demand: 'Opne' } }))).toEqual([
      'book, row 2: no column "Opne" for demand; did you mean "Open"?',
      expect.stringMatching(/no column for due among "Doc", .*--column due=HEADER/),
    ]);
  });

  it('is refused where two columns could be one field', async () => {
    expect(await faultsOf(readBook('id,customer,Order Qty,Quantity,due\nA,Acme,9,5,9'))).toEqual([
      expect.stringContaining('columns C ("Order Qty"), D ("Quantity") could each be demand'),
    ]);
  });

  it('is refused in one line where it says nothing of routes', async () => {
    expect(await faultsOf(readBook('id,qty,due\nA,1,1\nB,1,1'))).toEqual([
      expect.stringContaining('--column customer='),
    ]);
  });

  it('keeps the routes of the orders that the network already has', async () => {
    const orders = [ORDER, { id: 'B', demand: 1, due: 1, transit: { DC2: 4 } }];
    const { instance } = await readBook('id,qty,due\nB,7,8\nA,5,9', {}, { orders });
    expect(instance.orders).toEqual([{ id: 'B', demand: 7, due: 8, transit: { DC2: 4 } }, ORDER]);
  });

  it('may give transit times, beside which an unknown customer is only a label', async () => {
    const { instance, warnings } = await readBook('id,customer,qty,due,dc1,Transit DC2\nA,Walk-in,5,9,,1.5');
    expect(instance.orders).toEqual([{ id: 'A', demand: 5, due: 9, transit: { DC2: 1.5 } }]);
    expect(warnings).toEqual([expect.stringContaining('ignored the customer of 1')]);
  });

  it('finds a customer whose leading zeros were lost, and plants in a list', async () => {
    const { instance } = await readBook('id,customer,qty,due,plants\nA,7,5,9,"p2, P1"');
    expect(instance.orders).toEqual([{ ...ORDER, customer: '007', plants: ['P2', 'P1'] }]);
  });

  it('reports all its faults at once, each once, by its cell and in row order', async () => {
    const text = 'id,customer,qty,due\nA,Acne,x,9\nB,Acme,2,\n#REF!,Acme,1,9\nC,Acne,1,9';
    expect(await faultsOf(readBook(text))).toEqual([
      'book, row 2, column B ("customer"): unknown customer "Acne" (here and in 1 more place); did you mean "Acme"? ' +
        'If not, add it to the customers, or add a customer "*" for all that are not listed',
      'book, row 2, column C ("qty"): must be a number, not "x"',
      'book, row 3, column D ("due"): is missing',
      'book, row 4, column A ("id"): holds the spreadsheet error #REF!',
    ]);
  });

  it('is held to the capacity of the network, unless work is underway', async () => {
    const small = { centers: ['DC1', 'DC2'].map((id) => ({ id, unitTime: 1, capacity: 5 })) };
    const text = 'id,customer,qty,due\nA,Acme,5,9\nB,Acme,5,9\nC,Acme,2,9';
    expect(await faultsOf(readBook(text, {}, small))).toEqual([expect.stringContaining('2 short')]);
    expect((await readBook(text, { underway: true }, small)).instance.orders).toHaveLength(3);
  });

  it('may be empty of orders, but not of everything', async () => {
    expect(await readBook('id,qty,due\n')).toMatchObject({
      instance: { orders: [] },
      warnings: ['book: lists no orders'],
    });
    expect(await faultsOf(readBook(''))).toEqual(['book: is empty']);
  });

  it('may be a JSON list, and its network may lack orders', async () => {
    const json = file('net.json', JSON.stringify({ ...network(), orders: undefined }));
    const { instance } = await readInstance(json, { orders: file('orders.json', JSON.stringify([ORDER])) });
    expect(instance.orders).toEqual([ORDER]);
  });

  it('is read as the example’s ERP system exports it, through the mapping in the workbook', async () => {
    const { instance } = await readInstance(example('chair-works.xlsx'), {
      orders: example('chair-works-orders.csv'),
    }).then(asPlanned);
    expect(instance.orders).toHaveLength(25);
    expect(instance.orders[0]).toEqual({
      id: '004711',
      customer: 'Hotel Seeblick, Konstanz',
      demand: 120,
      due: 28,
      weight: 3,
    });
  });
});
