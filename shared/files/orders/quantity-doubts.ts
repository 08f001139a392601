import { quote } from '../../model/faults.js';
import type { BookDoubt } from '../../model/instance/listing.js';
import { sumOf } from '../../model/numbers.js';
import type { ReadingChange } from '../../model/settings/read-settings.js';
import { unitOfQuantity } from '../cells/numbers.js';
import { isBlank, textOf } from '../cells/text.js';
import type { Cell } from '../formats/sheet.js';
import { listed } from '../tables/findings.js';
import { isKnownHeader } from '../tables/layouts.js';
import { isPack, says } from './cell-words.js';
import { type Evidence, ordersOf, type PlannedRow, unitCount } from './doubts.js';
import { OPEN_QUANTITIES, ORDERED_QUANTITIES, type OrderField } from './headers.js';
import { shown } from './sample.js';
import { rowCount } from './tally.js';

/** So many quantities that are all multiples of this are seldom meant. */
const [ROUND_ROWS, ROUND] = [20, 10_000];
/** The share of the rows that may be exceptions. */
const FEW = 0.1;

interface Finding {
  rows: PlannedRow[];
  /** What the column says, as the end of a sentence about it. */
  says: string;
  /** The other way to read the table, where a setting can say it. */
  other?: { label: string; set: ReadingChange };
}

/** Asks about each ignored column whose figures could change how much is made. */
export function quantityDoubts(evidence: Evidence): BookDoubt[] {
  const { sheet, ignored } = evidence;
  const { titles } = sheet;
  const taken = quote(titles.texts[sheet.column('demand') ?? 0]);
  return ignored.flatMap((column): BookDoubt[] => {
    const finding = [deduction, rest, conversion, otherUnits].reduce<Finding | undefined>(
      (found, find) => found ?? find(evidence, column),
      undefined,
    );
    if (!finding || finding.rows.length === 0) return [];
    const { rows, other } = finding;
    const planned = unitCount(sumOf(rows, ({ units }) => units));
    return [
      {
        code: 'ignored-column',
        topic: titles.settingFor(column),
        text: `Column ${titles.nameOf(column)} ${finding.says} in ${rowCount(rows.length)}. It is ignored for now, and the plan has ${planned} for ${rows.length > 1 ? 'them' : 'that row'}, from ${taken}.`,
        orders: ordersOf(rows),
        answers: [
          { name: 'ignore', label: 'It does not change what is to be made' },
          ...(other ? [{ name: 'use', ...other }] : []),
        ],
      },
    ];
  });
}

/** Asks where the column that was taken for the open quantity may be none, and the ordered one should be planned. */
export function openDoubts(evidence: Evidence): BookDoubt[] {
  const { sheet, ignored } = evidence;
  const { titles, sample, quantity, choices } = sheet;
  const [demand = 0, shipped] = [sheet.column('demand'), sheet.column('shipped')];
  if (!quantity.isRemainder || isDecided(evidence, 'demand') || titles.is(demand, 'openBaseQuantity')) return [];
  const guessedOver = choices.demand?.guessedOver;
  const ordered =
    guessedOver ??
    choices.demand?.rivals.find((column) => ignored.includes(column) && titles.is(column, ...ORDERED_QUANTITIES));
  if (ordered === undefined) return [];
  // A row with nothing left is not planned, and is the one to lose most by a wrong guess.
  const rows = sample.all.filter(({ cells }) =>
    guessedOver === undefined
      ? sample.exceeds(cells[demand], cells[ordered]) && sample.amount(cells[ordered]) > 0
      : sample.amount(cells[demand]) < sample.amount(cells[ordered]),
  );
  if (rows.length === 0) return [];
  const columns = {
    demand: titles.settingFor(ordered),
    ...(shipped !== undefined && { shipped: titles.settingFor(shipped) }),
  };
  const total = quote(titles.texts[ordered]);
  return [
    {
      code: 'ignored-column',
      topic: titles.settingFor(ordered),
      text: `Column ${titles.nameOf(demand)} is planned as what is left to deliver, but may be money, days or stock. It is ${guessedOver === undefined ? 'more' : 'less'} than ${total} in ${rowCount(rows.length)}, and no other column shows why.`,
      orders: ordersOf(rows.map((row) => ({ orderNumber: textOf(sheet.cell(row, 'id')) || undefined }))),
      answers: [
        { name: 'ignore', label: 'It is what is left to deliver' },
        { name: 'use', label: `Plan ${total}`, set: { columns } },
      ],
    },
  ];
}

/** Asks about packs that are planned as pieces, where no column offers a way to convert them. */
export function packDoubts(evidence: Evidence): BookDoubt[] {
  const { sheet, ignored, rowsWhere } = evidence;
  const { titles, sample } = sheet;
  const [demand = 0, unit] = [sheet.column('demand'), sheet.column('unit')];
  if (sheet.column('factor') !== undefined || isDecided(evidence, 'factor')) return [];
  if (titles.is(demand, 'baseQuantity', 'openBaseQuantity', 'stockQuantity')) return [];
  const column = unit ?? demand;
  const unitIn = (cell: Cell): string => (unit === undefined ? (unitOfQuantity(cell) ?? '') : textOf(cell));
  const [baseUnits, factors] = [titles.all('baseUnit'), titles.all('factor')];
  // Goods that are kept in packs are made in packs.
  const isKeptSo = ({ cells }: PlannedRow): boolean =>
    baseUnits.some((each) => textOf(cells[each]) === unitIn(cells[column])) ||
    factors.some((each) => sample.amount(cells[each]) === 1);
  const rows = rowsWhere(column, (cell) => isPack(unitIn(cell))).filter((row) => !isKeptSo(row));
  if (rows.length === 0 || ignored.some((each) => conversion(evidence, each)?.rows.length)) return [];
  return [
    {
      code: 'ignored-column',
      topic: titles.settingFor(column),
      text: `Column ${titles.nameOf(column)} counts packs, such as ${quote(shown(rows[0].cells[column]))}, in ${rowCount(rows.length)}. Each is planned as one unit, which gives ${unitCount(sumOf(rows, ({ units }) => units))}. If unit times are for one piece, send an export in pieces, or with a conversion factor.`,
      orders: ordersOf(rows),
      answers: [{ name: 'ignore', label: 'Unit times are for one such pack' }],
    },
  ];
}

/** Asks where every quantity ends in zeros, as when 1.00000 has lost its decimal mark before it was exported. */
export function scaleDoubts({ sheet, rowsWhere, rowsPlanned }: Evidence): BookDoubt[] {
  const demand = sheet.column('demand') ?? 0;
  const isRound = (cell: Cell): boolean => sheet.sample.amount(cell) % ROUND === 0;
  if (rowsPlanned < ROUND_ROWS || sheet.sample.share(demand, isRound) < 1) return [];
  const rows = rowsWhere(demand, isRound);
  if (rows.length < rowsPlanned) return [];
  return [
    {
      code: 'large-quantities',
      topic: sheet.titles.settingFor(demand),
      text: `Every quantity in column ${sheet.titles.nameOf(demand)} ends in four zeros, and ${unitCount(sumOf(rows, ({ units }) => units))} are planned. If they have lost their decimal mark, send an export that has it.`,
      orders: [],
      answers: [{ name: 'right', label: 'The quantities are right' }],
    },
  ];
}

/** Asks about the words in a column of units to take off, which were read as none. */
export function wordDoubts({ sheet, rowsWhere }: Evidence): BookDoubt[] {
  const { titles, sample, quantity, mapped } = sheet;
  return (['cancelled', 'shipped'] as const).flatMap((field): BookDoubt[] => {
    const column = sheet.column(field);
    if (column === undefined || mapped[field] !== undefined || (field === 'shipped' && !quantity.takesOffShipped))
      return [];
    const rows = rowsWhere(column, (cell) => Number.isNaN(sample.amount(cell)));
    if (rows.length === 0) return [];
    return [
      {
        code: 'ignored-column',
        topic: titles.settingFor(column),
        text: `Column ${titles.nameOf(column)} has no figure in ${rowCount(rows.length)}, but text such as ${quote(shown(rows[0].cells[column]))}. Nothing is taken off there. If some units are ${field}, send an export that has the figures.`,
        orders: ordersOf(rows),
        answers: [{ name: 'ignore', label: `No units are ${field} there` }],
      },
    ];
  });
}

/** Whether the user has said which column holds a field, or that none does. */
function isDecided({ source: { given, stored }, sheet }: Evidence, field: OrderField): boolean {
  return sheet.mapped[field] !== undefined || (given.columns?.[field] ?? stored.columns?.[field]) === '';
}

function totalOf({ sheet }: Evidence, rows: readonly PlannedRow[], column: number): string {
  return unitCount(sumOf(rows, ({ cells }) => sheet.sample.amount(cells[column]) || 0));
}

/** Units that may no longer be wanted, or no longer have to be made. */
function deduction(evidence: Evidence, column: number): Finding | undefined {
  const { titles, sample, quantity } = evidence.sheet;
  const isWithdrawn = titles.is(column, 'cancelledQuantity', 'cancelled', 'rejectedQuantity');
  const isGone = titles.is(column, 'sentQuantity', 'invoicedQuantity', 'producedQuantity');
  const isFlag = sample.isYesOrNo(column) && !sample.holdsAmounts(column);
  if (!(isWithdrawn || isGone) || sample.holdsDates(column) || isFlag) return undefined;
  const field = isGone ? 'shipped' : 'cancelled';
  const isFree = evidence.sheet.column(field) === undefined;
  if (isGone && (quantity.isOpen || isDecided(evidence, 'demand') || titles.all('shippedQuantity').length > 0))
    return undefined;
  if (isFree && isDecided(evidence, field)) return undefined;

  let rows = evidence.rowsWhere(column, (cell) => sample.amount(cell) > 0);
  if (quantity.isRemainder) {
    // An open quantity allows for them, unless the other figures show that it does not.
    const [ordered, shipped] = [
      titles.all(...ORDERED_QUANTITIES).at(0),
      titles.all('shippedQuantity', 'shipped').at(0),
    ];
    rows = rows.filter(({ cells }) => {
      const of = (each?: number): number => (each === undefined ? 0 : sample.amount(cells[each]));
      return (
        ordered !== undefined && of(evidence.sheet.column('demand')) > of(ordered) - of(shipped) - of(column) + 0.01
      );
    });
  }
  const label = isGone ? 'Take them off, as shipped' : 'Take them off, as no longer wanted';
  const other = isFree ? { label, set: { columns: { [field]: titles.settingFor(column) } } } : undefined;
  return { rows, says: `has ${totalOf(evidence, rows, column)} that may not have to be made`, other };
}

/** A quantity that is what is left to deliver in some systems. */
function rest(evidence: Evidence, column: number): Finding | undefined {
  const { titles, sample, quantity } = evidence.sheet;
  const demand = evidence.sheet.column('demand') ?? 0;
  if (quantity.isOpen || isDecided(evidence, 'demand') || !sample.holdsAmounts(column)) return undefined;
  const hasAny = (each: number): boolean => sample.count(each, (text) => sample.amount(text) > 0) > 0;
  // Where two unknown columns add up to the quantity, one is what has gone and the later is likely what is left.
  const addsUp = (other: number): boolean =>
    other < column &&
    ![other, column].some((each) => isKnownHeader(titles.texts[each]) && !titles.is(each, 'otherQuantity')) &&
    sample.agree(demand, (of) => [of(demand), of(other) + of(column)]) &&
    hasAny(other);
  // A few rows in which it is more than was ordered keep a remainder from being taken, but do not rule it out.
  const isNearlyRest =
    titles.is(column, 'remainder', ...OPEN_QUANTITIES) &&
    !sample.isYesOrNo(column) &&
    sample.rows.filter(({ cells }) => sample.amount(cells[column]) > sample.amount(cells[demand])).length <=
      FEW * sample.rows.length;
  const mayBeRest =
    titles.is(column, 'backordered') || isNearlyRest || (sample.rows.length > 1 && evidence.ignored.some(addsUp));
  if (!mayBeRest || !hasAny(column)) return undefined;
  const rows = evidence
    .rowsWhere(column, () => true)
    .filter(({ cells, units }) => sample.amount(cells[column]) < units);
  const set = { columns: { demand: titles.settingFor(column) }, quantityIs: 'open' as const };
  return {
    rows,
    says: `may be what is left to deliver, and has only ${totalOf(evidence, rows, column)}`,
    other: { label: 'It is what is left to deliver', set },
  };
}

/** The quantity in another unit of measure, or the factor between the two. */
function conversion(evidence: Evidence, column: number): Finding | undefined {
  const { sheet } = evidence;
  const { titles, sample, quantity } = sheet;
  const [demand = 0, unit] = [sheet.column('demand'), sheet.column('unit')];
  if (sheet.column('factor') !== undefined || isDecided(evidence, 'factor') || isDecided(evidence, 'demand'))
    return undefined;
  if (titles.is(demand, 'baseQuantity', 'openBaseQuantity')) return undefined;
  const factors = titles.all('factor').filter((each) => sample.holdsAmounts(each));
  const [baseUnit] = titles.all('baseUnit');
  // Where the goods are counted in pieces already, a factor only says how they are packed.
  const mayBePacks = ({ cells }: PlannedRow): boolean =>
    unit === undefined ||
    (baseUnit === undefined ? !says(textOf(cells[unit]), 'piece') : textOf(cells[unit]) !== textOf(cells[baseUnit]));
  if (column === factors[0]) {
    const rows = evidence
      .rowsWhere(column, (cell) => sample.amount(cell) > 0 && sample.amount(cell) !== 1)
      .filter(mayBePacks);
    const units = sumOf(rows, ({ cells, units }) => units * sample.amount(cells[column]));
    const other = { label: 'Multiply the quantities by it', set: { columns: { factor: titles.settingFor(column) } } };
    return { rows, says: `may turn packs into pieces, which gives ${unitCount(units)}`, other };
  }

  const isSoldInPacks = unit !== undefined && sample.some(unit, isPack);
  const isBase =
    titles.is(column, 'baseQuantity', 'openBaseQuantity') ||
    (titles.is(column, 'stockQuantity') && (unit ?? baseUnit) !== undefined) ||
    (titles.is(column, 'pieces', 'otherQuantity') && isSoldInPacks);
  if (!isBase || factors.length > 0 || !sample.holdsAmounts(column)) return undefined;
  const isOpenBase = titles.is(column, 'openBaseQuantity');
  const like = isOpenBase ? demand : (titles.all(...ORDERED_QUANTITIES).at(0) ?? demand);
  const rows = evidence
    .rowsWhere(column, (cell) => !isBlank(cell))
    .filter((row) => mayBePacks(row) && sample.amount(row.cells[column]) !== sample.amount(row.cells[like]));
  // What is shipped or cancelled is counted in the unit of sale, and cannot be taken off the other quantity.
  const fits =
    sheet.column('shipped') === undefined && sheet.column('cancelled') === undefined && quantity.isOpen === isOpenBase;
  const other = { label: 'Plan this quantity', set: { columns: { demand: titles.settingFor(column), unit: '' } } };
  return {
    rows,
    says: `may be the quantity in another unit of measure, and has ${totalOf(evidence, rows, column)}`,
    other: fits ? other : undefined,
  };
}

/** Units of measure under a header that is not known. */
function otherUnits(evidence: Evidence, column: number): Finding | undefined {
  if (
    evidence.sheet.column('unit') !== undefined ||
    isDecided(evidence, 'unit') ||
    evidence.sheet.column('factor') !== undefined
  )
    return undefined;
  const values = evidence.valuesIn(column, 10).map(textOf);
  const packs = values.filter((text) => says(text, 'pack'));
  if (packs.length === 0 || !values.some((text) => says(text, 'piece'))) return undefined;
  const rows = evidence.rowsWhere(column, (cell) => packs.includes(textOf(cell)));
  const set = { columns: { unit: evidence.sheet.titles.settingFor(column) } };
  return {
    rows,
    says: `says ${listed(packs.map(quote))}, and not pieces,`,
    other: { label: 'It is the unit of measure', set },
  };
}
