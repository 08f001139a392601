import fc from 'fast-check';
import { readSheet } from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { readInstance } from '../../shared/files/read-instance.js';
import { instanceCsvFiles, instanceWorkbook, instanceZip } from '../../shared/files/write-instance.js';
import type { Instance } from '../../shared/model/instance/instance.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { instances, MODEST } from '../support/random-instance.js';
import { example, file, network } from '../support/tables.js';

async function expectRoundTrip(instance: Instance) {
  for (const content of [instanceZip(instance), await instanceWorkbook(instance)])
    expect((await readInstance(file('copy', content))).instance).toEqual(instance);
}

const AWKWARD = [
  ...[
    '=1+1',
    "'=1",
    '-5',
    '@x',
    '</script><b>',
    '007',
    '7',
    '1.250',
    '1e3',
    '2027-03-01',
    ' a ',
    'a',
    'A',
    'a\nb',
    'a\r\nb',
  ],
  ...[
    'a;b',
    'a,b',
    '"a"',
    '="a"',
    '"',
    '\\',
    'id',
    'due',
    'Qty',
    'hours',
    'to a',
    'a (h)',
    'd',
    'Total',
    '#N/A',
    '-',
    'sep=;',
  ],
  ...['constructor', 'toString', '_x0041_', '\0', '\u00a0', 'e\u0301', '😀', '\ud800', '\u0085', '東京', 'TRUE'],
];

function instanceCalled([plant, center, other, customer, order, second]: string[]) {
  return parseInstance({
    name: order,
    settings: { columns: { id: center, due: customer } },
    plants: [{ id: plant, unitTime: 1, downtime: [{ from: 1, to: 2 }], transit: { [center]: 1, [other]: 2 } }],
    centers: [center, other].map((id) => ({ id, unitTime: 1 })),
    customers: [{ id: customer, transit: { [other]: 3 } }],
    orders: [
      { id: order, demand: 1, due: 1, customer, plants: [plant] },
      { id: second, demand: 1, due: 1, transit: { [center]: 4 }, plants: [plant, plant] },
    ],
  });
}

describe('an instance written as tables', () => {
  it('is read back the same, whatever its optional fields', async () => {
    await fc.assert(fc.asyncProperty(instances(MODEST), expectRoundTrip), { seed: 5, numRuns: 25 });
  });

  it('is read back the same with each awkward id in each role', async () => {
    for (const first of AWKWARD.keys())
      await expectRoundTrip(
        instanceCalled(Array.from({ length: 6 }, (_, role) => AWKWARD[(first + role) % AWKWARD.length])),
      );
  });

  it('is read back the same with any text for its ids', async () => {
    const id = fc.oneof(fc.string({ unit: 'binary', minLength: 1 }), fc.string({ minLength: 1, maxLength: 4 }));
    const ids = fc.uniqueArray(
      id.filter((text) => text !== '__proto__'),
      { minLength: 6, maxLength: 6 },
    );
    await fc.assert(fc.asyncProperty(ids.map(instanceCalled), expectRoundTrip), { seed: 5, numRuns: 25 });
  });

  it.each(['minutes', 'hours', 'days'])('keeps every time exactly, in %s', async (timeUnit) => {
    const times = [0, 1 / 3, 1e-7, -30, 2, 2.5, 3, 24, 25, 46448, 46448.0000001, 20270302, 1e9];
    const orders = times.map((time) => ({ id: `O${time}`, demand: 1, due: time, release: time, customer: 'Acme' }));
    // The clocks go back at time 3 hours.
    await expectRoundTrip(network({ start: '2027-10-31T00:00', timeZone: 'Europe/Berlin', timeUnit, orders }));
    await expectRoundTrip(network({ start: undefined, timeUnit, orders }));
  });

  it('keeps its settings, and is not misread by those that are meant for its order books', async () => {
    const settings = {
      ...{ algorithms: ['sa', 'paper-vns'], timeLimit: 1.125, paperSa: { coolingRate: 0.9 }, freeze: 2.125 },
      ...{ columns: { demand: 'weight', plants: '' }, decimalMark: 'comma', serialDates: true, encoding: 'cp1251' },
    };
    const orders = [{ id: 'Größe', demand: 3, due: 46448, weight: 1.125, customer: 'Acme', plants: ['P1'] }];
    await expectRoundTrip(network({ start: undefined, settings, orders }));
  });

  it('holds no formula in CSV', () => {
    const text = instanceCsvFiles(instanceCalled(['=1', '+2', '-3', '@4', '=5', '=6'])).map(({ content }) =>
      String(content),
    );
    expect(text.join('\n')).toContain("'=5");
    expect(text.join('\n')).not.toMatch(/(^|[,"\ufeff])[=+@-]/m);
  });

  it('has real dates and text ids in a workbook, as another reader sees it', async () => {
    const { instance } = await readInstance(example('chair-works.xlsx'));
    const rows = await readSheet(Buffer.from(await instanceWorkbook(instance)), 'orders');
    expect(rows[3].slice(0, 4)).toEqual(['004713', 'Möbel Brandt, Hamburg', 240, new Date('2027-03-24')]);
  });
});
