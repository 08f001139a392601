import type { Instance, Interval, Site } from '../model/instance/instance.js';
import { mergeIntervals } from '../model/time/intervals.js';
import { SiteTimes } from '../model/time/site-times.js';
import { Calendar } from './calendar.js';

/** When a site stands still for other reasons than its weekly hours: downtime, and before it is available. */
export function outagesOf({ downtime = [], availableFrom = 0 }: Site): Interval[] {
  return mergeIntervals([{ from: 0, to: availableFrom }, ...downtime])
    .map(({ from, to }) => ({ from: Math.max(0, from), to }))
    .filter(({ from, to }) => to > from);
}

/** Looks up the calendar of each site of an instance. A site counts as closed until it is available. */
export function calendarsOf(instance: Instance): (site: Site) => Calendar {
  const times = new SiteTimes(instance);
  const known = new Map<Site, Calendar>();
  return (site) => {
    const calendar = known.get(site) ?? Calendar.ofHours({ hours: site.hours, downtime: outagesOf(site) }, times);
    known.set(site, calendar);
    return calendar;
  };
}
