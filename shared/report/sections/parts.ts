import { figure } from '../figures.js';
import { type Content, type Html, html } from '../html/html.js';

export interface Tile {
  label: string;
  value: Content;
  note?: Content;
  tone?: 'good' | 'late';
}

/** Figures to take in at a glance. */
export function tiles(some: Tile[]): Html {
  const tile = ({ label, value, note, tone }: Tile): Html =>
    html`<div>
      <dt>${label}</dt>
      <dd class="value ${tone}">${value}</dd>
      <dd class="muted">${note}</dd>
    </div>`;
  return html`<dl class="tiles">${some.map(tile)}</dl>`;
}

/** A figure such as `4 days 13 h` for a tile, in which the numbers stand out. */
export function withSmallUnits(text: string): Html {
  return html`${text.split(/(\s?\p{L}[\p{L}\s]*)/u).map((part, index) => (index % 2 ? html`<small>${part}</small>` : part))}`;
}

/** A bar that is filled to a share between 0 and 1. A split one shows the rest as late. */
export function meter(share: number, tone?: 'split'): Html {
  return html`<span class="meter ${tone}"><span style="width: ${percent(share)}%"></span></span>`;
}

export function percent(share: number): string {
  return figure(100 * Math.max(0, Math.min(1, share)), 2);
}

/** An order's id. A click on it shows the order in the Gantt chart. */
export function orderLink(id: string): Html {
  // As JSON, since an attribute does not keep a carriage return or a NUL.
  return html`<button class="order" data-order="${JSON.stringify(id)}">${id}</button>`;
}

/** Says how much of a list the page leaves out, if it shows only so many. */
export function unlisted({ length }: readonly unknown[], shown: number): Html | false {
  return length > shown && html`<p class="muted">and ${figure(length - shown)} more in report.json</p>`;
}
