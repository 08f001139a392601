import { describe, expect, it } from 'vitest';
import { readInstance } from '../../../shared/files/read-instance.js';
import { demands, PRODUCTS, read, warningsOf, works } from '../../support/books.js';
import { faultsOf, file, workbook } from '../../support/tables.js';

describe('the lines of an order', () => {
  const LINES = `
    Order No,Line,Customer,Item,Qty,Due Date
    A1,10,Alder,Stool,10,2027-03-23
    A2,10,Birch,Stool,40,2027-03-24
    A1,20,Alder,bench,5,2027-03-23
    A2,20,Birch,Stool,20,2027-03-26
    A1,30,Alder,Stool,1,2027-03-23`;

  it('add up where the network has no products, and part where their dates differ', async () => {
    expect(await demands(LINES)).toEqual({ A1: 16, 'A2/10': 40, 'A2/20': 20 });
  });

  it('add up by product', async () => {
    const { instance, orderBook } = await read(LINES, {}, works(PRODUCTS));
    expect(instance.orders[0].lines).toEqual([
      { product: 'Stool', demand: 11 },
      { product: 'Bench', demand: 5 },
    ]);
    expect(orderBook).toMatchObject({ rowsUsed: 5, rowsLeftOut: [], orders: 3, lines: 4, units: 76 });
    expect(orderBook?.columns).toContainEqual({ field: 'product', header: 'Item', letter: 'D' });
  });

  it('part by customer, and are numbered by due date where the file has no line numbers', async () => {
    const text = 'Order,Customer,Qty,Due\nA,Alder,1,9\nA,Birch,2,9\nA,Alder,3,5\nA/1,Alder,4,5';
    expect(await demands(text)).toEqual({ 'A/2': 3, 'A/3': 1, 'A/4': 2, 'A/1': 4 });
  });

  it('are counted once where a row repeats a line whole', async () => {
    expect(await demands(`${LINES}\nA2,20,Birch,Stool,20,2027-03-26`)).toMatchObject({ 'A2/20': 20 });
    expect(await warningsOf(`${LINES}\nA2,20,Birch,Stool,20,2027-03-29`)).toContain('the same line and quantity');
  });

  it('need a product each, or none', async () => {
    expect(await faultsOf(read(`${LINES}\nA1,40,Alder,,3,2027-03-23`, {}, works(PRODUCTS)))).toEqual([
      'book, row 7, column D ("Item"): is missing, while other rows of "A1" name a product',
    ]);
  });
});

describe('the layout of an export', () => {
  it.each([
    ['later lines with no order cells', 'A1,Alder,2027-03-23,Stool,10\n,,,Bench,5\n,,,,\nA2,Birch,2027-03-24,Stool,40'],
    ['later lines with the number alone', 'A1,Alder,2027-03-23,Stool,10\nA1,,,Bench,5\nA2,Birch,2027-03-24,Stool,40'],
    ['two lines of the same size', 'A1,Alder,2027-03-23,Stool,5\n,,,Bench,5\n,,,Bench,5\nA2,Birch,2027-03-24,Stool,40'],
    ['a row for the order above its lines', 'A1,Alder,2027-03-23,,\n,,,Stool,15\nA2,Birch,2027-03-24,,\nA2,,,Stool,40'],
    ['headings that name the customer', ',Alder,,,\nA1,,2027-03-23,Stool,15\n,Birch,,,\nA2,,2027-03-24,Stool,40'],
    [
      'headings with sums',
      'Alder (1),,,,15\nA1,Alder,2027-03-23,Stool,15\nBirch (1),,,,40\nA2,Birch,2027-03-24,Stool,40',
    ],
    [
      'labelled subtotals',
      'Alder,,,,\nA1,Alder,2027-03-23,Stool,15\nTotal for Alder,,,,15\nA2,Birch,2027-03-24,Stool,40\nA2 Ergebnis,,,,40\nPrinted on 22 March,,,,',
    ],
    [
      'bare subtotals',
      'A1,Alder,2027-03-23,Stool,10\n,,,Bench,5\n,,,,15\nA2,Birch,2027-03-24,Stool,40\n,Birch,,,40\n,,,,55',
    ],
    [
      'subtotals that repeat the order',
      'A1,Alder,2027-03-23,Stool,15\nA1,,,,15\nA2,Birch,2027-03-24,Stool,40\nA2,Birch,2027-03-24,,40',
    ],
    [
      'subtotals by day',
      'A1,Alder,2027-03-23,Stool,15\n,,2027-03-23,,15\nA2,Birch,2027-03-24,Stool,40\n,,2027-03-24,,40',
    ],
    [
      'subtotals labelled among the products',
      'A1,Alder,2027-03-23,Stool,15\nA1,Alder,2027-03-23,Order Total,15\nA2,Birch,2027-03-24,Stool,40\nA2,Birch,2027-03-24,Order Total,40\n,,,Grand Total,55',
    ],
  ])('may have %s', async (_, rows) => {
    const text = `Order Reference,Customer,Delivery Date,Order Lines/Product,Order Lines/Quantity\n${rows}`;
    for (const network of [works(), works(PRODUCTS), works({ products: [{ id: '*' }] })])
      expect(await demands(text, {}, network)).toEqual({ A1: 15, A2: 40 });
  });

  it('may be grouped beside its columns, and counts what it leaves out', async () => {
    const { orderBook } = await read(`
      Open Sales Orders by Customer
      ,Type,Num,Name,Qty,Due Date
      Alder,,,,,
      ,Sales Order,A1,Alder,10,03/23/2027
      ,Sales Order,A2,Alder,5,03/24/2027
      Total Alder,,,,15,
      TOTAL,,,,15,`);
    expect(orderBook).toMatchObject({ orders: 2, units: 15 });
    expect(orderBook?.rowsLeftOut).toEqual([
      { reason: 'headings and notes', rows: 1 },
      { reason: 'totals', rows: 2 },
    ]);
  });

  it.each([
    ['subtotals', 'A1,Alder,9,10\nA2,Alder,9,5\n,,,15\nA3,Birch,9,40\n,,,40\n,,,55', { A1: 10, A2: 5, A3: 40 }],
    ['lines', 'A1,Alder,9,10\n,,,10\n,,,3\nA2,Birch,9,40\n,,,7\n,,,70', { A1: 23, A2: 47 }],
    [
      'subtotals of described lines',
      'A1,Alder,9,10,Oak\n,,,10,X-1\n,,,20,\nBirch,,,4,\nA2,Birch,9,4,Ash',
      { A1: 20, A2: 4 },
    ],
  ])('may have rows of only a quantity, which are %s', async (_, rows, expected) => {
    expect(await demands(`Order,Customer,Due,Qty,Text\n${rows}`)).toEqual(expected);
  });

  it('may name each customer once, as a pivot table does', async () => {
    const { instance } = await read('Customer,Order,Qty,Due\nAlder,A1,1,9\n,A2,1,9\nBirch,A3,1,9');
    expect(instance.orders.map(({ customer }) => customer)).toEqual(['Alder', 'Alder', 'Birch']);
  });

  it('does not hide an order that lacks a cell, nor a product called Total', async () => {
    const top = 'Order,Customer,Item,Qty,Due\nA1,Alder,Stool,7,9\n';
    expect(await faultsOf(read(`${top}A2,Alder,,7,`))).toEqual([expect.stringContaining('row 3, column E')]);
    expect(await faultsOf(read(`${top},Birch,Stool,7,9`))).toEqual([expect.stringContaining('row 3, column A')]);
    expect(await demands(`${top}A1,Alder,Care Total,3,9`)).toEqual({ A1: 10 });
  });
});

describe('rows that are no open orders', () => {
  const withColumn = (header: string, open: string, closed: string) =>
    `Order,Customer,Qty,Due,${header}\nA1,Alder,100,9,${open}\nA2,Birch,400,soon,${closed}`;

  it.each([
    ['Status', 'Open', 'Cancelled'],
    ['Order Status', 'Partially Shipped', 'SHIPPED'],
    ['Status', 'Sales Order : Pending Fulfillment', 'Sales Order : Billed'],
    ['state', 'sale', 'cancel'],
    ['Line Status', 'Released', 'Closed - Short'],
    ['Lieferstatus', 'Teilgeliefert', '90 - Erledigt'],
    ['Statut', 'En cours', 'Annulée'],
    ['Overall Status', 'B', 'C'],
    ['Payment Status', 'Completed', 'Refunded'],
    ['Document Type', 'Order', 'Quote'],
    ['Completely Shipped', 'No', 'Yes'],
    ['Shipped', '0', '1'],
    ['Cancelled at', '', '2027-03-01 10:00:00 -0500'],
    ['Reason for Rejection', '', '02'],
  ])('are told by %s, as "%s" from "%s"', async (header, open, closed) => {
    const { instance, warnings } = await read(withColumn(header, open, closed));
    expect(instance.orders).toMatchObject([{ id: 'A1', demand: 100 }]);
    expect(warnings).toEqual([expect.stringContaining('left out 1 row')]);
  });

  const STATUSES =
    'Order,Customer,Qty,Due,Status\nA,Alder,1,9,Open\nB,Alder,2,9,On hold\nC,Birch,3,9,Closed\nD,Birch,4,9,';

  it('do not include those of an unknown status, which is named', async () => {
    expect(await demands(STATUSES)).toEqual({ A: 1, B: 2, D: 4 });
    expect(await warningsOf(STATUSES)).toContain('rows with Status "On hold" are taken for open orders');
  });

  it('are chosen by conditions in place of the guess, given or stored', async () => {
    expect(await demands(STATUSES, { where: { status: ['open', 'Closed'] } })).toEqual({ A: 1, C: 3 });
    expect(await demands(STATUSES, { where: { Customer: 'Birch' } })).toEqual({ C: 3, D: 4 });
    const stored = works({ settings: { where: { Status: 'Open,' } } });
    expect(await demands(STATUSES, {}, stored)).toEqual({ A: 1, D: 4 });
    expect(await demands(STATUSES, { allRows: true }, stored)).toEqual({ A: 1, B: 2, C: 3, D: 4 });
    expect(await faultsOf(read(STATUSES, { where: { Staus: 'Open' } }))).toEqual([
      'book: has no column "Staus", which --where names; did you mean "Status"?',
    ]);
  });

  it('include the later lines of an order whose first row alone has its status', async () => {
    const text = `
      Name,Email,Total,Financial Status,Currency,Created at,Lineitem quantity,Lineitem name,Lineitem sku,Shipping Name,Cancelled at,Id
      #1001,a@b.c,9,paid,EUR,2027-03-20 10:00:00 +0000,2,Oak stool,Stool,Alder,,7001
      #1001,,,,,2027-03-20 10:00:00 +0000,1,Bench,,,,
      #1002,a@b.c,9,paid,EUR,2027-03-21 10:00:00 +0000,5,Oak stool,Stool,,2027-03-21 11:00:00 +0000,7002
      #1002,,,,,2027-03-21 10:00:00 +0000,5,Bench,,,,`;
    const lines = [
      { product: 'Stool', demand: 2 },
      { product: 'Bench', demand: 1 },
    ];
    const { instance } = await read(text, { dueAfter: '3d' }, works(PRODUCTS));
    expect(instance.orders).toEqual([{ id: '#1001', customer: 'Alder', demand: 3, lines, due: 34 }]);
    expect(await faultsOf(read(text))).toEqual([expect.stringContaining('--due-after')]);
  });

  it('include those with nothing left to deliver, while a fraction is rounded up', async () => {
    const text = 'Order,Customer,Qty,Due\nA,Alder,0,\nB,Alder,5-,9\nC,Alder,(2),9\nD,Alder,12.5,9\nE,Alder,3 pcs,9';
    expect(await demands(text)).toEqual({ D: 13, E: 3 });
    expect(await warningsOf(text)).toMatch(/nothing left to deliver \(3\).*\n.*rounded up.*12.5 in row 5/);
  });
});

describe('a row that a filter hides', () => {
  const filtered = (rows: (string | number)[][], hidden: number[], others = {}) => {
    const cell = (value: string | number) =>
      typeof value === 'number' ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
    const xml = [['Order', 'Customer', 'Qty', 'Due'], ...rows].map(
      (cells, index) =>
        `<row r="${index + 1}"${hidden.includes(index) ? ' hidden="1"' : ''}>${cells.map(cell).join('')}</row>`,
    );
    const filter = `<autoFilter ref="A1:D${xml.length}"><filterColumn colId="1"><filters><filter val="x"/></filters></filterColumn></autoFilter>`;
    return workbook({ ...others, Orders: `<worksheet><sheetData>${xml.join('')}</sheetData>${filter}</worksheet>` });
  };
  const NETWORK = {
    plants: [
      ['id', 'unitTime', 'DC1'],
      ['P1', 1, 1],
    ],
    centers: [
      ['id', 'unitTime'],
      ['DC1', 1],
    ],
    customers: [
      ['id', 'DC1'],
      ['Alder', 1],
      ['Birch', 1],
    ],
  };
  const ROWS = [
    ['A', 'Alder', 10, 9],
    ['B', 'Birch', 20, 9],
    ['A', 'Alder', 5, 9],
    ['C', 'Cedar', 1, 'never'],
  ];

  it('adds no order, unless all rows are asked for', async () => {
    expect(await demands(filtered(ROWS, [2, 3, 4]))).toEqual({ A: 10 });
    expect(await warningsOf(filtered(ROWS, [2, 3, 4]))).toContain('hidden by a filter (3)');
    expect(await demands(filtered(ROWS.slice(0, 3), [2, 3]), { allRows: true })).toEqual({ A: 15, B: 20 });
  });

  it('is read, with a warning, in an instance’s own sheet', async () => {
    const { instance, warnings } = await readInstance(file('net', filtered(ROWS.slice(0, 2), [2], NETWORK)));
    expect([instance.orders.length, warnings]).toEqual([2, [expect.stringContaining('planned too')]]);
  });

  it('takes nothing from an order that is in the plan', async () => {
    const orders = Object.entries({ A: 15, B: 7, C: 2, D: 1 }).map(([id, demand]) => ({
      id,
      demand,
      due: 9,
      customer: 'Alder',
    }));
    const [book, network] = [filtered(ROWS, [2, 3, 4]), works({ orders })];
    expect(await demands(book, { underway: true }, network)).toEqual({ A: 15, B: 7, C: 2 });
    const fresh = await readInstance(file('net.json', JSON.stringify(network)), { orders: file('book', book) });
    expect(fresh.instance.orders).toMatchObject([{ id: 'A', demand: 10 }]);
  });
});
