import { quote } from '../../model/faults.js';
import type { Instance } from '../../model/instance/instance.js';
import { rounded } from '../../model/numbers.js';
import { type Timeline, timelineOf, timeText } from '../../model/time/timeline.js';
import type { CallOff, LedgerOrder } from '../ledger/call-offs.js';

/** Puts the times, quantities and orders of a question into words. */
export class Phrases {
  private readonly timeline?: Timeline;

  constructor(instance: Instance) {
    this.timeline = timelineOf(instance);
  }

  time(time: number): string {
    return this.timeline?.dateOf(time).toFormat('yyyy-MM-dd HH:mm') ?? `time ${rounded(time)}`;
  }

  /** Midnight reads as the day before, which is the date that the planner gave. */
  due(time: number): string {
    const date = this.timeline?.dateOf(time);
    return date && date.equals(date.startOf('day')) ? date.minus({ days: 1 }).toFormat('yyyy-MM-dd') : this.time(time);
  }

  /** A time as a change states it. */
  inChange(time: number): number | string {
    return timeText(time, this.timeline);
  }

  units(units: number, product?: string): string {
    const figure = units.toLocaleString('en-US');
    return product === undefined ? `${figure} ${units === 1 ? 'unit' : 'units'}` : `${figure} × ${product}`;
  }

  /** Such as `"A1", line 10`. With no line, the due date tells it from the order's others. */
  callOff({ number, callOffs }: LedgerOrder, { id, line, product, due }: CallOff): string {
    const hasTwin = callOffs.some((other) => other.id !== id && other.line === line && other.product === product);
    return `${quote(number)}${line === undefined ? '' : ` line ${line}`}${hasTwin ? ` (due ${this.due(due)})` : ''}`;
  }
}
