import { byId, type Instance, type Site } from '../../model/instance/instance.js';
import { SiteTimes } from '../../model/time/site-times.js';
import { parseSpan } from '../../model/time/spans.js';
import { timelineOf } from '../../model/time/timeline.js';

/** When goods left, and from where if that is still known. */
export interface Departure {
  at: number;
  center?: string;
}

/** Tells whether the ERP system has had time, by `time`, to show a shipment. Nobody posts on a day when the center is closed. */
export function postingLag(instance: Instance, lag: number | string, time: number): (departure: Departure) => boolean {
  const length = typeof lag === 'string' ? parseSpan(lag, instance.timeUnit) : lag;
  const [times, timeline, centers] = [new SiteTimes(instance), timelineOf(instance), byId<Site>(instance.centers)];
  const dayAround = (moment: number): [number, number] => {
    const start = timeline?.dateOf(moment).startOf('day');
    if (timeline && start) return [timeline.timeAt(start), timeline.timeAt(start.plus({ days: 1 }))];
    const days = Math.floor(moment / times.day);
    return [days * times.day, (days + 1) * times.day];
  };

  /** The latest departure that must have been posted. */
  const deadlineAt = (center: Site | undefined): number => {
    if (!center || (center.hours ?? center.downtime) === undefined) return time - length;
    let [to, left] = [time, length];
    while (to > 0 && left > 0) {
      const [start, end] = dayAround(to - times.day / 48);
      const isOpen = times.open(center, start, end).length > 0;
      if (isOpen && to - start >= left) return to - left;
      [to, left] = [start, isOpen ? left - (to - start) : left];
    }
    return to - left;
  };
  const deadlines = new Map<string | undefined, number>();
  return ({ at, center }) => {
    const deadline = deadlines.get(center) ?? deadlineAt(centers.get(center ?? ''));
    deadlines.set(center, deadline);
    return at <= deadline;
  };
}
