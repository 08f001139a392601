import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { csvText } from '../shared/model/csv-text.js';
import type { Instance } from '../shared/model/instance/instance.js';
import { Timeline } from '../shared/model/time/timeline.js';
import { writeWorkbook } from '../shared/report/xlsx/write-workbook.js';
import { generateFactory } from '../shared/study/generate-factory.js';
import { printTable } from './bench.js';
import { inScratchFolder, libraryOf, runAlone } from './run-solve.js';

/** How the time and memory of reading an order book grow with its lines. Each book is read by a new process. */

type Rows = (string | number)[][];

/** A built earlier release, which reads the large books too. */
const released = process.argv.at(2);
const SIZES = [20_000, 200_000];
const LINES_PER_ORDER = 5;
const HEADER = ['Order no', 'Customer', 'Line', 'Product', 'Open qty', 'Delivery date', 'Status'];

const cells = (row: Rows[0], tag: (cell: string | number) => string): string => row.map(tag).join('');
const odsCell = (cell: string | number): string =>
  `<table:table-cell office:value-type="${typeof cell === 'number' ? `float" office:value="${cell}` : 'string'}"><text:p>${cell}</text:p></table:table-cell>`;

const WRITERS: Record<string, (rows: Rows) => string | Uint8Array> = {
  csv: (rows) => csvText([HEADER, ...rows]),
  xlsx: (rows) => writeWorkbook([{ name: 'orders', columns: HEADER.map((header) => ({ header, width: 12 })), rows }]),
  ods(rows) {
    const xml = [HEADER, ...rows].map((row) => `<table:table-row>${cells(row, odsCell)}</table:table-row>`).join('');
    return zipSync(
      { 'content.xml': Buffer.from(`<table:table table:name="orders">${xml}</table:table>`) },
      { level: 1 },
    );
  },
  html: (rows) =>
    `<table>${[HEADER, ...rows].map((row) => `<tr>${cells(row, (cell) => `<td>${cell}</td>`)}</tr>`).join('')}</table>`,
};

/** What reading the book adds to a process that has already loaded the library and the network. */
const READER = `const [library, network, book] = process.argv.slice(1);
  const { loadInstance, loadOrderBook } = await import(library);
  const { instance } = await loadInstance(network);
  const [began, held] = [process.cpuUsage(), process.resourceUsage().maxRSS];
  const { orderBook } = await loadOrderBook(book, instance);
  const { user, system } = process.cpuUsage(began);
  console.log(JSON.stringify([orderBook.lines, (user + system) / 1e6, (process.resourceUsage().maxRSS - held) / 1024]));`;

function rowsOf({ customers = [], products = [], start = '' }: Instance, lines: number): Rows {
  const timeline = new Timeline(start, {});
  const dates = Array.from({ length: 300 }, (_, day) => timeline.dateOf(24 * day).toFormat('dd.MM.yyyy'));
  return Array.from({ length: lines }, (_, index) => {
    const order = Math.floor(index / LINES_PER_ORDER);
    const [customer, product] = [customers[order % customers.length], products[index % products.length]];
    const line = 10 * (1 + (index % LINES_PER_ORDER));
    return [`SO${order}`, customer.id, line, product.id, 1 + ((index * 37) % 101), dates[order % dates.length], 'Open'];
  });
}

const results = await inScratchFolder(async (folder) => {
  const factory = generateFactory({ orders: 2000 });
  const network = join(folder, 'network.json');
  await writeFile(network, JSON.stringify({ ...factory, orders: [] }));
  const measure = async (format: string, lines: number, checkout?: string): Promise<number[]> => {
    const book = join(folder, `orders.${format}`);
    await writeFile(book, WRITERS[format](rowsOf(factory, lines)));
    const [read, ...figures] = await runAlone(READER, [libraryOf(checkout), network, book]);
    if (read !== lines) throw new Error(`${book} gave ${read} lines, not ${lines}`);
    return figures;
  };

  const rows: string[][] = [];
  for (const format of Object.keys(WRITERS)) {
    const [small, large] = [await measure(format, SIZES[0]), await measure(format, SIZES[1])];
    const compared = (index: number, digits: number): string[] => [
      small[index].toFixed(digits),
      large[index].toFixed(digits),
      (large[index] / small[index]).toFixed(1),
    ];
    const earlier = released === undefined ? [] : await measure(format, SIZES[1], released);
    const beside = earlier.map((figure, index) => (large[index] / figure).toFixed(2));
    rows.push([format, ...compared(0, 1), ...compared(1, 0), ...beside]);
  }
  return rows;
});

printTable(
  'Reading an order book of 20,000 and of 200,000 lines',
  [
    'format',
    'CPU s, small',
    'CPU s, large',
    'ratio',
    'MB, small',
    'MB, large',
    'ratio',
    ...(released === undefined ? [] : ['CPU ÷ released', 'MB ÷ released']),
  ],
  results,
);
