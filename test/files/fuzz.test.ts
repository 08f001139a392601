import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readProgress } from '../../shared/files/progress/read-progress.js';
import { readInstance } from '../../shared/files/read-instance.js';
import { readOrderBook } from '../../shared/files/read-order-book.js';
import { instanceZip } from '../../shared/files/write-instance.js';
import { parseChanges } from '../../shared/model/change/change.js';
import { InputError } from '../../shared/model/faults.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { jsonText } from '../../shared/model/json-text.js';
import { Random } from '../../shared/solver/random.js';
import { smallPlan } from '../support/small-plan.js';
import { example, file, network as smallNetwork, zip } from '../support/tables.js';
import { HTML_BOOK, MHTML_BOOK, savedBook, XML_BOOK } from './formats/books.js';

/** Set FUZZ_RUNS for a longer search. */
const RUNS = Number(process.env.FUZZ_RUNS ?? 80);
const SPLINTERS = [
  ...[
    '"',
    ',',
    ';',
    '\t',
    '\n',
    '\r',
    '\0',
    ' ',
    '-',
    '.',
    '<',
    '>',
    '&#99999999;',
    '{',
    '[',
    '\\',
    '\xff',
    '\xc3',
    '',
  ],
  ...['0', '-1', '1e999', '99999999999', '1.250', '1,5', 'null', '[]', '{}', '""', '__proto__', 'constructor', '#REF!'],
  ...['Total', 'id', 'start', '31/02/2027', '9999-12-31', '0000-00-00', '24:00', '46448', 'sep=', 'Kassel', 'Ulm'],
  ...['"99999999999"', '"65536"', '<table>', '</table>', '<tr>', '<td rowspan=9 colspan=9>', '<!--', '=\n', '--B'],
];

function mutated(content: Uint8Array, random: Random) {
  let text = Buffer.from(content).toString('latin1');
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const [at, length] = [random.below(text.length + 1), random.below(40)];
    const [before, after] = [text.slice(0, at), text.slice(at)];
    const splinter = SPLINTERS[random.below(SPLINTERS.length)];
    text = [
      () => before + splinter + after,
      () => before + after.replace(/\b[\w.:-]+/, splinter),
      () => before + after.replace(/\b\d[\w.:-]*/, splinter),
      () => before + after.replace(/"[^"]*"/, splinter),
      () => before + String.fromCharCode(random.below(256)) + after.slice(1),
      () => before + after.slice(length),
      () => before + after.slice(0, length) + after,
      () => before,
    ][random.below(8)]();
  }
  return Buffer.from(text, 'latin1');
}

function mutatedInside(archive: Uint8Array, random: Random, only?: string) {
  const files = unzipSync(archive);
  const name = only ?? Object.keys(files)[random.below(Object.keys(files).length)];
  return zip({ ...files, [name]: mutated(files[name], random) });
}

/** Keeps every byte in its place, so that a binary file is still read far enough to meet the damage. */
function overwritten(content: Uint8Array, random: Random) {
  const bytes = Buffer.from(content);
  for (let edits = 1 + random.below(12); edits > 0; edits--)
    bytes[random.below(bytes.length)] = [0, 0x7f, 0xff, random.below(256)][random.below(4)];
  return bytes;
}

function expectNamedFault(error: Error, seed: number) {
  if (!(error instanceof InputError)) throw new Error(`seed ${seed}`, { cause: error });
  expect(error.message, `seed ${seed}`).toMatch(/^input\.\w+.*: \S/);
  expect(error.message, `seed ${seed}`).not.toMatch(/undefined|NaN|\[object/);
}

const workbook = example('chair-works.xlsx').content;
const { instance: network } = await readInstance(file('x', workbook));
const [json, tables, book] = [
  Buffer.from(jsonText(network)),
  instanceZip(network),
  example('chair-works-orders.csv').content,
];

const readBook = (content: Uint8Array) =>
  readOrderBook(file('input.xls', content), smallNetwork(), { columns: { id: 'Order' } });

describe('a damaged example ends in an instance or a named fault', () => {
  it.each<[string, (random: Random) => ReturnType<typeof readInstance>, number?]>([
    ['JSON', (random) => readInstance(file('input.json', mutated(json, random)))],
    ['an order book', (random) => readOrderBook(file('input.csv', mutated(book, random)), network)],
    ['the CSV files of a zip', (random) => readInstance(file('input.zip', mutatedInside(tables, random)))],
    ['the XML of a workbook', (random) => readInstance(file('input.xlsx', mutatedInside(workbook, random)))],
    ['the bytes of a workbook', (random) => readInstance(file('input.xlsx', mutated(workbook, random)))],
    ['the XML of an .ods workbook', (random) => readBook(mutatedInside(savedBook('ods'), random, 'content.xml'))],
    ['an XML workbook', (random) => readBook(mutated(Buffer.from(XML_BOOK), random))],
    ['a web page', (random) => readBook(mutated(Buffer.from(HTML_BOOK), random))],
    ['a web archive', (random) => readBook(mutated(Buffer.from(MHTML_BOOK), random))],
    // Each run starts a worker.
    ['the bytes of an .xls workbook', (random) => readBook(overwritten(savedBook('xls'), random)), RUNS / 8],
  ])(
    'as %s',
    async (_, read, runs = RUNS) => {
      for (let seed = 0; seed < runs; seed++) {
        const outcome = await read(new Random(seed)).catch((error: unknown) => error as Error);
        if (outcome instanceof Error) expectNamedFault(outcome, seed);
        else expect(parseInstance(JSON.parse(jsonText(outcome.instance))), `seed ${seed}`).toEqual(outcome.instance);
      }
    },
    RUNS * 1500,
  );
});

describe('damaged progress ends in sound reports or a named fault', () => {
  it.each([
    ['a table', 'Order,Plant,Made,Shipped,As of\nA,P1,4,2,9\nB,,1,,9\nD,P2,0,0,\n'],
    ['a plant’s list', 'Order to make at P1,Units,Status,Made,Plan\nA,4,done,,x\nA,4,,3,x\nC,4,,0,x\n'],
    ['a center’s list', 'Order to pack at DC1,Units,Shipped,Plan\nA,4,4,x\nB,4,1,x\nC,4,0,x\n'],
  ])('as %s', async (_, text) => {
    for (let seed = 0; seed < RUNS; seed++) {
      const damaged = file('input.csv', mutated(Buffer.from(text), new Random(seed)));
      const outcome = await readProgress(damaged, smallPlan()).catch((error: unknown) => error as Error);
      if (outcome instanceof Error) expectNamedFault(outcome, seed);
      else {
        // The replan finds the plant of a row that names none.
        const reports = outcome.sheets.flatMap((sheet) =>
          sheet.reports.map((report) => ({ ...report, plant: report.plant ?? 'P1' })),
        );
        expect(parseChanges(reports), `seed ${seed}`).toEqual(reports);
      }
    }
  });
});
