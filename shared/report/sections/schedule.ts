import type { Site } from '../../model/instance/instance.js';
import { outagesOf } from '../../timing/site-calendars.js';
import { hasPastWork } from '../evidence.js';
import { count } from '../figures.js';
import { type Html, html, jsonScript } from '../html/html.js';
import type { Section } from '../html/page.js';
import { packOrders, PAGE_DATA_ID, type PageData } from '../page-data.js';
import type { Facts } from './facts.js';
import { orderLink } from './parts.js';

const MOST_FAR_ORDERS = 10;

/** The frame of the Gantt chart, which the page's script fills in. */
export function scheduleSection(facts: Facts): Section | false {
  if (facts.paths.length === 0) return false;
  const data = pageData(facts);
  const sites = [...data.plants, ...data.centers];
  const body = html`<div class="toolbar screen-only">
      ${searchBox(data.products.length > 0 ? 'Find an order, customer or product' : 'Find an order or customer')}
      ${data.products.length > 0 && html`<select id="coloring" aria-label="Color of the bars"></select>`}
      <span class="zoom">
        <button id="zoom-out" aria-label="Zoom out">−</button>
        <button id="zoom-in" aria-label="Zoom in">+</button>
        <button id="zoom-all">Whole plan</button>
      </span>
    </div>
    <p id="matches" class="screen-only" role="status" hidden></p>
    <p class="legend" id="family-legend" hidden></p>
    <p class="legend">
      <span><i class="on-time"></i>On time</span>
      <span><i class="late"></i>Late</span>
      ${hasPastWork(facts.plan) && html`<span><i class="done"></i>✓ Reported done</span> <span><i class="done assumed"></i>Assumed done</span>`}
      ${facts.features.changeovers && html`<span><i class="changeover-bar"></i>Changeover</span>`}
      ${sites.some(({ hours }) => hours !== undefined) && html`<span><i class="closed"></i>Closed</span>`}
      ${sites.some(({ downtime }) => downtime?.length) && html`<span><i class="down"></i>Downtime</span>`}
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
    ${farOrders(facts)}
    <noscript>The chart needs JavaScript. The same schedule is in plan.xlsx.</noscript>
    ${jsonScript(PAGE_DATA_ID, data)}`;
  const lead = html`Plants make the lots of an order, and a center packs them.
    <span class="screen-only"
      >Click a bar for the order's whole path. Drag to move; pinch, or Ctrl and scroll, to zoom.</span
    >`;
  return { id: 'schedule', title: 'Schedule', lead, body };
}

function searchBox(label: string): Html {
  return html`<input id="search" type="search" placeholder="${label}" aria-label="${label}" />`;
}

/** Names the orders that go on beyond the chart's end. */
function farOrders({ paths, nearFutureEnd, wording }: Facts): Html | false {
  const far = paths.filter(({ delivered }) => delivered > nearFutureEnd).sort((a, b) => a.delivered - b.delivered);
  if (far.length === 0) return false;
  const when = `${far.length === 1 ? 'is delivered' : 'are delivered, the first'} ${wording.at(far[0].delivered)}`;
  return html`<p class="notice links">
    <span>Far beyond the chart's end, ${count(far.length, 'order')} ${when}:</span>
    ${far.slice(0, MOST_FAR_ORDERS).map(({ id }) => orderLink(id))}${far.length > MOST_FAR_ORDERS && '…'}
  </p>`;
}

function pageData({ instance, plan: { now }, paths, nearFutureEnd }: Facts): PageData {
  const { start, timeUnit, timeZone } = instance;
  const pageSite = (site: Site): Site => ({
    id: site.id,
    unitTime: site.unitTime,
    hours: site.hours,
    downtime: outagesOf(site),
  });
  const products = new Map<string, string>();
  for (const { lots } of paths) {
    for (const { product, family } of lots) if (product !== undefined) products.set(product, family ?? product);
  }
  const names = {
    plants: instance.plants.map(pageSite),
    centers: instance.centers.map(pageSite),
    products: [...products],
  };
  return { start, timeUnit, timeZone, now, nearFutureEnd, ...names, orders: packOrders(paths, names) };
}
