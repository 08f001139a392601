import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { dueline, projectPath, scratchFolder } from '../support/cli.js';

const PAPER = projectPath('examples/paper-example.json');
const WORKBOOK = projectPath('examples/chair-works.xlsx');

describe('dueline convert', () => {
  it('goes through a workbook, a folder and a zip, and back to the same JSON', async () => {
    const cwd = scratchFolder();
    await dueline(['convert', PAPER, '--to', 'xlsx'], { cwd });
    await dueline(['convert', 'paper-example.xlsx', '--to', 'csv', '--out', 'a/b'], { cwd });
    await dueline(['convert', 'a/b', '--out', 'c.zip'], { cwd });
    expect(readdirSync(join(cwd, 'a/b'))).toContain('orders.csv');
    expect(await dueline(['convert', 'c.zip'], { cwd })).toEqual({
      code: 0,
      stdout: readFileSync(PAPER, 'utf8'),
      stderr: '',
    });
  });

  it('gives the same instance in any time zone of the machine', async () => {
    const inZone = (TZ: string) => dueline(['convert', WORKBOOK], { env: { ...process.env, TZ } });
    const { stdout } = await inZone('Pacific/Auckland');
    // 30 March ends 8 days and 18 hours after the start by the clock, which has gone forward in between.
    expect(JSON.parse(stdout).orders[10].due).toBe(8 * 24 + 18 - 1);
    expect((await inZone('America/Los_Angeles')).stdout).toBe(stdout);
  });

  it('reads an order book by its flags, warns apart from the result, and stores the mapping', async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'erp.csv'), 'Doc;Client;a=b;Due;Note\n1;Wohnwerk Köln;1.250;04/03/2027;x');
    const flags = [
      '--column',
      'id=Doc',
      '--column',
      'demand=a=b',
      '--decimal-mark',
      'comma',
      '--date-order',
      'month-first',
    ];
    const { stdout, stderr } = await dueline(['convert', WORKBOOK, '--orders', 'erp.csv', ...flags], { cwd });
    expect(JSON.parse(stdout)).toMatchObject({
      settings: { columns: { id: 'Doc', demand: 'a=b' } },
      orders: [{ id: '1', demand: 1250, due: 12 * 24 + 18 - 1 }],
    });
    expect(stderr).toContain('ignored columns: "Note"');
  });

  it('stores how an export is read, so that `check` and `solve` then need no flag', async () => {
    const cwd = scratchFolder();
    const rows = [
      'Order,Customer,Qty,Due,Stage',
      'A,Wohnwerk Köln,5,90,Firm',
      'B,Wohnwerk Köln,7,90,Soft',
      'C,Elm,9,90,Firm',
    ];
    writeFileSync(join(cwd, 'erp.csv'), rows.join('\n'));
    await dueline(['convert', WORKBOOK, '--where', 'Stage=Firm,Held', '--set-aside', '--out', 'net.xlsx'], { cwd });
    const { stdout, stderr } = await dueline(['check', 'net.xlsx', '--orders', 'erp.csv'], { cwd });
    expect(stdout).toMatch(
      /1 order, 1 line and 5 units[^]*demand +column C +Qty[^]*Stage is not "Firm" or "Held" \(1\)/,
    );
    expect(stderr).toContain('Set aside: erp.csv, row 4, column B ("Customer"): unknown customer "Elm"');

    const flags = ['--orders', 'erp.csv', '--make-ahead', '2d', '--runs', '1', '--iterations', '10', '--json'];
    const report = JSON.parse((await dueline(['solve', 'net.xlsx', ...flags, '--out', 'run'], { cwd })).stdout);
    expect(report).toMatchObject({ orders: 1, setAside: [{ order: 'C' }], orderBook: { units: 5 } });
    expect(JSON.parse(readFileSync(join(cwd, 'run/instance.json'), 'utf8')).settings.makeAhead).toBe(48);
  });

  it.each(['net.json', 'net.xlsx', 'net.zip'])(
    'stores every reading flag in %s, which reads back the same',
    async (out) => {
      const cwd = scratchFolder();
      const network = {
        name: 'net',
        start: '2027-03-01T06:00',
        plants: [{ id: 'P', unitTime: 1.125, availableFrom: 46_447.0001, transit: { DC: 2.375 } }],
        centers: [{ id: 'DC', unitTime: 1.005 }],
        orders: [{ id: 'A', demand: 1250, due: 9e8, weight: 1.125, transit: { DC: 1 } }],
      };
      writeFileSync(join(cwd, 'in.json'), JSON.stringify(network));
      const flags = [
        '--decimal-mark comma --date-order month-first --serial-dates true --encoding windows-1250 --column line=',
        '--column id=Doc --where Stage=Firm, --all-rows --no-set-aside --quantity-is open --due-after 1.125d',
        '--min-lot 5 --make-ahead 2d',
      ].flatMap((line) => line.split(' '));
      expect((await dueline(['convert', 'in.json', ...flags, '--out', out], { cwd })).stderr).toMatch(
        /Stored in the settings: .*decimalMark/,
      );
      const { stdout, stderr } = await dueline(['convert', out], { cwd });
      expect(stderr).toBe('');
      expect(JSON.parse(stdout)).toMatchObject(network);
      expect(JSON.parse(stdout).settings).toEqual({
        ...{ decimalMark: 'comma', dateOrder: 'month-first', serialDates: true, encoding: 'windows-1250' },
        ...{ columns: { id: 'Doc', line: '' }, where: { Stage: ['Firm', ''] }, allRows: true, setAside: false },
        ...{ quantityIs: 'open', dueAfter: '1.125d', minLot: 5, makeAhead: 48 },
      });
    },
  );

  it.each([
    [[WORKBOOK, '--encoding', 'klingon', '--out', 'out.xlsx'], '--encoding: the encoding "klingon" is not one'],
    [['missing.json', '--out', 'out.xlsx'], 'missing.json: cannot be read: there is no such file'],
    [[PAPER, '--to', 'csv', '--out', 'out.xlsx'], 'ends in .xlsx, but --to is csv'],
    [[PAPER, '--column', 'colour=Red', '--out', 'out.xlsx'], 'Write field=Header'],
  ])('exits with 2 and writes nothing for %j', async (args, message) => {
    const cwd = scratchFolder();
    expect(await dueline(['convert', ...args], { cwd })).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
    expect(existsSync(join(cwd, 'out.xlsx'))).toBe(false);
  });

  it('warns of a lanes table that is left in the folder', async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'lanes.csv'), 'from,to,time');
    expect((await dueline(['convert', PAPER, '--to', 'csv', '--out', '.'], { cwd })).stderr).toContain(
      'lanes.csv is not part',
    );
  });

  it('replaces no file that it was not told to', async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'paper-example.xlsx'), 'mine');
    expect((await dueline(['convert', PAPER, '--to', 'xlsx'], { cwd })).code).toBe(2);
    expect(readFileSync(join(cwd, 'paper-example.xlsx'), 'utf8')).toBe('mine');
  });
});
