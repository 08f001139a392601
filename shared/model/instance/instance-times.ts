import { z } from 'zod';
import { quote } from '../faults.js';
import { LIMITS } from '../limits.js';
import { type Complain, type Path, withoutUndefined } from '../shape.js';
import { parseDepartures, parseHours } from '../time/hours.js';
import { mergeIntervals } from '../time/intervals.js';
import { parseSpan } from '../time/spans.js';
import type { TimeUnit } from '../time/time-unit.js';
import { type DayEdge, isTimeZone, resolveTime, type Timeline, timelineOf } from '../time/timeline.js';
import type { Order, Site } from './instance.js';
import { type FactoryInput, instanceSchema, type OrderInput } from './instance-schema.js';

type SiteInput = FactoryInput['plants' | 'centers'][number];

/** Turns the dates in each row into times. */
export class TimeReader {
  private readonly timeline?: Timeline;
  private readonly timeUnit?: TimeUnit;
  /** The timeline itself is at fault, and has been reported: do not blame each date for it. */
  private readonly isBroken: boolean = false;

  constructor(
    data: unknown,
    private readonly complain: Complain,
  ) {
    const fields = z
      .object(instanceSchema.shape)
      .pick({ start: true, timeUnit: true, timeZone: true })
      .safeParse(data).data;
    if (fields?.timeZone !== undefined && !isTimeZone(fields.timeZone)) {
      complain(['timeZone'], `${quote(fields.timeZone)} is not a time zone such as "Europe/Berlin" or "UTC"`);
    } else if (fields) {
      this.timeline = this.attempt(['start'], () => timelineOf(fields));
    }
    this.timeUnit = fields?.timeUnit;
    this.isBroken = !fields || (fields.start !== undefined && !this.timeline);
  }

  order(order: OrderInput, at: Path): Order {
    const { release, due } = order;
    return withoutUndefined({
      ...order,
      due: this.time(due, [...at, 'due'], 'end'),
      release: release === undefined ? undefined : this.time(release, [...at, 'release']),
    });
  }

  site(site: SiteInput, at: Path): Site {
    const { availableFrom } = site;
    const downtime = site.downtime?.map((input, index) => {
      const from = this.time(input.from, [...at, 'downtime', index, 'from']);
      const to = this.time(input.to, [...at, 'downtime', index, 'to'], 'end');
      if (to <= from) this.complain([...at, 'downtime', index, 'to'], `must be after "from" (${quote(input.from)})`);
      return { from, to };
    });
    this.checkWeekly(site.hours, parseHours, [...at, 'hours'], 'opening hours');
    this.checkWeekly(site.departures, parseDepartures, [...at, 'departures'], 'departures');
    return withoutUndefined({
      ...site,
      availableFrom: availableFrom === undefined ? undefined : this.time(availableFrom, [...at, 'availableFrom']),
      downtime: downtime?.length ? mergeIntervals(downtime) : undefined,
    });
  }

  /** A length of time, which may be written with its unit, as in `30d`. */
  span(value: unknown, path: Path): number | undefined {
    if (typeof value !== 'string') return typeof value === 'number' ? value : undefined;
    const length = this.attempt(path, () => parseSpan(value, this.timeUnit));
    if (Number(length) > LIMITS.time) this.complain(path, `must be at most ${LIMITS.time}, not ${length}`);
    return length;
  }

  private checkWeekly(text: string | undefined, parse: (text: string) => unknown, path: Path, name: string): void {
    if (text === undefined) return;
    this.attempt(path, () => parse(text));
    if (!this.timeline && !this.isBroken) this.complain(path, `${name} need the instance to have a "start"`);
  }

  /** NaN where it is at fault. In a faulty row it may even be missing. */
  private time(value: number | string | undefined, path: Path, edge?: DayEdge): number {
    if (value === undefined || (this.isBroken && typeof value === 'string')) return NaN;
    return this.attempt(path, () => resolveTime(value, this.timeline, edge)) ?? NaN;
  }

  private attempt<T>(path: Path, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.complain(path, error.message);
      return undefined;
    }
  }
}
