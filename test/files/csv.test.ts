import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { faultsOf, readBook } from '../support/tables.js';
import { cellsIn } from './formats/books.js';

const PLAIN = 'id,customer,demand,due,weight\n007,Café Müller,1250,2027-03-02,1.5\nA2,Acme,12,2027-03-14,2\n';
const ORDERS = [
  { id: '007', customer: 'Café Müller', demand: 1250, due: 48, weight: 1.5 },
  { id: 'A2', customer: 'Acme', demand: 12, due: 336, weight: 2 },
];
const semicolons = PLAIN.replaceAll(',', ';');

describe('a CSV file as people save it', () => {
  it.each<[string, string | Buffer]>([
    ['a byte order mark', `\ufeff${PLAIN}`],
    ['UTF-16', iconv.encode(PLAIN.replaceAll(',', '\t'), 'utf-16le', { addBOM: true })],
    ['big-endian UTF-16', iconv.encode(PLAIN, 'utf-16be', { addBOM: true })],
    ['UTF-16 with no mark', iconv.encode(PLAIN, 'utf-16le')],
    ['a Windows code page', iconv.encode(PLAIN, 'windows-1252')],
    ['semicolons', semicolons],
    ['bars', PLAIN.replaceAll(',', '|')],
    ['a line that declares the separator', `sep=^\r\n${PLAIN.replaceAll(',', '^')}`],
    ['Windows line ends', PLAIN.replaceAll('\n', '\r\n')],
    ['old Mac line ends', PLAIN.replaceAll('\n', '\r')],
    ['mixed line ends, and none at the end', PLAIN.replace('\n', '\r\n').trimEnd()],
    ['decimal commas and thousands points', semicolons.replace('1.5', '1,5').replace('1250', '1.250')],
    ['no-break spaces between thousands', semicolons.replace('1250', '1\u202f250')],
    ['quoted thousands commas', PLAIN.replace('1250', '"1,250"')],
    ['quotes and spaces around every cell', PLAIN.replace(/[^,\n]+/g, ' "$&" ')],
    ['other letter case', PLAIN.replace(/^.*/, 'ID,Customer,DEMAND,Due,Weight').replace('Café Müller', 'CAFÉ  MÜLLER')],
    ['decomposed accents', PLAIN.normalize('NFD')],
    ['no-break spaces and padding', PLAIN.replace('Café Müller', '\u00a0Café\u00a0Müller\0')],
    ['titles that hold other separators', `Orders, March, all\nBy: Ann, Sales\n\n${semicolons}`],
    ['empty rows and columns', `,,\n${PLAIN.replace(/^(?=.)/gm, ',').replaceAll('\n', ',\n \n,,,\n')}`],
    ['the header repeated on each page', PLAIN.replace('A2', 'id,customer,demand,due,weight\nA2')],
    ['a row of units', PLAIN.replace('007', ',,pcs,,\n007')],
    ['a row of totals', `${PLAIN}Total,,1262,,3.5\n`],
    ['subtotals', `${PLAIN.replace('A2', 'Subtotal,,1250,,\nA2')},Subtotal,12,,\nTotal,,1262,,\n`],
    ['ruled lines', `${PLAIN.replace('007', '--,--------,------,---,------\n007')}==========\n`],
    ['Ctrl-Z at the end', `${PLAIN}\x1a`],
    [
      'what a database writes for no date',
      PLAIN.replace('weight', 'weight,release').replace('1.5', '1.5,NULL').replace(',2\n', ',2,00.00.0000\n'),
    ],
    ['an id kept as text by a formula', PLAIN.replace('007', '"=""007"""')],
    ['inch marks in an ignored column', PLAIN.replace('weight', 'weight,item').replace(/(1\.5|,2)\n/g, '$1,5" pipe\n')],
  ])('is read with %s', async (_, content) => {
    expect((await readBook(content)).instance.orders).toEqual(ORDERS);
  });

  it('keeps an empty cell between tabs in its place', async () => {
    const { instance } = await readBook('id\tweight\tdemand\tdue\tcustomer\nA\t\t5\t9\tAcme\n');
    expect(instance.orders).toEqual([{ id: 'A', demand: 5, due: 9, customer: 'Acme' }]);
  });

  it('drops a row of totals that is complete, but keeps an order that is only called Total', async () => {
    const book = 'id,demand,due,DC1\nA,5,9,1\nB,6,9,1\n';
    expect((await readBook(`${book}Total,11,18,2`)).warnings).toEqual(['book, row 4: ignored as a row of totals']);
    expect((await readBook(`${book}Total,7,8,3`)).instance.orders).toHaveLength(3);
  });

  it('does not take an order with no id for a subtotal because its customer is called Total', async () => {
    const book = 'id,customer,demand,due\n,Total,5,9\nB,Acme,6,9\nC,Acme,6,9\n';
    expect(await faultsOf(readBook(book))).toContain('book, row 2, column A ("id"): is missing');
  });

  it('is refused where a column of dates holds a code that would be decades away as a time', async () => {
    const book = 'id,customer,demand,Due date\nA,Acme,5,271115\n';
    expect(await faultsOf(readBook(book))).toEqual([expect.stringContaining('("Due date"): must be a date such as')]);
    expect((await readBook(book, { serialDates: false })).instance.orders[0].due).toBe(271115);
  });

  it('is refused where an unquoted separator has moved the cells', async () => {
    expect(await faultsOf(readBook('id,customer,demand,due\nA,Acme,1,250,30\n'))).toEqual([
      'book, row 2: has 5 cells, but the header has 4: put a cell that holds "," in quotation marks',
    ]);
    expect(await faultsOf(readBook('id,customer,demand,due,note\nA,Acme,1,250,30,\nB,Acme,1,30,\n'))).toHaveLength(1);
  });

  it.each(['x', '"x"'])('is refused where a stray quote would swallow the next row, up to %s', async (next) => {
    const book = `id,customer,demand,due,note\n\nA,Acme,1,2,"rush\nB,Acme,1,2,${next}\n`;
    expect(await faultsOf(readBook(book))).toEqual([expect.stringMatching(/^book, row 3: .*quotation mark/)]);
  });

  it.each([
    ['"Oak" finish', '"Oak" finish'],
    ['"Oak" and "Ash"', '"Oak" and "Ash"'],
    ['"Oak"-look', '"Oak"-look'],
    [' "Oak, dark" finish ', '"Oak, dark" finish'],
  ])('keeps the quoted word in %s, and the other rows’ quoting', async (cell, text) => {
    const book = `id,note,demand\nA,${cell},40\n "B" , "one, two" , "15" \nC,5" pipe,1\nD,"a ""b""\nc",2\n`;
    expect((await cellsIn(book, 'book.csv'))[0].slice(1)).toEqual([
      ['A', text, '40'],
      ['B', 'one, two', '15'],
      ['C', '5" pipe', '1'],
      ['D', 'a "b"\nc', '2'],
    ]);
  });

  it('counts rows as a spreadsheet shows them', async () => {
    const book = 'Title\n\nid,customer,demand,due,note\nA,Acme,1,2,"two\nlines"\n\n,,,,\nB,Acme,many,2,\n';
    expect(await faultsOf(readBook(book))).toEqual(['book, row 7, column C ("demand"): must be a number, not "many"']);
  });
});

describe('a code page', () => {
  const bookIn = (page: string, id: string, customer = 'Acme') =>
    iconv.encode(`id,customer,demand,due\n${id},${customer},1,2\n`, page);

  it.each([
    ['windows-1250', 'Plzeň'],
    ['windows-1251', 'Москва'],
    ['windows-1253', 'Αθήνα'],
    ['gbk', '北京'],
    ['cp932', '東京'],
    ['cp949', '서울'],
  ])('is told to be %s by the customers of the network', async (page, id) => {
    const { instance } = await readBook(bookIn(page, 'A', id), {}, { customers: [{ id, transit: { DC1: 1 } }] });
    expect(instance.orders[0].customer).toBe(id);
  });

  it.each([
    ['windows-1252', 'Größe-Été'],
    ['windows-1250', 'Łódź'],
    ['windows-1251', 'Заказ'],
  ])('is guessed to be %s from the text alone, with a warning', async (page, id) => {
    const { instance, warnings } = await readBook(bookIn(page, id));
    expect(instance.orders[0].id).toBe(id);
    expect(warnings).toEqual([expect.stringContaining(`read as ${page}`)]);
  });

  it('is asked for where it cannot be told, and then used', async () => {
    const book = bookIn('cp932', '注文表ケイ');
    expect(await faultsOf(readBook(book))).toEqual([expect.stringMatching(/^book, line 2: .*--encoding/)]);
    expect((await readBook(book, { encoding: 'shift_jis' })).instance.orders[0].id).toBe('注文表ケイ');
    expect(await faultsOf(readBook(book, { encoding: 'klingon' }))).toEqual([expect.stringContaining('"klingon"')]);
  });

  it('is not applied to a file that is UTF-8', async () => {
    expect((await readBook(PLAIN, { encoding: 'windows-1251' })).instance.orders).toEqual(ORDERS);
  });

  it('is refused where it is mixed with UTF-8', async () => {
    const book = Buffer.concat([Buffer.from(PLAIN), iconv.encode('Bé,Acme,1,2,1\n', 'windows-1252')]);
    expect(await faultsOf(readBook(book))).toEqual([expect.stringMatching(/^book, line 4: mixes UTF-8/)]);
  });
});
