import type { Interval } from '../../model/instance/instance.js';
import { firstWhere, sumOf } from '../../model/numbers.js';
import type { Calendar } from '../../timing/calendar.js';
import { within } from '../sorted.js';

/** What became of a site's time in any stretch. */
export class SiteTime {
  /** The working time of all changeovers before each. */
  private readonly before = [0];

  constructor(
    private readonly calendar: Calendar,
    private readonly downtime: Interval[],
    private readonly changeovers: Interval[],
  ) {
    for (const [index, { from, to }] of changeovers.entries()) {
      this.before.push(this.before[index] + calendar.between(from, to));
    }
  }

  closed(from: number, to: number): number {
    return Math.max(0, to - from - this.calendar.between(from, to));
  }

  down(from: number, to: number): number {
    const outages = within(this.downtime, { from, to });
    return sumOf(outages, (outage) => Math.min(outage.to, to) - Math.max(outage.from, from));
  }

  /** The working time that some work takes within a stretch. */
  worked(work: Interval, { from, to }: Interval): number {
    return this.calendar.between(Math.max(work.from, from), Math.min(work.to, to));
  }

  onChangeovers({ from, to }: Interval): number {
    return this.onChangeoversBy(to) - this.onChangeoversBy(from);
  }

  private onChangeoversBy(time: number): number {
    const ended = firstWhere(this.changeovers.length, (index) => this.changeovers[index].to > time);
    return this.before[ended] + this.calendar.between(this.changeovers.at(ended)?.from ?? time, time);
  }
}
