import { InvalidArgumentError } from 'commander';
import { IdIndex } from '../../shared/files/cells/text.js';
import { loadOrderBook } from '../../shared/files/load.js';
import { InputError, quote } from '../../shared/model/faults.js';
import type { Instance, Line, Transit } from '../../shared/model/instance/instance.js';
import { LIMITS } from '../../shared/model/limits.js';
import { suggestion, withoutUndefined } from '../../shared/model/shape.js';
import { timelineOf, timeText } from '../../shared/model/time/timeline.js';
import type { AskedOrder } from '../../shared/run/promise.js';
import { type InputFlags, readSettingsOf } from './input-flags.js';
import { printReading } from './reading.js';
import { printWarnings } from './summary.js';
import { count, numberFrom } from './values.js';

/** The flags that describe one order. */
export interface OrderFlags {
  id?: string;
  customer?: string;
  transit?: Transit;
  product?: Line[];
  quantity?: number;
  due?: number | string;
  weight?: number;
}

/** Stands for "no wish" in an order book. */
const NO_DATE = LIMITS.time;

export function orderOfFlags(flags: OrderFlags, { customers, products }: Instance): AskedOrder {
  const { id, transit, product, quantity, due, weight } = flags;
  const refuse = (cause: string): InputError => new InputError([{ at: '', cause }]);
  if ((product === undefined) === (quantity === undefined))
    throw refuse('say what is ordered with one of --product ID=UNITS, --quantity UNITS and --orders FILE');
  const typed = flags.customer ?? (transit ? undefined : '*');
  if (flags.customer === undefined && typed && !customers?.some((known) => known.id === typed))
    throw refuse('say where it goes with --customer ID, or --transit CENTER=TIME');
  const customer = typed === undefined ? undefined : listedName('customer', typed, customers);
  const lines = product?.map((line) => ({ ...line, product: listedName('product', line.product, products) }));
  return withoutUndefined({ id, customer, transit, lines, demand: quantity, due, weight });
}

/** The name as the network spells it. A slip must not pass in silence for one that `*` stands for. */
function listedName(kind: string, typed: string, rows: { id: string }[] = []): string {
  const known = new IdIndex(rows.map(({ id }) => id));
  const name = known.find(typed);
  if (name === undefined && known.has('*'))
    printWarnings([
      `the ${kind} ${quote(typed)} is not listed, and is planned like "*"${suggestion(typed, known.ids)}`,
    ]);
  return name ?? typed;
}

export async function ordersOfBook(path: string, instance: Instance, flags: InputFlags): Promise<AskedOrder[]> {
  const options = { ...readSettingsOf(flags), setAside: false, underway: true, dueIfAbsent: NO_DATE };
  const book = await loadOrderBook(path, { ...instance, orders: [] }, options);
  printReading(book);
  const timeline = timelineOf(instance);
  return book.instance.orders.map(({ due, ...order }) =>
    due === NO_DATE ? order : { ...order, due: timeText(due, timeline) },
  );
}

export function addLine(text: string, earlier: Line[] = []): Line[] {
  const [product, units] = pairOf(text, 'ST-140=60');
  return [...earlier, { product, demand: count(units) }];
}

export function addLane(text: string, earlier: Transit = {}): Transit {
  const [center, time] = pairOf(text, 'DC1=4');
  return { ...earlier, [center]: numberFrom(0)(time) };
}

function pairOf(text: string, example: string): [string, string] {
  const [, name, value] = /^(.*\S)\s*=([^=]*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError(`Write it as in ${example}.`);
  return [name.trim(), value];
}
