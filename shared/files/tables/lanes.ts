import { quote } from '../../model/faults.js';
import { laneTime } from '../../model/instance/instance.js';
import { ANY } from '../../model/instance/unlisted.js';
import { IdIndex } from '../cells/text.js';
import type { ColumnReader } from './column-reader.js';
import { finderOf, type RowDraft } from './drafts.js';
import { type Findings, listed } from './findings.js';
import type { Table } from './table.js';

export type Rows = Record<'plants' | 'centers' | 'customers' | 'orders', RowDraft[]>;

/**
 * Adds the rows of a lanes table: from a plant to a center, or from a center to a customer or an order.
 * Where the customers are not listed in a table, the lanes bring them into being.
 */
export function addLanes(
  table: Table,
  rows: Rows,
  reader: ColumnReader,
  findings: Findings,
  skipsOrders = false,
): void {
  const [from, to] = ['from', 'to'].map((field) => reader.texts(table.column(field)));
  const times = reader.spans(table.column('time'));
  const [findPlant, findCenter, findOrder] = [rows.plants, rows.centers, rows.orders].map(finderOf);
  const named = new IdIndex(rows.orders.flatMap(({ customer }) => customer ?? []));
  const areCustomersListed = rows.customers.length > 0;
  const implied = new Map<string, RowDraft>();

  if (!areCustomersListed) {
    to.forEach((name, index) => {
      if (name === undefined || !findCenter(from[index])) return;
      if (named.find(name) === undefined && (findOrder(name) || findCenter(name) || findPlant(name))) return;
      const id = named.find(name) ?? name;
      if (implied.has(id.toLowerCase())) return;
      const customer = { id, transit: {} };
      implied.set(id.toLowerCase(), customer);
      findings.origins.set(customer, () => table.locator(index)(['to']));
      rows.customers.push(customer);
    });
    const idle = rows.customers.flatMap(({ id = '' }) => (id !== ANY && named.find(id) === undefined ? quote(id) : []));
    if (idle.length > 0 && rows.orders.length > 0)
      findings.warn(table.at, `taken for customers, though no order names them: ${listed(idle)}`);
  }
  const findCustomer = finderOf(rows.customers);

  table.rows.forEach((_, index) => {
    const at = (field: string): string => table.locator(index)([field]);
    const [origin, destination, time] = [from[index], to[index], times[index]];
    if (origin === undefined || destination === undefined)
      return findings.fault(at(origin ? 'to' : 'from'), 'is missing');
    const plant = findPlant(origin);
    const center = findCenter(plant ? destination : origin)?.id;
    const owner = plant ?? findCustomer(destination) ?? findOrder(destination);
    if (center === undefined && plant)
      return findings.fault(at('to'), `unknown center ${quote(destination)}: a plant's lanes lead to centers`);
    if (center === undefined) return findings.fault(at('from'), `unknown plant or center ${quote(origin)}`);
    if (!owner && skipsOrders) return;
    if (!owner)
      return findings.fault(
        at('to'),
        `unknown customer or order ${quote(destination)}: a center's lanes lead to those`,
      );
    if (time === undefined) return;

    const transit = (owner.transit ??= {});
    const earlier = laneTime(transit, center);
    if (Number.isFinite(earlier) && Number.isFinite(time) && earlier !== time)
      return findings.fault(
        at('time'),
        `the lane from ${quote(origin)} to ${quote(destination)} already has the time ${earlier}`,
      );
    if (earlier !== undefined) return;
    transit[center] = time;
    const others =
      findings.origins.get(transit) ?? ((path) => findings.origins.get(owner)?.(['transit', ...path]) ?? table.at);
    findings.origins.set(transit, (path) => (path[0] === center ? at('time') : others(path)));
  });
}
