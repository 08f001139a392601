import { Duration } from 'luxon';
import { MILLISECONDS } from '../../../model/time/time-unit.js';
import type { Timeline } from '../../../model/time/timeline.js';
import { figure } from '../../figures.js';
import type { Wording } from '../../wording.js';
import type { Viewport } from './viewport.js';

export interface Tick {
  time: number;
  label: string;
  /** The day or year, at the first tick that lies in it. */
  heading?: string;
}

const LEAST_PIXELS = 52;

/** Each unit with the steps in which it is counted, the unit that it restarts in, and its label and heading. */
const CALENDAR = [
  { unit: 'minute', steps: [1, 5, 15, 30], within: 'hour', label: 'HH:mm', heading: 'ccc d LLL yyyy' },
  { unit: 'hour', steps: [1, 3, 6, 12], within: 'day', label: 'HH:mm', heading: 'ccc d LLL' },
  { unit: 'day', steps: [1, 2], within: 'month', label: 'ccc d', heading: 'LLL yyyy' },
  { unit: 'week', steps: [1, 2], within: 'week', label: 'd LLL', heading: 'yyyy' },
  { unit: 'month', steps: [1, 3, 6], within: 'year', label: 'LLL', heading: 'yyyy' },
  { unit: 'year', steps: [1, 2, 5, 10, 50, 100, 500, 1000, 5000], within: 'year', label: 'yyyy', heading: '' },
] as const;

/** Round times within the view, as many as there is room to label. */
export function ticksIn(view: Viewport, { clock }: Wording): Tick[] {
  const timeline = clock?.read(view.from) && clock.read(view.to) && clock.timeline;
  return (timeline && dateTicks(view, timeline)) || numberTicks(view);
}

function numberTicks({ from, to, scale }: Viewport): Tick[] {
  const least = Math.max(LEAST_PIXELS, 10 * figure(to, 0).length + 20) / scale;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.ceil(from / step);
  const times = Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
  return times.map((time) => ({ time, label: figure(time, 6) }));
}

function dateTicks({ from, to, scale }: Viewport, timeline: Timeline): Tick[] | undefined {
  const least = (LEAST_PIXELS / scale) * MILLISECONDS[timeline.unit];
  for (const { unit, steps, within, label, heading } of CALENDAR) {
    const step = steps.find((size) => Duration.fromObject({ [unit]: size }).toMillis() >= least);
    if (!step) continue;
    const ticks: Tick[] = [];
    let [date, lastHeading] = [timeline.dateOf(from).startOf(within), ''];
    for (let time = timeline.timeAt(date); time <= to; time = timeline.timeAt(date)) {
      if (time >= from) {
        const text = date.toFormat(heading);
        ticks.push({ time, label: date.toFormat(label), heading: text === lastHeading ? undefined : text });
        lastHeading = text;
      }
      // Hours are counted on the clock, so that they stay round on the day when it changes.
      const onClock = unit === 'hour' && step > 1 && date.set({ hour: date.hour + step });
      date = onClock || date.plus({ [unit]: step });
    }
    return ticks;
  }
  return undefined;
}
