import { describe, expect, it } from 'vitest';
import { ANYONE, demands, PRODUCTS, read, warningsOf, works } from '../../support/books.js';
import { faultsOf } from '../../support/tables.js';

const first = async (...args: Parameters<typeof read>) => (await read(...args)).instance.orders[0];

describe('the headers of ERP systems', () => {
  it.each([
    [
      'Sales Document;Item;Material;Sold-to party;Ship-to party;Order Quantity;Open quantity;SU;Delivery Date',
      '4711;10;Stool;Birch;Alder;50;10;PC;23.03.2027',
    ],
    [
      'Verkaufsbeleg;Pos.;Material;Auftraggeber;Warenempfänger;Auftragsmenge;Offene Menge;ME;Lieferdatum',
      '4711;10;Stool;Birch;Alder;50;10;ST;23.03.2027',
    ],
    [
      'Document No.,Line No.,Type,No.,Sell-to Customer No.,Quantity,Outstanding Quantity,Shipment Date,Due Date',
      '4711,10000,Item,Stool,Alder,50,10,3/23/2027,4/22/2027',
    ],
    [
      'id,name,partner_id,commitment_date,order_line/product_id,order_line/product_uom_qty,order_line/qty_delivered',
      '__export__.so_9,4711,Alder,2027-03-23,[Stool] Oak stool,50,40',
    ],
    [
      'Internal ID,Document Number,Name,Item,Quantity,Quantity Fulfilled/Received,Expected Ship Date',
      '88,4711,Alder,Stool,50,40,3/23/2027',
    ],
    [
      'ID,Customer,Item Code (Items),Quantity (Items),Delivered Qty (Items),Delivery Date (Items)',
      '4711,Alder,Stool,50,40,23-03-2027',
    ],
    [
      'N° commande;Client;Article;Qté commandée;Reste à livrer;Date de livraison;Échéance',
      '4711;Alder;Stool;50;10;23/03/2027;22/04/2027',
    ],
    [
      'SO #,Account,Goods,Ordered,Outstanding,Cust. Req. Delivery Dt,Due Date',
      '4711,Alder,Stool,50,10,2027-03-23,2027-04-22',
    ],
    ['Order,Customer,SKU,Sales Order Qty,Still Open Qty,Due', '4711,Alder,Stool,50,10,2027-03-23'],
  ])('are understood: %s', async (header, row) => {
    const { instance, openQuantities } = await read(`${header}\n${row}`, {}, works(PRODUCTS));
    const lines = [{ product: 'Stool', demand: 10 }];
    expect(instance.orders).toEqual([{ id: '4711', customer: 'Alder', demand: 10, lines, due: 48 }]);
    expect(openQuantities).toEqual(['4711']);
  });
});

describe('of two likely columns', () => {
  it.each([
    [
      'Order,Customer,Quantity,Outstanding Quantity,Due\nA,Alder,9,5,9',
      'D ("Outstanding Quantity") for demand, not C ("Quantity")',
    ],
    ['Order,Customer,Qty,Due Date,Delivery Date\nA,Alder,5,99,9', 'E ("Delivery Date") for due, not D ("Due Date")'],
    ['Order,Bill-to,Ship-to,Qty,Due\nA,Birch,Alder,5,9', 'C ("Ship-to") for customer, not B ("Bill-to")'],
    ['ID,Order No,Customer,Qty,Due\n9001,A,Alder,5,9', 'B ("Order No") for id, not A ("ID")'],
    ['Order,Customer,Customer,Qty,Due\nA,70011,Alder,5,9', 'C ("Customer") for customer, not B ("Customer")'],
    ['Order,Customer,Qty,Delivered,Due\nA,Alder,9,4,9', '"Qty" less "Delivered" for demand'],
  ])('the one that a planner means is taken, and named: %s', async (text, choice) => {
    expect(await first(text)).toEqual({ id: 'A', customer: 'Alder', demand: 5, due: 9 });
    expect(await warningsOf(text)).toContain(choice);
  });

  it('a mapping keeps its meaning, and may name a letter', async () => {
    const text = 'Order,Customer,Qty,Qty,Shipped Qty,Open Qty,Due\nA,Alder,9,8,4,5,9';
    const { instance, warnings, openQuantities } = await read(
      text,
      {},
      works({ settings: { columns: { demand: 'D' } } }),
    );
    expect([instance.orders[0].demand, openQuantities]).toEqual([8, undefined]);
    expect(warnings.join()).not.toContain('took');
    expect(await faultsOf(read(text, { columns: { demand: 'Qty' } }))).toEqual([
      expect.stringMatching(/C \("Qty"\), D \("Qty"\).*letter/),
    ]);
  });

  it('the one with the network’s ids stays the id', async () => {
    const network = works({ orders: [{ id: '9001', customer: 'Alder', demand: 1, due: 1 }] });
    expect(await demands('Order No,Customer,Qty,Due,ID\nA1,Alder,1,9,9001\nA2,Birch,4,9,9002', {}, network)).toEqual({
      9001: 1,
      9002: 4,
    });
  });

  it('the next best fills the gaps, but a date of payment never does', async () => {
    const text =
      'Order,Customer,Ship-to,Qty,Promised Date,Requested Date\nA,Birch,Alder,1,2027-03-23,2027-03-22\nB,Birch,,1,1753-01-01,2027-03-24';
    expect((await read(text)).instance.orders).toMatchObject([
      { customer: 'Alder', due: 48 },
      { customer: 'Birch', due: 72 },
    ]);
    const rows = [...'ABCDE'].map((id) => `${id},Alder,1,${id === 'E' ? '' : '2027-03-23'},2027-04-22`);
    expect(await faultsOf(read(`Order,Customer,Qty,Delivery Date,Due Date\n${rows.join('\n')}`))).toEqual([
      'book, row 6, column D ("Delivery Date"): is missing',
    ]);
  });

  it('the buyer stands in for a ship-to party that is not listed, unless "*" does', async () => {
    const text = 'Order,Customer,Ship-to,Qty,Due\nA,Alder,Alder,1,9\nB,Alder,Building site,1,9';
    expect((await read(text)).instance.orders[1].customer).toBe('Alder');
    expect(await warningsOf(text)).toContain('took "Customer" for customer in 1 row');
    expect((await read(text, {}, works(ANYONE))).instance.orders[1].customer).toBe('Building site');
  });

  it('a setting says whether the quantity is open or the total', async () => {
    expect((await read('Order,Customer,Qty,Due\nA,Alder,5,9', { quantityIs: 'open' })).openQuantities).toEqual(['A']);
    expect(
      (await read('Order,Customer,Open Qty,Due\nA,Alder,5,9', { quantityIs: 'total' })).openQuantities,
    ).toBeUndefined();
  });
});

describe('a value that is implausible beside its column', () => {
  it.each(['13.2027', '13', '202713', '31.12.9999', '01.01.1900', '31.12.2049', '01.01.2000'])(
    'is refused as a date: %s',
    async (cell) => {
      const text = `Order;Customer;Qty;Delivery Date\nA;Alder;1;23.03.2027\nB;Alder;1;${cell}\nC;Alder;1;${cell}`;
      expect(await faultsOf(read(text))).toEqual([3, 4].map((row) => expect.stringContaining(`row ${row}, column D`)));
    },
  );

  it('is refused in a column of nothing but weeks', async () => {
    expect(await faultsOf(read('Order;Customer;Qty;Due\nA;Alder;1;13.2027'))).toEqual([
      expect.stringContaining('a week'),
    ]);
    const weeks = read('Order;Customer;Qty;KW\nA;Alder;1;13', { columns: { due: 'KW' } });
    expect(await faultsOf(weeks)).toEqual([expect.stringContaining('a week')]);
  });

  it.each([
    [';', '10.000', '40.000'],
    [';', '12', '40.000'],
    [',', '"10,000"', '"2,500"'],
    [',', '40', '1.250'],
  ])('is not guessed at between "%s" where it may be off by a thousand: %s, %s', async (separator, ...cells) => {
    const rows = [['Order', 'Customer', 'Qty', 'Due'], ...cells.map((cell, id) => [id, 'Alder', cell, '23.03.2027'])];
    const text = rows.map((row) => row.join(separator)).join('\n');
    expect(await faultsOf(read(text))).toEqual([expect.stringContaining('--decimal-mark')]);
    expect((await read(text, { decimalMark: 'comma' })).instance.orders).toHaveLength(2);
  });

  it('is named where it can be planned', async () => {
    expect(await warningsOf('Order,Customer,Qty,Due\nA,Alder,5,9\nB,Alder,12000,9\nC,Alder,8,9')).toContain(
      '12000 in row 3',
    );
    expect(await warningsOf('Order,Customer,Qty,Due,Weight\nA,Alder,5,9,1843.75')).toMatch(
      /kilograms.*--column weight=/,
    );
  });
});

describe('units of measure', () => {
  const text = (unit: string) =>
    `Order,Customer,Item,Qty,UoM,Due\nA,Alder,Stool,9,EA,9\nB,Alder,Stool,9,EA,9\nC,Alder,Stool,4,${unit},9\nD,Alder,Bench,1,KG,9`;

  it('are warned of where they differ, and refused where they do for one product', async () => {
    expect(await warningsOf(text('PAL'))).toContain('different units ("EA", "PAL", "KG")');
    expect(await warningsOf(text('pcs'), {}, works(PRODUCTS))).toBe('');
    expect(await faultsOf(read(text('PAL'), {}, works(PRODUCTS)))).toEqual([
      expect.stringContaining('row 4, column E ("UoM"): "Stool" is counted in "PAL" here, but in "EA"'),
    ]);
  });
});

describe('names that the network does not list', () => {
  const TEXT = 'Order,Customer,Item,Qty,Due\nA,Alder,Stool,1,9\nB,Dogwood,Sofa,2,9\nC,Dogwood,Sofa,3,9';

  it('are one fault each, with the remedy', async () => {
    expect(await faultsOf(read(TEXT, {}, works(PRODUCTS)))).toEqual([
      expect.stringMatching(
        /row 3, column B .*unknown customer "Dogwood" \(here and in 1 more place\).*add a customer "\*"/,
      ),
      expect.stringMatching(
        /row 3, column C .*unknown product "Sofa" \(here and in 1 more place\).*add a product "\*"/,
      ),
    ]);
  });

  it('are like the customer or product "*", as is an order with no customer', async () => {
    const { instance } = await read(TEXT, {}, works({ ...ANYONE, products: [{ id: '*', minLot: 5 }] }));
    expect(instance.customers?.at(-1)).toEqual({ id: 'Dogwood', transit: { DC1: 4 }, unlisted: true });
    expect(instance.products?.at(-1)).toEqual({ id: 'Sofa', minLot: 5, unlisted: true });
    expect((await first('Order,Qty,Due\nA,1,9', {}, works(ANYONE))).customer).toBe('*');
  });
});
