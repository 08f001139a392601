import { type Fault, InputError } from '../faults.js';
import type { SetAside } from '../plan/input-notes.js';
import { member, type Path, placeOf } from '../shape.js';
import type { Instance } from './instance.js';
import { examineInstance, type ParseOptions } from './parse-instance.js';

export interface SetAsideOptions extends Omit<ParseOptions, 'locate'> {
  /** Names a place in `data`, which is the instance without what has been set aside so far. */
  locate?: (path: Path, data: unknown) => string;
  /** Gives the order that takes the place of a faulty one, where there is one. */
  substitute?: (order: unknown) => unknown;
}

/**
 * As `parseInstance`, but an order or a line that is at fault is left out and listed. Whether the rest fits into the
 * centers is not judged. Throws an InputError for the faults of the network.
 */
export function parseSettingAside(
  input: unknown,
  { source = '', locate = (path, data) => placeOf(source, data, path), substitute, ...options }: SetAsideOptions = {},
): { instance: Instance; setAside: SetAside[] } {
  const setAside: SetAside[] = [];
  // An order may show a further fault once a line has gone, so it takes a round for each.
  for (let data = input; ;) {
    const orders = member(data, 'orders') as unknown[];
    const faults: Fault[] = [];
    /** By order: the lines that are at fault, and `WHOLE` where the order itself is. */
    const faulty = new Map<number, Set<unknown>>();
    const instance = examineInstance(data, { ...options, byOrder: true }, (path, cause) => {
      const [table, index, field, line] = path;
      const fault = { at: locate(path, data), cause };
      if (table !== 'orders' || typeof index !== 'number') return void faults.push(fault);
      const id = member(orders[index], 'id');
      setAside.push(typeof id === 'string' ? { ...fault, order: id } : fault);
      faulty.set(index, (faulty.get(index) ?? new Set()).add(field === 'lines' ? (line ?? WHOLE) : WHOLE));
    });
    if (!instance || faults.length > 0) throw new InputError(faults);
    if (faulty.size === 0) return { instance, setAside };

    const rest = orders.flatMap((order, index) => {
      const lines = faulty.get(index);
      if (!lines) return [order];
      const other = substitute?.(order);
      return other !== undefined && other !== order ? [other] : withoutLines(order, lines);
    });
    data = { ...(data as object), orders: rest };
  }
}

/** A plan of no orders would pass for good news. Throws an InputError where nothing is left to plan. */
export function refuseIfNothingIsLeft({ orders }: Instance, setAside: readonly SetAside[]): void {
  if (orders.length === 0 && setAside.length > 0)
    throw new InputError(setAside.map(({ at, cause }) => ({ at, cause })));
}

const WHOLE = Symbol('the whole order');

function withoutLines(order: unknown, faulty: Set<unknown>): unknown[] {
  if (faulty.has(WHOLE)) return [];
  const lines = (member(order, 'lines') as unknown[]).filter((_, index) => !faulty.has(index));
  return lines.length > 0 ? [{ ...(order as object), demand: undefined, lines }] : [];
}
