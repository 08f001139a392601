import { figure } from '../../report/figures.js';
import { type Content, type Html, html } from '../../report/html/html.js';
import { type Column, table } from '../../report/html/table.js';
import { groupsOf } from './groups.js';
import type { Comparison, Estimate, InstanceSummary, Size, StudyReport } from './study-report.js';
import { describeInterval, describeP, twoDecimals } from './wording.js';

const FOLD_AFTER = 16;

const numeric = <Row>(header: string, cell: (row: Row) => Content): Column<Row> => ({ header, cell, kind: 'number' });

const ESTIMATE_COLUMNS: Column<Estimate>[] = [
  numeric('Mean RPD, %', ({ meanRpd }) => twoDecimals(meanRpd)),
  numeric('95 % interval', describeInterval),
  numeric('Instances', ({ instances }) => instances),
];

/** For a row that is made of one entry for each algorithm. */
const SIZE_COLUMNS: Column<Partial<Size>[]>[] = [
  numeric('Plants', ([{ plants }]) => plants),
  numeric('Centers', ([{ centers }]) => centers),
  numeric('Orders', ([{ orders }]) => orders),
];

export function rankingTable({ algorithms }: StudyReport): Html {
  return table([{ header: 'Algorithm', cell: (row) => row.algorithm }, ...ESTIMATE_COLUMNS], algorithms, {
    foldAfter: FOLD_AFTER,
  });
}

export function comparisonTable({ comparisons }: StudyReport): Html {
  const columns: Column<Comparison>[] = [
    { header: 'Algorithm', cell: ({ first }) => first },
    { header: 'Against', cell: ({ second }) => second },
    numeric('Better', ({ wins }) => wins),
    numeric('Worse', ({ losses }) => losses),
    numeric('Equal', ({ ties }) => ties),
    numeric('RPD difference', ({ meanDifference }) => twoDecimals(meanDifference)),
    numeric('95 % interval', describeInterval),
    numeric('p', ({ p }) => describeP(p)),
    numeric('Adjusted p', ({ adjustedP }) => describeP(adjustedP)),
  ];
  return table(columns, comparisons, { foldAfter: FOLD_AFTER });
}

export function levelTable({ levels }: StudyReport): Html {
  return table(
    [
      { header: 'Parameter', cell: (row) => row.parameter },
      numeric<StudyReport['levels'][number]>('Level', (row) => row.level),
      ...ESTIMATE_COLUMNS,
    ],
    levels,
  );
}

/** Tables 10 and 11, each with its group's mean as the last row. */
export function sizeTables({ sizes, groups }: StudyReport, shown: string[]): Html[] {
  type Row = (StudyReport['groups'][number] & Partial<Size>)[];
  const columns: Column<Row>[] = [
    numeric('Plants', ([{ plants }]) => plants ?? 'All'),
    ...SIZE_COLUMNS.slice(1),
    numeric('Instances', ([{ instances }]) => instances),
    ...shown.map((label) => numeric<Row>(label, (row) => rpdCell(row, label))),
  ];
  return groupsOf(sizes, ({ group }) => group).map((own) => {
    const caption = own[0].group;
    const rows = groupsOf(own, ({ plants, centers, orders }) => [plants, centers, orders]);
    return table<Row>(columns, [...rows, groups.filter(({ group }) => group === caption)], { caption });
  });
}

/** Tables 12 and 13. */
export function instanceTables({ instances }: StudyReport, shown: string[]): Html[] {
  type Row = InstanceSummary[];
  const meanCell = (row: Row, label: string): Content => {
    const own = row.find(({ algorithm }) => algorithm === label);
    return own ? twoDecimals(own.mean) : '–';
  };
  const columns: Column<Row>[] = [
    { header: 'Instance', cell: ([{ instance }]) => instance, kind: 'time' },
    ...SIZE_COLUMNS,
    numeric('Base', ([{ base }]) => twoDecimals(base)),
    ...shown.flatMap((label) => [
      numeric<Row>(label, (row) => meanCell(row, label)),
      numeric<Row>('RPD, %', (row) => rpdCell(row, label)),
    ]),
  ];
  return groupsOf(instances, ({ group }) => group).map((own) =>
    table(
      columns,
      groupsOf(own, ({ instance }) => instance),
      { caption: own[0].group, foldAfter: FOLD_AFTER },
    ),
  );
}

export function failureTable({ failures }: StudyReport): Html {
  const columns: Column<StudyReport['failures'][number]>[] = [
    { header: 'Instance', cell: ({ instance }) => instance },
    { header: 'Algorithm', cell: ({ algorithm }) => algorithm },
    numeric('Seed', ({ seed }) => figure(seed)),
    { header: 'Reason', cell: ({ reason }) => reason, kind: 'wide' },
  ];
  return table(columns, failures, { foldAfter: FOLD_AFTER });
}

/** The lowest of a row is in bold. */
function rpdCell(row: { algorithm: string; meanRpd: number | null }[], label: string): Content {
  const value = row.find(({ algorithm }) => algorithm === label)?.meanRpd ?? null;
  if (value === null) return '–';
  const isLowest = row.every(({ meanRpd }) => value <= (meanRpd ?? Infinity));
  return isLowest && row.length > 1 ? html`<strong>${twoDecimals(value)}</strong>` : twoDecimals(value);
}
