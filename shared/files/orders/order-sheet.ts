import { InputError, quote } from '../../model/faults.js';
import { ANY } from '../../model/instance/unlisted.js';
import { isBlank, textOf } from '../cells/text.js';
import type { Cell, Row } from '../formats/sheet.js';
import { refusal } from '../input-file.js';
import { remembering } from '../tables/column-reader.js';
import { rowsBelow } from '../tables/data-rows.js';
import type { Findings } from '../tables/findings.js';
import { findHeader, type Header, headerFaults, type Mapping } from '../tables/header.js';
import { headerKey, type Layout, LAYOUTS } from '../tables/layouts.js';
import { siteOfHeader } from '../tables/table.js';
import { type Choice, type Choices, ColumnChooser, mappingOf } from './choose-columns.js';
import { isPlaceholder } from './due-dates.js';
import { differsWithinOrders, fillGaps } from './fill-gaps.js';
import { ORDER_DATES, ORDER_HEADERS, type OrderField, ranksOf } from './headers.js';
import { describeMissing } from './missing-columns.js';
import type { Network } from './network.js';
import type { OrderSource } from './order-source.js';
import { type QuantityRule, quantityRule } from './quantity-rule.js';
import { RowFilter } from './row-filter.js';
import { Sample } from './sample.js';
import { rowCount } from './tally.js';
import { Titles } from './titles.js';
import { isOfTheLines } from './words/lexicon.js';

/** With `dueAfter`, the date of an order will do for its due date. */
function orderLayout({ given, stored, dueIfAbsent }: Omit<OrderSource, 'at'>): Layout {
  const hasLead = (given.dueAfter ?? stored.dueAfter) !== undefined;
  const due = [...ORDER_HEADERS.due, ...(hasLead ? ranksOf(...ORDER_DATES) : [])];
  const required = LAYOUTS.orders.required.filter((field) => field !== 'due' || dueIfAbsent === undefined);
  return { ...LAYOUTS.orders, fields: { ...ORDER_HEADERS, due }, required };
}

export function findOrderHeader(source: Omit<OrderSource, 'at'>): Header | undefined {
  return findHeader(source.grid.rows, orderLayout(source), {
    given: source.given.columns,
    stored: source.stored.columns,
  });
}

/** A table of orders whose columns have been told apart. */
export class OrderSheet {
  readonly header: Header;
  readonly titles: Titles;
  readonly rows: Row[];
  readonly filter: RowFilter;
  readonly sample: Sample;
  readonly choices: Choices;
  /** The columns that hold transit times. */
  readonly lanes: number[];
  /** It has the very headers that `convert` writes, so it is no export. */
  readonly isNative: boolean;
  readonly quantity: QuantityRule;
  /** Some lines have no due date, in a table that gives each line its own. */
  readonly hasUndatedLines: boolean;
  /** The rows that have the date of the order where the due date should be. */
  readonly undated = new Set<Row>();
  /** What the user has said of the columns, as far as it fits this table. */
  readonly mapped: Mapping = {};

  /** Throws an InputError where a field has no column, or where there is no telling which. */
  constructor(
    private readonly source: OrderSource,
    network: Network,
    private readonly findings: Findings,
  ) {
    const { at, grid } = source;
    const layout = orderLayout(source);
    const header = findOrderHeader(source);
    if (!header) throw refusal(at, `is empty: it needs the columns ${layout.required.join(', ')}`);
    this.header = header;
    const titles = (this.titles = new Titles(Array.from(header.row.cells, textOf)));
    this.isNative = layout.required.every((field) => titles.texts.includes(field));
    this.rows = rowsBelow(at, grid, header, layout, findings);

    const mapped = new Map([...header.candidates].filter(([field]) => header.mapped.has(field)));
    const taken = new Set([...mapped.values()].flat());
    const required = layout.required.flatMap((field) => header.candidates.get(field) ?? []);
    this.lanes = titles.columns.filter(
      (column) =>
        !taken.has(column) && !required.includes(column) && siteOfHeader(titles.texts[column], network.centers),
    );
    this.filter = new RowFilter(source, titles, this.rows, this.lanes);
    for (const column of [...this.lanes, ...(this.filter.isGuess ? this.filter.columns : [])]) taken.add(column);
    const open = this.rows.filter((row) => !this.filter.reasonFor(row));
    const sample = (this.sample = new Sample(open.length > 0 ? open : this.rows, titles.texts.length));
    const chooser = new ColumnChooser(titles, this.rows, sample, network, taken);
    const choices = (this.choices = chooser.choices);
    this.chooseColumns(chooser, layout, mapped);

    this.quantity = quantityRule({ source, titles, sample, choices, mapped: this.mapped, isNative: this.isNative });
    for (const field of this.quantity.unused) choices[field] = undefined;
    for (const warning of this.quantity.warnings) findings.warn(at, warning);
    this.hasUndatedLines = this.lacksDatesOfLines();
    this.fillGaps(network);
    this.warnOfKilograms();
    for (const warning of [...chooser.warnings, ...this.filter.warnings]) findings.warn(at, warning);
  }

  get chosen(): [OrderField, Choice][] {
    return Object.entries(this.choices).filter((entry): entry is [OrderField, Choice] => Boolean(entry[1]));
  }

  column(field: OrderField): number | undefined {
    return this.choices[field]?.columns[0];
  }

  cell({ cells }: Row, field: OrderField): Cell {
    const column = this.column(field);
    return column === undefined ? undefined : cells[column];
  }

  has(row: Row, field: OrderField): boolean {
    return this.cell(row, field) !== undefined;
  }

  namesGoods(row: Row | undefined): boolean {
    return row !== undefined && (this.has(row, 'product') || this.has(row, 'line'));
  }

  private chooseColumns(chooser: ColumnChooser, layout: Layout, mapped: Map<string, number[]>): void {
    const { source, header, titles, sample } = this;
    const { at, given, stored, isOwn } = source;
    const wanted: Mapping = { ...stored.columns, ...given.columns };
    const absent = header.missing.filter((field) => wanted[field]);
    const missing: OrderField[] = [];
    for (const field of Object.keys(ORDER_HEADERS) as OrderField[]) {
      const [name, columns] = [wanted[field], mapped.get(field)];
      if (columns) this.choices[field] = { columns, why: 'a setting or a flag names it', rivals: [] };
      if (columns) this.mapped[field] = name;
      if (columns || absent.includes(field)) continue;
      if (name && !isOwn)
        this.findings.warn(at, `has no column ${quote(name)}, which the setting "columns.${field}" names`);
      // Other tables rely on the ids of an instance's own orders, so there a field's own name comes before all others.
      const isNamed = (isOwn || this.isNative) && titles.texts.some((title) => headerKey(title) === field);
      if (name !== '') chooser.choose(field, isNamed ? [field] : layout.fields[field]);
      if (!this.choices[field] && layout.required.includes(field)) missing.push(field);
    }
    const causes = [...chooser.faults, ...describeMissing(missing, chooser.free(), { titles, sample, source })];
    const faults = [
      ...headerFaults(
        at,
        { ...header, candidates: mapped, missing: absent },
        wanted,
        (field) => `; name the right one, by its header or its letter, with ${mappingOf(field)}`,
      ),
      ...causes.map((cause) => ({ at: `${at}, row ${header.row.number}`, cause })),
    ];
    if (faults.length > 0) throw new InputError(faults);
  }

  private lacksDatesOfLines(): boolean {
    const [id, due] = [this.column('id'), this.column('due')];
    if (id === undefined || due === undefined) return false;
    const isLine = (row: Row): boolean => this.has(row, 'demand') && (this.has(row, 'id') || this.namesGoods(row));
    if (!this.rows.some((row) => isBlank(row.cells[due]) && isLine(row))) return false;
    return isOfTheLines(this.titles.texts[due]) || differsWithinOrders(this.rows.filter(isLine), id, due);
  }

  /** An order with no promised date is due when it was requested, and one with no known ship-to party goes to the buyer. */
  private fillGaps({ customers }: Network): void {
    const { titles, hasUndatedLines } = this;
    const rules = {
      customer: {
        isGap: remembering((cell) => isBlank(cell) || !(customers.has(ANY) || customers.find(textOf(cell)))),
        isOfLine: false,
      },
      due: {
        isGap: remembering((cell) => isBlank(cell) || isPlaceholder(cell)),
        isOfLine: hasUndatedLines,
        takesFromOrder: hasUndatedLines && isOfTheLines(titles.texts[this.column('due') ?? 0]),
      },
      product: { isGap: isBlank, isOfLine: true },
    };
    const { at, given, stored } = this.source;
    const hasLead = (given.dueAfter ?? stored.dueAfter) !== undefined;
    const [id = 0, demand = 0] = [this.column('id'), this.column('demand')];
    for (const field of ['customer', 'due', 'product'] as const) {
      const choice = this.choices[field];
      if (!choice) continue;
      const [first, ...others] = choice.columns;
      const isLead = (column: number): boolean =>
        field === 'due' && hasLead && (titles.is(column, ...ORDER_DATES) || this.mapped.due !== undefined);
      if (isLead(first)) for (const row of this.rows) this.undated.add(row);
      const used = others.filter((column) => {
        const gaps = fillGaps(this.rows, first, column, { id, demand, ...rules[field] });
        if (isLead(column)) for (const row of gaps) this.undated.add(row);
        const [from, to] = [column, first].map((each) => quote(titles.texts[each]));
        if (gaps.length > 0)
          this.findings.warn(
            at,
            `took ${from} for ${field} in ${rowCount(gaps.length)} where ${to} is empty or unknown`,
          );
        return gaps.length > 0;
      });
      choice.columns = [first, ...used];
    }
  }

  private warnOfKilograms(): void {
    const column = this.column('weight');
    if (column === undefined || this.isNative || this.mapped.weight) return;
    if (headerKey(this.titles.texts[column]) !== 'weight' || this.rows.every(({ cells }) => isBlank(cells[column])))
      return;
    this.findings.warn(
      this.source.at,
      `took column ${this.titles.nameOf(column)} for the cost of each order's tardiness. ` +
        'If it holds kilograms, turn it off with --column weight= or an empty setting "columns.weight"',
    );
  }
}
