import type { Instance } from '../model/instance/instance.js';
import { rounded } from '../model/numbers.js';
import type { Plan } from '../model/plan/plan.js';
import { planStamp, WORK_SHEET, WORK_STATUS } from '../model/plan/work-sheet.js';
import { hasPastWork } from './evidence.js';
import { type Features, featuresOf } from './features.js';
import { figure } from './figures.js';
import { explainOrders } from './lateness/explain-orders.js';
import { describeLines, type OrderPath } from './lateness/order-path.js';
import { reasonFor } from './lateness/reason.js';
import { isSpreadsheetDate } from './wall-clock.js';
import { Wording } from './wording.js';
import { basisOf, shipmentBasisOf, statusOf, unitsOf, type Work, type WorkList, workLists } from './work-lists.js';
import { type Cell, type Sheet, type SheetColumn, writeWorkbook } from './xlsx/write-workbook.js';

interface Column<Row> extends SheetColumn {
  cell: (row: Row, index: number) => Cell;
}

/** Excel holds 1,048,576 rows in a sheet, and is slow to open a workbook with many more in all. */
const MOST_WORK_ROWS = 1_000_000;
const STATUS_TEXT = { done: WORK_STATUS.done, 'in progress': WORK_STATUS.inProgress, planned: '' };

/** plan.xlsx: each order's delivery, and then a work list for each site. */
export function planWorkbook(instance: Instance, plan: Plan, mostRows = MOST_WORK_ROWS): Uint8Array {
  const paths = explainOrders(instance, plan).sort((a, b) => a.delivered - b.delivered);
  const lists = workLists(instance, paths);
  const columns = new Columns(instance, plan);
  const rowsPerSite = fairShare(lists, mostRows);
  return writeWorkbook([
    sheetOf('Deliveries', columns.ofDeliveries(), paths),
    ...lists.map((list) => {
      const name = `${list.kind === 'plant' ? 'Plant' : 'Center'} ${list.site.id}`;
      return sheetOf(name, columns.ofWork(list), list.work, rowsPerSite);
    }),
  ]);
}

/** Programs read columns by their place, so those that only some instances have come after the others. */
class Columns {
  private readonly wording: Wording;
  private readonly features: Features;
  private readonly hasCustomers: boolean;
  private readonly hasPastWork: boolean;
  private readonly now: number;
  private readonly planName: string;

  constructor(instance: Instance, plan: Plan) {
    this.wording = new Wording(instance);
    this.features = featuresOf(instance, plan);
    this.hasCustomers = instance.orders.some(({ customer }) => customer !== undefined);
    this.hasPastWork = hasPastWork(plan);
    this.now = plan.now;
    const date = this.wording.clock?.read(plan.now)?.toISOString().slice(0, 16).replace('T', ' ');
    this.planName = `${planStamp(plan)} as of ${date ?? `time ${plan.now}`}`;
  }

  ofDeliveries(): Column<OrderPath>[] {
    const { wording, features } = this;
    const inUnit = (header: string): string => (wording.unit ? `${header} (${wording.unit})` : header);
    return present<OrderPath>([
      text('Order', ({ id }) => id),
      this.hasCustomers && text('Customer', ({ customer }) => customer, 26),
      { header: 'Units', width: 10, cell: unitsOf },
      text('Plants', ({ lots }) => [...new Set(lots.map(({ plant }) => plant))].join(', '), 24),
      text('Center', ({ center }) => center),
      this.time('Ships', ({ leaves }) => leaves),
      this.time('Delivered', ({ delivered }) => delivered),
      this.time('Due', ({ due }) => due, 'readDeadline'),
      { header: inUnit('Late by'), width: 17, kind: 'late', cell: ({ tardiness }) => tardiness },
      { header: 'Weight', width: 9, cell: ({ weight }) => weight },
      text('Why late', (path) => path.delay && reasonFor(path, path.delay, wording).text, 100),
      features.products && text('Products', describeLines, 40),
      features.trucks && this.time('Packed', ({ packEnd }) => packEnd),
      features.trucks && {
        header: inUnit('Wait for truck'),
        width: 24,
        kind: 'decimal',
        cell: ({ packEnd, leaves }) => rounded(leaves - packEnd),
      },
      this.hasPastWork && text('Basis', (path) => shipmentBasisOf(path, this.now), 12),
    ]);
  }

  ofWork({ site, kind }: WorkList<OrderPath>): Column<Work<OrderPath>>[] {
    const { features, now } = this;
    const isPlant = kind === 'plant';
    return present<Work<OrderPath>>([
      { header: 'No.', width: 7, cell: (_, index) => index + 1 },
      text(WORK_SHEET[isPlant ? 'orderAtPlant' : 'orderAtCenter'] + site.id, ({ order }) => order.id, 30),
      { header: WORK_SHEET.units, width: 10, cell: ({ units }) => units },
      this.time('Start', ({ from }) => from),
      this.time('End', ({ to }) => to),
      (isPlant || this.hasCustomers) &&
        text('Send to', ({ order }) => (isPlant ? order.center : order.customer), isPlant ? 16 : 26),
      this.time('Order due', ({ order }) => order.due, 'readDeadline'),
      features.products && isPlant && text(WORK_SHEET.product, ({ lot }) => lot?.product, 24),
      features.products && !isPlant && text('Products', ({ order }) => describeLines(order), 40),
      features.families && isPlant && text('Family', ({ lot }) => lot?.family),
      features.changeovers && isPlant && this.time('Changeover starts', ({ lot }) => lot?.changeover?.from),
      features.trucks && this.time('Truck leaves', ({ order, lot }) => (lot ?? order).leaves),
      now > 0 && text(WORK_SHEET.status, (work) => STATUS_TEXT[statusOf(work, now)], 13),
      { header: isPlant ? WORK_SHEET.made : WORK_SHEET.shipped, width: 10, kind: 'blank', cell: () => undefined },
      text(WORK_SHEET.plan, () => this.planName, 32),
      this.hasPastWork && text('Basis', (work) => basisOf(work, now), 12),
    ]);
  }

  private time<Row>(
    header: string,
    timeOf: (row: Row) => number | undefined,
    read: 'read' | 'readDeadline' = 'read',
  ): Column<Row> {
    const { wording } = this;
    const cell = (row: Row): Cell => {
      const time = timeOf(row);
      if (time === undefined || !wording.clock) return time;
      const date = wording.clock[read](time);
      return date && isSpreadsheetDate(date) ? date : wording.time(time);
    };
    return { header, width: Math.max(header.length + 2, wording.clock ? 21 : 12), cell };
  }
}

function text<Row>(header: string, cell: (row: Row) => string | undefined, width = 16): Column<Row> {
  return { header, width, kind: 'text', cell };
}

function present<Row>(columns: (Column<Row> | false)[]): Column<Row>[] {
  return columns.filter((column) => column !== false);
}

function sheetOf<Row>(name: string, columns: Column<Row>[], rows: Row[], mostRows = Infinity): Sheet {
  function* cells(): Iterable<Cell[]> {
    for (const [index, row] of rows.slice(0, mostRows).entries()) yield columns.map(({ cell }) => cell(row, index));
    if (rows.length > mostRows) yield [`${figure(rows.length - mostRows)} more rows are in schedule.csv`];
  }
  return { name, columns, rows: cells() };
}

/** The most rows that a list may keep for all of them to fit. What short lists leave goes to the long ones. */
function fairShare(lists: WorkList<OrderPath>[], mostRows: number): number {
  let left = mostRows;
  for (const [index, length] of lists
    .map(({ work }) => work.length)
    .sort((a, b) => a - b)
    .entries()) {
    const share = Math.floor(left / (lists.length - index));
    if (length > share) return share;
    left -= length;
  }
  return Infinity;
}
