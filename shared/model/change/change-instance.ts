import { type Fault, InputError, quote } from '../faults.js';
import { byId, type Instance, type Order } from '../instance/instance.js';
import { withoutListing } from '../instance/listing.js';
import { parseInstance } from '../instance/parse-instance.js';
import { LIMITS } from '../limits.js';
import { member, type Path, placeOf, suggestion, withoutUndefined } from '../shape.js';
import { type AnyChange, isLedgerChange, placeOfChange } from './change.js';

export interface ChangeOptions {
  /** Where the changes come from, for messages. */
  source?: string;
  /** Whether an order has been shipped and has left the plan. Its id cannot be used again. */
  isFulfilled?: (id: string) => boolean;
  /** From `wholeIdOf`. The ids of rests are taken too. */
  wholeId?: (id: string) => string;
  /** The parts in which an order number is planned. */
  partsOf?: (orderNumber: string) => string[];
}

/**
 * The instance after the changes, taken in turn. It knows nothing of the plan, so it passes over reports and changes to
 * the ledger, and does not judge routes, capacity or begun work. Throws an InputError with every fault, and leaves `instance` as it is.
 */
export function applyChanges(instance: Instance, changes: readonly AnyChange[], options: ChangeOptions = {}): Instance {
  if (changes.every((change) => change.type === 'progress' || isLedgerChange(change))) return instance;
  const editor = new Editor(instance, changes, options);
  for (const index of changes.keys()) editor.apply(index);
  return editor.finish();
}

const TABLES = ['plants', 'centers', 'customers', 'products', 'orders'] as const;
type Table = (typeof TABLES)[number];
/** A row of the instance whose dates may not have been read yet. */
type Row = { id: string };
const LEFT_THE_PLAN = 'that order has been shipped and has left the plan; a new order needs a new id';

/** An instance in the course of being changed. It remembers which change wrote what, to blame the right one. */
class Editor {
  private readonly tables: Partial<Record<Table, Map<string, Row>>> = {};
  private readonly written = new Set<Row>();
  private readonly faults: Fault[] = [];
  /** By table, id and the path within the row: the change that last wrote there, and the path within that change. */
  private readonly authors = new Map<string, { index: number; path: Path }>();
  /** Whether a change may bear on rows that it does not name. */
  private reachesFar = false;

  constructor(
    private readonly instance: Instance,
    private readonly changes: readonly AnyChange[],
    private readonly options: ChangeOptions,
  ) {}

  apply(index: number): void {
    const change = this.changes[index];
    switch (change.type) {
      case 'add-order':
        if (this.isPastChanging(index, change.order.id, ['order', 'id'])) return;
        return this.add(index, 'orders', withoutListing(change.order), 'order');
      case 'add-plant':
        return this.add(index, 'plants', change.plant, 'plant');
      case 'add-center':
        return this.add(index, 'centers', change.center, 'center');
      case 'add-customer':
        return this.add(index, 'customers', change.customer, 'customer');
      case 'add-product':
        return this.add(index, 'products', change.product, 'product');
      case 'update-customer':
      case 'update-product': {
        const table = change.type === 'update-customer' ? 'customers' : 'products';
        if (this.has(index, table, change.id)) this.write(index, table, change.id, change.set, 'set');
        return;
      }
      case 'update-order':
        for (const id of this.ordersNamed(index, change)) this.updateOrder(index, { ...change, id });
        return;
      case 'cancel-order':
        for (const id of this.ordersNamed(index, change)) this.rows('orders').delete(id);
        return;
      case 'downtime': {
        const table = this.tableOfSite(index, change.site, 'site');
        const site = table && this.rows(table).get(change.site);
        if (!site) return;
        const earlier = (member(site, 'downtime') ?? []) as unknown[];
        this.put(table, { ...site, ...{ downtime: [...earlier, { from: change.from, to: change.to }] } });
        this.authors.set(JSON.stringify([table, site.id, 'downtime', earlier.length]), { index, path: [] });
        return;
      }
      case 'update-site': {
        const table = this.tableOfSite(index, change.id, 'id');
        if (!table) return;
        const [fields, owner] = table === 'plants' ? [['capacity'], 'center'] : [['transit', 'setUpFor'], 'plant'];
        const foreign = fields.find((field) => member(change.set, field) !== undefined);
        if (foreign === undefined) return this.write(index, table, change.id, change.set, 'set');
        return this.complain(index, ['set', foreign], `only a ${owner} has this field`);
      }
    }
  }

  /** Parses only what was written, unless that fails or the changes reach further. Then the whole gives the faults. */
  finish(): Instance {
    const fitsLimit = (this.tables.orders?.size ?? 0) <= LIMITS.orders;
    // An alias is a copy of a row that no change need name.
    const hasAliases = this.instance.settings?.customerAliases ?? this.instance.settings?.productAliases;
    let instance = this.reachesFar || hasAliases || !fitsLimit ? undefined : this.parseWritten();
    const data = { ...this.instance, ...Object.fromEntries(TABLES.map((table) => [table, this.list(table)])) };
    try {
      instance ??= parseInstance(data, { underway: true, locate: (path) => this.locate(data, path) });
      if (this.faults.length === 0) return instance;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError([...this.faults, ...error.faults]);
    }
    throw new InputError(this.faults);
  }

  private parseWritten(): Instance | undefined {
    const isWritten = (row: Row): boolean => this.written.has(row);
    const orders = (this.tables.orders ? this.list('orders').filter(isWritten) : []) as Order[];
    const named = new Set(
      orders.flatMap(({ customer, lines = [] }) => [customer, '*', ...lines.map(({ product }) => product)]),
    );
    const isNeeded = (row: Row): boolean => isWritten(row) || named.has(row.id);
    const data = {
      ...this.instance,
      // A plant's family can be checked only against all the products.
      plants: this.list('plants').map((plant) => withoutUndefined({ ...plant, setUpFor: undefined })),
      centers: this.list('centers'),
      customers: this.list('customers').filter(isNeeded),
      products: this.list('products').filter(isNeeded),
      changeovers: undefined,
      orders,
    };
    let parsed: Instance;
    try {
      parsed = parseInstance(data, { underway: true });
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
    const merged = TABLES.map((table) => {
      const isSites = table === 'plants' || table === 'centers';
      for (const row of parsed[table] ?? []) {
        const old = this.rows(table).get(row.id);
        if (old && !isWritten(old)) continue;
        this.rows(table).set(row.id, isSites ? withoutUndefined({ ...row, setUpFor: member(old, 'setUpFor') }) : row);
      }
      return [table, table === 'orders' || this.list(table).length > 0 ? this.list(table) : undefined];
    });
    return withoutUndefined({ ...this.instance, ...(Object.fromEntries(merged) as Partial<Instance>) });
  }

  /** The order with the change's id or, where that is the number of an order in parts, all of those. */
  private ordersNamed(index: number, change: AnyChange & { type: 'update-order' | 'cancel-order' }): string[] {
    const orders = this.rows('orders');
    const parts = orders.has(change.id) ? [] : (this.options.partsOf?.(change.id) ?? []).filter((id) => orders.has(id));
    if (parts.length === 0) return this.has(index, 'orders', change.id) ? [change.id] : [];
    if (parts.length === 1 || !('set' in change) || (change.set.demand ?? change.set.lines) === undefined) return parts;
    this.complain(
      index,
      ['id'],
      `is planned in parts: say whether the quantity is that of ${parts.map(quote).join(' or ')}`,
    );
    return [];
  }

  private updateOrder(index: number, { id, set }: AnyChange & { type: 'update-order' }): void {
    const { lines } = this.rows('orders').get(id) as Order;
    const fields: Record<string, unknown> = withoutUndefined(set);
    // An order has one kind of route, so giving it either takes the other away.
    if (set.customer ?? set.transit) Object.assign(fields, { customer: null, transit: null }, withoutUndefined(set));
    if (set.lines) fields.demand ??= null;
    else if (set.demand !== undefined && lines?.length === 1) fields.lines = [{ ...lines[0], demand: set.demand }];
    else if (set.demand !== undefined && lines)
      return this.complain(index, ['set', 'demand'], `the order has ${lines.length} lines: set its "lines"`);
    this.write(index, 'orders', id, fields, 'set');
  }

  private add(index: number, table: Table, row: Row, key: string): void {
    const isSite = table === 'plants' || table === 'centers';
    const twins = (isSite ? (['plants', 'centers'] as const) : [table]).flatMap(
      (other) => this.rows(other).get(row.id) ?? [],
    );
    if (twins.some((twin) => !member(twin, 'unlisted')))
      return this.complain(index, [key, 'id'], `is in the plan already: use "update-${isSite ? 'site' : key}"`);
    this.rows(table).set(row.id, { id: row.id });
    this.write(index, table, row.id, row, key);
  }

  private write(index: number, table: Table, id: string, fields: object, key: string): void {
    // A row that a change names is no longer a mere copy of the row "*".
    const merged = Object.entries({ ...this.rows(table).get(id), ...withoutUndefined(fields), unlisted: null });
    this.put(table, { id, ...Object.fromEntries(merged.filter(([, value]) => value !== null)) });
    this.authors.set(JSON.stringify([table, id]), { index, path: [key] });
    for (const field of Object.keys(fields))
      this.authors.set(JSON.stringify([table, id, field]), { index, path: [key, field] });
    this.reachesFar ||=
      id === '*' ||
      'setUpFor' in fields ||
      (table === 'products' && (key === 'product' ? !!this.instance.changeovers : 'family' in fields));
  }

  private put(table: Table, row: Row): void {
    this.rows(table).set(row.id, row);
    this.written.add(row);
  }

  private rows(table: Table): Map<string, Row> {
    return (this.tables[table] ??= byId<Row>(this.instance[table]));
  }

  private list(table: Table): Row[] {
    const rows = this.tables[table];
    return rows ? [...rows.values()] : (this.instance[table] ?? []);
  }

  private locate(data: object, path: Path): string {
    const { source = '' } = this.options;
    const [table, row, ...within] = path;
    const id = member(member(member(data, table), row), 'id');
    for (let depth = within.length; depth >= 0; depth--) {
      const author = this.authors.get(JSON.stringify([table, id, ...within.slice(0, depth)]));
      if (author) return placeOfChange(source, this.changes, author.index, [...author.path, ...within.slice(depth)]);
    }
    return placeOf(source, data, path);
  }

  private has(index: number, table: 'orders' | 'customers' | 'products', id: string): boolean {
    if (this.rows(table).has(id)) return true;
    if (table === 'orders' && this.isPastChanging(index, id, ['id'])) return false;
    const hint = table === 'orders' ? '' : suggestion(id, [...this.rows(table).keys()]);
    this.complain(index, ['id'], `unknown ${table.slice(0, -1)} ${quote(id)}${hint}`);
    return false;
  }

  private isPastChanging(index: number, id: string, path: Path): boolean {
    const { isFulfilled, wholeId } = this.options;
    const whole = wholeId?.(id) ?? id;
    if (whole !== id) this.complain(index, path, `is the rest of ${quote(whole)}, and changes name that order`);
    else if (isFulfilled?.(id)) this.complain(index, path, LEFT_THE_PLAN);
    else return false;
    return true;
  }

  private tableOfSite(index: number, id: string, field: string): 'plants' | 'centers' | undefined {
    const [plants, centers] = [this.rows('plants'), this.rows('centers')];
    if (plants.has(id)) return 'plants';
    if (centers.has(id)) return 'centers';
    this.complain(index, [field], `unknown site ${quote(id)}${suggestion(id, [...plants.keys(), ...centers.keys()])}`);
    return undefined;
  }

  private complain(index: number, path: Path, cause: string): void {
    this.faults.push({ at: placeOfChange(this.options.source ?? '', this.changes, index, path), cause });
  }
}
