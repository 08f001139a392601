import { describe, expect, it } from 'vitest';
import { readInstance } from '../../../shared/files/read-instance.js';
import { readOrderBook } from '../../../shared/files/read-order-book.js';
import { bookFactsOf } from '../../../shared/model/instance/listing.js';
import { ANYONE, demands, read, warningsOf, works } from '../../support/books.js';
import { faultsOf, file } from '../../support/tables.js';

const OPEN = works({ ...ANYONE, products: [{ id: '*' }] });
const units = (text: string, options = {}) => demands(text, options, OPEN);
const columnsOf = async (text: string, network = OPEN) =>
  Object.fromEntries(
    (await read(text, {}, network)).orderBook?.choices?.map(({ field, header }) => [field, header]) ?? [],
  );
const doubtsOf = async (text: string, options = {}, network = OPEN) =>
  bookFactsOf((await readOrderBook(file('book', text), network, options)).instance.orders).doubts ?? [];

describe('a header', () => {
  it.each([
    'numero_pedido,codigo_cliente,codigo_articulo,cantidad_pedida,fecha_vencimiento',
    'NUMEROPEDIDO,CODCLIENTE,COD_PRODUCTO,CANTIDAD,FECHA_DE_ENTREGA_PREVISTA',
    'id_commande,Nom du client,Réf. produit,qte_commandee,date_echeance',
    'Nº do Pedido,Cód. Cliente,codigo_do_produto,Qtde.,data_entrega',
    "Numero dell'ordine,codice_cliente,Cod. articolo,qta_ordinata,data_scadenza",
    'auftrags_id,Kunden-ID,Produktnummer,Bestellte Menge,Wunsch-Lieferdatum',
    'poNo,custName,itemCode,Qty. to Ship,reqShipDt',
    'P.O. #,Cust #,Part #,QTYORD,Date of Delivery',
    'Reference,Customer,Product,Quantity To Produce,Deadline',
    'Work Order,Customer,Item To Manufacture,Qty To Manufacture,Planned End Date',
    'Fertigungsauftrag,Kunde,Material,Sollmenge,Eckendtermin',
    'Job No,Customer,Part,Build Qty,Due Date',
  ])('is known whatever its case, separators and small words: %s', async (header) => {
    const { instance } = await read(`${header}\nA1,Dogwood,chair,24,2027-03-23`, {}, OPEN);
    expect(instance.orders).toEqual([
      { id: 'A1', customer: 'Dogwood', demand: 24, lines: [{ product: 'chair', demand: 24 }], due: 48 },
    ]);
  });

  it('that is listed goes before one that is only like it', async () => {
    expect(await columnsOf('numero_pedido,Order No,poNo,Qty,Due\n7,A1,P9,5,9')).toMatchObject({ id: 'Order No' });
    expect(await columnsOf('ID,poNo,Qty,Due\n7,P9,5,9')).toMatchObject({ id: 'ID' });
  });

  it('that names a center is its lane, whatever else it could mean', async () => {
    const network = works({
      plants: [{ id: 'P1', unitTime: 1, transit: { RJ: 1 } }],
      centers: [{ id: 'RJ', unitTime: 1 }],
      customers: [],
    });
    expect(await demands('Order,Qty,Due,RJ\nA,5,9,3', {}, network)).toEqual({ A: 5 });
  });
});

describe('the quantity', () => {
  it.each([
    ['Qty,Invoiced,Backordered', '50,30,20', '12,0,12'],
    ['Qty,Invoiced,Backordered', '50,30,20', '12,,12'],
    ['Ordered,Qty Billed,B/O Qty', '50,30,20', '12,0,12'],
    ['Qty,Invoiced,Left', '50,30,20', '12,0,12'],
    ['Quantity,Qty Shipped,Qty Invoiced,Qty to Invoice', '50,30,10,40', '12,0,0,12'],
    ['Qty Ordered,Qty Cancelled,Qty Shipped', '80,30,30', '12,,0'],
    ['Auftragsmenge,Stornomenge,Geliefert', '80,30,30', '12,0,0'],
    ['cantidad,cantidad_cancelada,cantidad_entregada', '80,-30,30', '12,0,0'],
    ['Quantity,Qty To Deliver,To Deliver', '80,20,TRUE', '12,12,TRUE'],
    ['Quantity,To Deliver,Qty To Deliver', '80,1,20', '12,1,12'],
    ['Quantity,Delivered,To Deliver', '80,60,Yes', '12,0,Yes'],
    ['Qty,UOM,Conversion Factor,Stock Qty,Stock UOM,Delivered Qty', '3,Box,10,30,Nos,1', '12,Nos,1,12,Nos,0'],
    [
      'Outstanding Quantity,Quantity,Unit of Measure,Qty. per Unit of Measure,Quantity (Base)',
      '2,3,BOX,10,30',
      '12,12,PCS,1,12',
    ],
  ])('is what is left to deliver, in pieces, under %s', async (header, one, other) => {
    const text = `Order,Item,Due,${header}\nA,chair,9,${one}\nB,chair,9,${other}`;
    expect(await units(text)).toEqual({ A: 20, B: 12 });
    expect((await read(text, {}, OPEN)).openQuantities).toEqual(['A', 'B']);
    expect(await doubtsOf(text)).toEqual([]);
  });

  it('has a way back from each column that changes it', async () => {
    const text = 'Order,Due,Qty,Cancelled,Conversion Factor,Stock Qty\nA,9,10,4,12,120';
    expect(await units(text)).toEqual({ A: 72 });
    expect(await units(text, { columns: { cancelled: '', factor: '' } })).toEqual({ A: 10 });
    expect(await doubtsOf(text, { columns: { cancelled: '', factor: '' } })).toEqual([]);
  });

  it('keeps the meaning of a mapping, and asks about what is cancelled', async () => {
    const [text, options] = ['Order,Due,Qty,Qty Cancelled\nA,9,10,4', { columns: { demand: 'Qty' } }];
    expect(await units(text, options)).toEqual({ A: 10 });
    expect(await doubtsOf(text, options)).toMatchObject([{ code: 'ignored-column', orders: ['A'] }]);
  });

  it('tells the ledger that a row which is cancelled in full has not been shipped', async () => {
    const network = works({ ...ANYONE, orders: [{ id: 'B', customer: 'Alder', demand: 5, due: 9 }] });
    const text = 'Order,Customer,Due,Qty,Qty Cancelled\nA,Alder,9,10,0\nB,Alder,9,5,5';
    const { instance } = await readOrderBook(file('book', text), network);
    expect(bookFactsOf(instance.orders).otherRows).toMatchObject([{ number: 'B', state: 'cancelled' }]);
  });

  it('is found in the one row of thousands that has a cancellation', async () => {
    const rows = Array.from({ length: 4500 }, (_, index) => `A${index},9,10,${index === 1001 ? 4 : ''}`);
    expect((await read(`Order,Due,Qty,Qty Cancelled\n${rows.join('\n')}`, {}, OPEN)).orderBook?.units).toBe(44_996);
  });

  it.each([
    'Open Qty\nA,9,5.55E-17\nB,9,7.0000000001',
    'Qty,Shipped Qty\nA,9,0.30000000000000004,0.3\nB,9,1000007.1,1000000.1',
  ])('has no unit for the residue of a sum (%#)', async (text) =>
    expect(await units(`Order,Due,${text}`)).toEqual({ B: 7 }),
  );
});

describe('a column that is ignored, but could change what is made', () => {
  it.each([
    ['Qty Rejected', '4', '0', { A: 6, B: 5 }],
    ['Invoiced', '4', '0', { A: 6, B: 5 }],
    ['Qty Produced', '4', '0', { A: 6, B: 5 }],
    ['Backordered', '6', '5', { A: 6, B: 5 }],
    ['Units per Carton', '12', '1', { A: 120, B: 5 }],
    ['Quantity (Base)', '120', '5', { A: 120, B: 5 }],
    ['Deletion Flag', 'X', '', { B: 5 }],
    ['Motivo de cancelación', 'duplicado', '', { B: 5 }],
    ['Actual Delivery Date', '2027-03-01', '', { B: 5 }],
    ['Stage', 'Cancelled', 'Cutting', { B: 5 }],
    ['Avanzamento', 'Done', 'In progress', { B: 5 }],
    ['To Deliver', 'No', 'Yes', { B: 5 }],
    ['Status', 'Zrealizowane', 'Open', { B: 5 }],
  ])('raises a doubt, whose answer settles it: %s', async (header, one, other, answered) => {
    const text = `Order,Due,Qty,${header}\nA,9,10,${one}\nB,9,5,${other}`;
    expect(await units(text)).toEqual({ A: 10, B: 5 });
    const doubts = await doubtsOf(text);
    expect(doubts).toMatchObject([{ orders: ['A'], text: expect.stringContaining(`"${header}"`) }]);
    const { set } = doubts[0].answers[1];
    expect(await units(text, set)).toEqual(answered);
    expect(await doubtsOf(text, set)).toEqual([]);
  });

  it.each([
    ['Qty,Cancel Date', '10,2027-05-01', '5,2027-05-02'],
    ['Qty,Stock Qty', '10,400', '5,30'],
    ['Qty,UoM,Pack Size', '10,EA,12', '5,EA,6'],
    ['Qty,Payment Status', '10,Completed', '5,Pending'],
    ['Qty,Open Qty,Qty Cancelled', '10,6,4', '5,5,0'],
    ['Qty,Qty Rejected,Credit Hold', '10,0,No', '5,0,No'],
  ])('raises none under %s', async (header, one, other) => {
    expect(await doubtsOf(`Order,Due,${header}\nA,9,${one}\nB,9,${other}`)).toEqual([]);
  });

  it.each([
    ['Qty,Wysłano,Pozostało', '10,4,6', '5,0,5', { A: 6, B: 5 }],
    ['Qty,UoM,Pieces', '10,Box,120', '5,EA,5', { A: 120, B: 5 }],
  ])('raises one by its figures under %s', async (header, one, other, answered) => {
    const text = `Order,Due,${header}\nA,9,${one}\nB,9,${other}`;
    const doubts = await doubtsOf(text);
    expect(doubts).toHaveLength(1);
    expect(await units(text, doubts[0].answers[1].set)).toEqual(answered);
  });

  it('raises one where an open quantity does not allow for it, or its units are mixed', async () => {
    expect(await doubtsOf('Order,Due,Qty,Open Qty,Qty Cancelled\nA,9,10,10,4')).toHaveLength(1);
    expect(await doubtsOf('Order,Due,Qty,Sold as\nA,9,10,Box\nB,9,5,Each')).toHaveLength(1);
  });
});

describe('quantities that all end in zeros', () => {
  it('raise a doubt, where they are many', async () => {
    const text = (length: number) =>
      `Order,Due,Qty\n${Array.from({ length }, (_, at) => `A${at},9,${at + 1}00000`).join('\n')}`;
    expect(await doubtsOf(text(25))).toMatchObject([{ code: 'large-quantities' }]);
    expect(await doubtsOf(text(3))).toEqual([]);
  });
});

describe('the order number and the line', () => {
  it.each([
    ['__export__.mrp_production_41_0a1b2c3d', '__export__.mrp_production_42_4e5f6a7b'],
    ['3f2b8c1e-77aa-4c1d-9e0f-5d6c7b8a9f01', '9c1d2e3f-11bb-4a2c-8d7e-6f5a4b3c2d10'],
    ['41', '42'],
  ])('is no key such as %s, unless the network has that', async (one, other) => {
    const text = `ID,Reference,Quantity,Deadline\n${one},MO/00041,24,9\n${other},MO/00042,60,9`;
    expect(await units(text)).toEqual({ 'MO/00041': 24, 'MO/00042': 60 });
    const network = works({ ...ANYONE, orders: [{ id: one, customer: '*', demand: 1, due: 1 }] });
    expect(await columnsOf(text, network)).toMatchObject({ id: 'ID' });
  });

  it('is told from a product by restarting in each order', async () => {
    const text = (header: string) =>
      `sales_order,${header},material,qty,due\n1,000010,pump,5,9\n1,000020,motor,8,9\n2,000010,motor,4,9`;
    for (const line of ['item_number', 'Item No.', 'Item Code', 'Seq'])
      expect(await columnsOf(text(line))).toMatchObject({ line, product: 'material' });
    const products = 'Order,Item No,Qty,Due\n1,4711,5,9\n1,4712,8,9\n2,4711,4,9';
    expect(await columnsOf(products)).toMatchObject({ product: 'Item No' });
  });
});

describe('a row', () => {
  it.each(['Rj', 'RfR', 'Rej. Reason', 'Absagegr.', 'Motivo rechazo'])(
    'is left out by a code under %s',
    async (header) => {
      expect(await units(`Order,Item,Qty,${header},Due\n1,10,40,,9\n1,20,25,Z2,9\n2,10,30,03,9`)).toEqual({ 1: 40 });
    },
  );

  it.each(['Work Orders/Status', 'Operation Status', 'Invoices/Status', 'Status (Operations)', 'Vorgangsstatus'])(
    'stays although its %s is cancelled',
    async (header) => {
      const text = `Reference,Quantity,State,Deadline,${header}\nMO/1,40,In Progress,9,Cancelled\n,,,,Ready\nMO/2,15,Confirmed,9,Ready`;
      expect(await units(text)).toEqual({ 'MO/1': 40, 'MO/2': 15 });
      expect(await doubtsOf(text)).toEqual([]);
    },
  );

  it('is left out by the status of its work order, in a list of work orders', async () => {
    expect(await units('Work Order,Qty,Due,Work Order Status\nW1,4,9,Cancelled\nW2,5,9,Open')).toEqual({ W2: 5 });
  });

  it.each(['Delivery Date (Items)', 'Order Lines/Delivery Date', 'Items/Delivery Date', 'Line Delivery Date'])(
    'is due by its own %s, or else by its order’s',
    async (header) => {
      const text = `ID,Delivery Date,Item,Qty,${header}\nS1,2027-03-31,panel,10,2027-03-24\n,,panel,30,2027-03-26\n,,panel,5,`;
      expect((await read(text, {}, OPEN)).instance.orders.map(({ demand, due }) => [demand, due])).toEqual([
        [10, 72],
        [30, 120],
        [5, 240],
      ]);
    },
  );

  it('takes no date from above where each line has its own, and says so elsewhere', async () => {
    const text = (second: string) =>
      `Order,Customer,Item,Qty,Due\nA,Alder,chair,10,2027-03-23\nA,Alder,stool,20,${second}\nA,Alder,table,40,`;
    expect(await faultsOf(read(text('2027-04-20')))).toEqual(['book, row 4, column E ("Due"): is missing']);
    expect(await warningsOf(text('2027-03-23'))).toContain('due date of an earlier row of the order for 1 row');
  });
});

describe('names that fall to "*"', () => {
  const network = works({
    customers: ['Gasthof Adler, Innsbruck', 'Müller & Söhne GmbH', 'C-1001', '*'].map((id) => ({
      id,
      transit: { DC1: 4 },
    })),
    products: ['ST-160', 'Armchair', 'Shirt M', '*'].map((id) => ({ id })),
  });
  const text = (customer: string, product: string) => `Order;Customer;Product;Qty;Due\nA;${customer};${product};5;9`;

  it.each([
    ['Gasthof Adler Innsbruck', 'ST160'],
    ['Gasthof Alder, Innsbruck', 'ST-16O'],
    ['Gasthof Adler', 'Armchiar'],
    ['Mueller und Soehne', 'Armchairs'],
    ['C1001', 'st_160'],
  ])('are asked about where they resemble a listed one: %s, %s', async (...names) => {
    expect((await doubtsOf(text(...names), {}, network)).map(({ topic }) => topic)).toEqual([
      `customer=${names[0]}`,
      `product=${names[1]}`,
    ]);
    expect(await warningsOf(text(...names), {}, network)).toContain('did you mean');
  });

  it.each([
    ['C-1002', 'ST-180'],
    ['Gasthof Hirsch, Bozen', 'Shirt L'],
  ])('are only counted where they are other things: %s, %s', async (customer, product) => {
    expect(await doubtsOf(text(customer, product), {}, network)).toEqual([]);
    expect((await read(text(customer, product), {}, network)).orderBook?.unlisted).toEqual({
      customers: { count: 1, names: [customer] },
      products: { count: 1, names: [product] },
    });
  });

  it('are asked about in a JSON list too', async () => {
    const list = JSON.stringify([{ id: 'A', customer: 'C1001', demand: 1, due: 9 }]);
    expect(await doubtsOf(list, {}, network)).toMatchObject([{ code: 'similar-name' }]);
  });
});

describe('what a reading says of itself', () => {
  it('is each choice with its reason and rivals, and examples of the rows', async () => {
    const text = 'Num,Qty,Invoiced,Backordered,Due,Memo\n1,50,30,20,9,rush\n2,8,8,0,9,';
    const { orderBook } = await read(text, {}, OPEN);
    expect(orderBook?.choices).toContainEqual({
      ...{ field: 'demand', header: 'Backordered', letter: 'D', cells: ['20', '0'] },
      why: 'it is "Qty" less "Invoiced" in every row',
      rivals: [{ header: 'Qty', letter: 'B', cells: ['50', '8'] }],
    });
    expect(orderBook).toMatchObject({
      ignoredColumns: [{ letter: 'B' }, { header: 'Memo', cells: ['rush'] }],
      sampleRows: [{ row: 2, cells: ['1', '30', '20', '9'], units: 20 }],
      sampleLeftOut: [{ reason: 'nothing left to deliver', rows: [3] }],
    });
  });

  it('is, where columns are missing, the likeliest ones and the command that stores them', async () => {
    const network = file('my works.json', JSON.stringify(OPEN));
    const orders = file('book', 'Zamówienie,Cena,Ilość $,Na kiedy\nZ-1,9.99,40,2027-03-23\nZ-2,4.50,15,2027-03-24');
    const faults = await faultsOf(readInstance(network, { orders }));
    expect(faults[1]).toContain('the likeliest are C ("Ilość $") with "40", "15", or B ("Cena")');
    expect(faults[2]).toContain(
      'dueline convert "my works.json" --column id=Zamówienie --column demand=C --column "due=Na kiedy" --out "my works-mapped.json"',
    );
  });
});
