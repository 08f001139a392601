import { DateTime } from 'luxon';
import type { Instance, Site } from '../../shared/model/instance/instance.js';

const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
/** Hours are laid out this far, which is beyond the end of any plan that is enumerated. */
const DAYS_AHEAD = 45;
const SLACK = 1e-6;
const weeks = new Map<string, number[][]>();

/** Every occurrence of a plainly spelled weekly text, such as `Mon-Fri 08:00-12:00, 13:00-17:00`, in hours. */
function occurrences({ start, timeZone = 'UTC' }: Instance, text: string): number[][] {
  const key = [start, timeZone, text].join();
  if (weeks.has(key)) return weeks.get(key)!;
  const zero = DateTime.fromISO(start!, { zone: timeZone });
  const found: number[][] = [];
  for (const part of text.split('; ')) {
    const [, first, last = first, times] = part.match(/^(\w+)(?:-(\w+))? (.*)$/)!;
    for (let days = -1; days < DAYS_AHEAD; days++) {
      const day = zero.plus({ days });
      if (day.weekday <= DAYS.indexOf(first) || day.weekday > DAYS.indexOf(last) + 1) continue;
      for (const range of times.split(', ')) {
        const clocks = range.split('-');
        const moments = clocks.map((clock, index) => {
          const [hour, minute] = clock.split(':').map(Number);
          return day.plus({ days: +(index > 0 && clock <= clocks[0]) }).set({ hour, minute });
        });
        found.push(moments.map((moment) => moment.diff(zero).as('hours')));
      }
    }
  }
  return weeks
    .set(
      key,
      found.sort((a, b) => a[0] - b[0]),
    )
    .get(key)!;
}

/** A slow and plain account of a site's time, for checking the product's own. */
export function siteClock(instance: Instance, site: Site) {
  let open = site.hours ? occurrences(instance, site.hours) : [[0, Infinity]];
  for (const { from, to } of [{ from: -Infinity, to: site.availableFrom ?? 0 }, ...(site.downtime ?? [])]) {
    const pieces = open.flatMap(([opens, closes]) => [
      [opens, Math.min(closes, from)],
      [Math.max(opens, to), closes],
    ]);
    open = pieces.filter(([opens, closes]) => closes > opens);
  }
  const trucks = (site.departures ? occurrences(instance, site.departures).flat() : []).filter(
    (time) => !site.downtime?.some(({ from, to }) => from < time && time < to),
  );
  return {
    /** When goods leave that are ready at `time`. */
    leaves: (time: number) => (site.departures ? trucks.find((truck) => truck >= time - 1e-5)! : time),
    /** When work of this duration ends, if it may start at `time`. */
    finish(time: number, duration: number) {
      for (const [opens, closes] of open) {
        if (closes <= time) continue;
        const end = Math.max(time, opens) + duration;
        if (end <= closes + SLACK) return end;
        duration = end - closes;
      }
      throw new Error('The work outlasts the hours that were laid out');
    },
  };
}
