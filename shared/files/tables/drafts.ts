import { quote } from '../../model/faults.js';
import type { Transit } from '../../model/instance/instance.js';
import { IdIndex } from '../cells/text.js';
import type { ColumnReader } from './column-reader.js';
import { type Draft, type Findings, listed } from './findings.js';
import type { Table } from './table.js';

/** A site, customer, product or order as its row has it. */
export interface RowDraft extends Draft {
  id?: string;
  customer?: string;
  transit?: Transit;
}

/** Turns the rows of each table into the objects of an instance. */
export class Drafts {
  constructor(
    private readonly reader: ColumnReader,
    private readonly findings: Findings,
  ) {}

  plants(table: Table | undefined, families: IdIndex): RowDraft[] {
    const setUpFor = this.reader.texts(table?.column('setUpFor')).map((name) => name && (families.find(name) ?? name));
    return this.rows(table, { ...this.siteFields(table), setUpFor }, 'transit');
  }

  centers(table?: Table): RowDraft[] {
    return this.rows(table, { ...this.siteFields(table), capacity: this.reader.numbers(table?.column('capacity')) });
  }

  customers(table?: Table): RowDraft[] {
    return this.rows(table, { id: this.reader.texts(table?.column('id')) }, 'transit');
  }

  products(table?: Table): RowDraft[] {
    const [id, family] = ['id', 'family'].map((field) => this.reader.texts(table?.column(field)));
    const spellings = new IdIndex(family.filter((name) => name !== undefined));
    const alike = spellings.ids.filter((name) => spellings.hasTwin(name));
    if (table && alike.length > 0)
      this.findings.warn(table.at, `these are different families, though they look alike: ${listed(alike.map(quote))}`);
    const [minLot, shortTolerance] = ['minLot', 'shortTolerance'].map((field) =>
      this.reader.numbers(table?.column(field)),
    );
    return this.rows(table, { id, family, minLot, shortTolerance }, 'unitTime');
  }

  /** Gives each site its rows of the downtime table. */
  addDowntime(table: Table, sites: RowDraft[]): void {
    const findSite = finderOf(sites);
    const names = this.reader.texts(table.column('site'));
    const [from, to] = ['from', 'to'].map((field) => this.reader.times(table.column(field)));
    this.rows(table, { from, to }).forEach((interval, index) => {
      const name = names[index];
      const site = findSite(name);
      if (site) ((site.downtime ??= []) as Draft[]).push(interval);
      else this.findings.fault(table.locator(index)(['site']), name ? `unknown site ${quote(name)}` : 'is missing');
    });
  }

  private siteFields(table?: Table): Record<string, unknown[]> {
    const { reader } = this;
    return {
      id: reader.texts(table?.column('id')),
      unitTime: reader.spans(table?.column('unitTime')),
      availableFrom: reader.times(table?.column('availableFrom')),
      hours: reader.texts(table?.column('hours')),
      departures: reader.texts(table?.column('departures')),
    };
  }

  /** `bySite` is the field that takes the times in the sites' columns. */
  private rows(table: Table | undefined, fields: Record<string, unknown[]>, bySite?: string): RowDraft[] {
    if (!table) return [];
    const columns = Object.entries(fields);
    const sites = [...table.lanes].map(([site, column]) => [site, this.reader.spans(column)] as const);
    return table.rows.map((_, index) => {
      const draft: RowDraft = {};
      for (const [field, values] of columns) if (values[index] !== undefined) draft[field] = values[index];
      const times = sites.map(([site, values]) => [site, values[index]]).filter(([, time]) => time !== undefined);
      if (bySite) draft[bySite] = Object.fromEntries(times);
      this.findings.origins.set(draft, table.locator(index));
      return draft;
    });
  }
}

/** Spells each order's customer as the network does. Beside an order's own lanes, any other name is only a label. */
export function matchCustomers(orders: RowDraft[], customers: IdIndex, at: string, findings: Findings): void {
  let labels = 0;
  for (const order of orders) {
    if (order.customer === undefined) continue;
    const known = customers.find(order.customer);
    if (known === undefined && order.transit) labels++;
    order.customer = known ?? (order.transit ? undefined : order.customer);
  }
  if (labels > 0)
    findings.warn(
      at,
      `ignored the customer of ${labels} of the orders: it is not in the network, and they have their own transit times`,
    );
}

export function idsOf(rows: readonly { id?: string }[] = []): IdIndex {
  return new IdIndex(rows.flatMap(({ id }) => id ?? []));
}

/** Looks rows up by an id as it was typed. */
export function finderOf<Row extends { id?: string }>(rows: readonly Row[]): (typed?: string) => Row | undefined {
  const [ids, byId] = [idsOf(rows), new Map(rows.map((row) => [row.id, row]))];
  return (typed) => {
    const id = typed === undefined ? undefined : ids.find(typed);
    return id === undefined ? undefined : byId.get(id);
  };
}
