import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { summaryOf } from '../../cli/support/summary.js';
import { loadProgress } from '../../shared/index.js';
import type { FactoryChange } from '../../shared/model/change/change.js';
import type { StoredCallOff } from '../../shared/model/ledger/ledger.js';
import type { Plan } from '../../shared/model/plan/plan.js';
import { scheduleCsv } from '../../shared/report/csv-files.js';
import { evidenceIn } from '../../shared/report/evidence.js';
import { planWorkbook } from '../../shared/report/plan-workbook.js';
import { reportPage } from '../../shared/report/report-page.js';
import type { Result } from '../../shared/report/result-files.js';
import { replan } from '../../shared/run/replan.js';
import { solve } from '../../shared/run/solve.js';
import { useBrowser } from '../support/browser.js';
import { scratchFolder } from '../support/cli.js';
import { dairy, yogurtOrder } from '../support/dairy.js';
import { resultOf } from './results.js';

const QUICK = { iterations: 100, runs: 1, algorithms: ['vns' as const], workers: 1 };
const INPUT = { ...dairy(), orders: ['A', 'B', 'C', 'D'].map((id, index) => yogurtOrder(id, 300, 7 + 3 * index)) };
const REPORTS: FactoryChange[] = [
  { type: 'progress', order: 'A', shipped: 300, at: 11 },
  { type: 'progress', order: 'B', plant: 'Line', made: 300, at: 11 },
];

/** By hour 11, A is reported shipped and B made. Nothing is heard of C, which has left too, or of D, which is begun. */
function replanned(now = 11): Promise<Result> {
  const { instance, plan } = resultOf(INPUT);
  return replan(instance, plan, { ...QUICK, now, changes: REPORTS });
}

describe('the evidence for a shipment', () => {
  const [lot] = resultOf(INPUT).plan.orders[0].lots;
  const entry = (id: string, packEnd: number) => ({ ...resultOf(INPUT).plan.orders[0], id, packEnd });
  const planWith = (...callOffs: Partial<StoredCallOff>[]): Plan => ({
    ...resultOf(INPUT).plan,
    orders: [entry('A', 1), entry('A+1', 2)],
    ledger: {
      version: 1,
      orders: [{ number: 'A', callOffs: callOffs.map((some, id) => ({ id, units: 10, due: 0, ...some })) }],
    },
  });
  const reported = (plan: Plan) => ['A', 'A+1'].filter(evidenceIn(plan).isShipmentReported);
  const shipped = (units: number) => ({ units, at: 5, source: 'floor' });

  it('covers the shares that left first', () => {
    const shares = [
      { id: 'A+1', units: 4 },
      { id: 'A', units: 6 },
    ];
    const covered = [5, 6, 10].map((units) => reported(planWith({ shares, shipped: shipped(units) })));
    expect(covered).toEqual([[], ['A'], ['A', 'A+1']]);
  });

  it('must be there for every call-off, and be more than presumed', () => {
    expect(reported(planWith({ shipped: shipped(10) }, {}))).toEqual([]);
    expect(reported(planWith({ shipped: { ...shipped(10), isPresumed: true } }))).toEqual([]);
  });

  it('is the history’s in a plan with no ledger', () => {
    expect(reported({ ...planWith(), ledger: undefined, history: { shipped: ['A+1'] } })).toEqual(['A+1']);
  });

  it('is not needed for a lot whose account was reported once it had ended', () => {
    const isReported = (at: number, plant = lot.plant) => {
      const reports = [{ order: 'A', product: lot.product, plant, units: 1, at }];
      return evidenceIn({ ...planWith({ part: 'A/10' }), history: { reports } }).isLotReported('A/10', lot);
    };
    expect([isReported(lot.end), isReported(lot.end - 1), isReported(lot.end, 'Other')]).toEqual([true, false, false]);
  });
});

describe('reported and assumed work', () => {
  const open = useBrowser();

  it('is told apart in the last column of schedule.csv', async () => {
    const { instance, plan } = await replanned();
    const rows = scheduleCsv(instance, plan)
      .trimEnd()
      .split(/\r?\n/)
      .map((row) => row.split(','));
    const bases = (step: string) => rows.filter((row) => row[1] === step).map((row) => row.at(-1));
    expect(rows[0].at(-1)).toBe('basis');
    expect(bases('make')).toEqual(['reported', 'reported', 'assumed', '']);
    for (const step of ['pack', 'deliver']) expect(bases(step)).toEqual(['reported', 'assumed', 'assumed', '']);
  });

  it('has no column where no work is past', async () => {
    const { instance, plan } = await solve(INPUT, { ...QUICK, now: 5 });
    expect(scheduleCsv(instance, plan)).not.toContain('basis');
  });

  it('is told apart in plan.xlsx, which still reads as a work list', async () => {
    const { instance, plan } = await replanned();
    const workbook = Buffer.from(planWorkbook(instance, plan));
    expect((await readWorkbook(workbook)).map(({ data }) => data.map((row) => row.at(-1)))).toEqual([
      ['Basis', 'reported', 'assumed', 'assumed', null],
      ['Basis', 'reported', 'reported', 'assumed', null],
      ['Basis', 'reported', 'assumed', 'assumed', null],
    ]);

    const [header, ...rows] = (await readWorkbook(workbook))[1].data;
    expect(rows.map((row) => row[header.indexOf('Status')])).toEqual(['done', 'done', 'done', 'in progress']);
    rows[3][header.indexOf('Made')] = 120;
    const file = join(scratchFolder(), 'line.csv');
    writeFileSync(file, [header, ...rows].map((row) => row.join(',')).join('\n'));
    const { sheets } = await loadProgress(file, { instance, plan });
    expect(sheets[0].reports).toMatchObject([{ order: 'D', plant: 'Line', made: 120 }]);
  });

  it('is told apart among the orders that leave the plan', async () => {
    const result = await replanned(24 * 20);
    expect(summaryOf(result, 'out')).toMatch(/gone +4 +B \(assumed delivered\)/);
    const page = await open(reportPage(result.instance, result.plan, result.report));
    expect(await page.locator('.id-lists').innerText()).toMatch(
      /Delivered as reported.* 1\s+A\s+Assumed delivered.* 3\s+B/,
    );
  });

  it('is told apart in an order’s details', async () => {
    const { instance, plan, report } = await replanned();
    const page = await open(reportPage(instance, plan, report));
    const badgesOf = async (id: string) => {
      await page.fill('#search', id);
      await page.keyboard.press('Enter');
      return page.locator('#path .badge').allInnerTexts();
    };
    expect(await badgesOf('B')).toEqual(['assumed shipped', 'reported done', 'assumed done']);
    expect(await badgesOf('D')).toEqual(['in progress']);
  });
});
