import { gapsBetween } from '../../model/closures.js';
import { SiteTimes } from '../../model/site-times.js';
import type { Site } from '../../model/instance.js';
import { rounded } from '../../model/numbers.js';
import { outagesOf } from '../../timing/site-calendars.js';
import { html, jsonScript } from '../html/html.js';
import type { Section } from '../html/page.js';
import { lastDelivery } from '../lateness/trace-orders.js';
import { packOrders, PAGE_DATA_ID, type PageData } from '../page-data.js';
import type { Facts } from './facts.js';

/** The frame of the Gantt chart, which the page's script fills in. */
export function scheduleSection(facts: Facts): Section | false {
  if (facts.paths.length === 0) return false;
  const data = pageData(facts);
  const hasOutages = [...data.plants, ...data.centers].some(({ downtime }) => downtime?.length);
  const body = html`<div class="toolbar screen-only">
      <input id="search" type="search" placeholder="Find an order or customer" aria-label="Find an order or customer" />
      <span class="zoom">
        <button id="zoom-out" aria-label="Zoom out">−</button>
        <button id="zoom-in" aria-label="Zoom in">+</button>
        <button id="zoom-all">Whole plan</button>
      </span>
    </div>
    <p id="matches" class="screen-only" role="status" hidden></p>
    <p class="legend">
      <span><i class="on-time"></i>On time</span>
      <span><i class="late"></i>Late</span>
      ${data.closedHours.length > 0 && html`<span><i class="closed"></i>Closed</span>`}
      ${hasOutages && html`<span><i class="down"></i>Downtime</span>`}
    </p>
    <div class="gantt">
      <div class="axis"><canvas></canvas></div>
      <div class="sites"></div>
      <div class="plot" tabindex="0" role="img" aria-label="Gantt chart. Plus and minus zoom, arrow keys move.">
        <canvas></canvas>
        <div class="tip screen-only" hidden></div>
      </div>
    </div>
    <div id="path" role="status" hidden></div>
    <noscript>The chart needs JavaScript. The same schedule is in plan.xlsx.</noscript>
    ${jsonScript(PAGE_DATA_ID, data)}`;
  const lead = html`Plants make the lots of an order, and a center packs them.
    <span class="screen-only"
      >Click a bar for the order's whole path. Drag to move; pinch, or Ctrl and scroll, to zoom.</span
    >`;
  return { id: 'schedule', title: 'Schedule', lead, body };
}

function pageData({ instance, plan, paths }: Facts): PageData {
  const { start, timeUnit, timeZone } = instance;
  const weeks = [...new Set([...instance.plants, ...instance.centers].flatMap(({ hours }) => hours ?? []))];
  const times = new SiteTimes(instance);
  const extent = lastDelivery(plan);
  const closedHours = weeks.map((hours): PageData['closedHours'][number] => {
    const closed = gapsBetween(times.open({ hours }, 0, extent + 14 * times.day), 0, extent + 14 * times.day);
    return [hours, closed.map(({ from, to }) => ({ from: rounded(from), to: rounded(to) }))];
  });
  const pageSite = (site: Site): Site => ({
    id: site.id,
    unitTime: site.unitTime,
    hours: site.hours,
    downtime: outagesOf(site),
  });
  const sites = { plants: instance.plants.map(pageSite), centers: instance.centers.map(pageSite) };
  return { start, timeUnit, timeZone, now: plan.now, ...sites, closedHours, orders: packOrders(paths, sites) };
}
