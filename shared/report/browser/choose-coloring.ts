import { count } from '../figures.js';
import { type Html, html } from '../html/html.js';
import type { OrderPath } from '../lateness/order-path.js';
import { find } from './dom.js';
import { BY_LATENESS, byFamily, OTHER_FAMILY, type Paint, paintAlone, paintFamilies } from './gantt/coloring.js';
import type { Gantt } from './gantt/gantt.js';

/** Lets the reader color the chart by lateness or by family, or light up one family. */
export function listenForColoring(select: HTMLSelectElement, gantt: Gantt, paths: OrderPath[]): void {
  const paints = paintFamilies(paths);
  const families = [...paints];
  const legend = find('#family-legend');
  select.innerHTML = html`<option value="lateness">Color by lateness</option>
    <option value="family">Color by family</option>
    <optgroup label="One family">
      ${families.map(([family], index) => html`<option value="${index}">${family}</option>`)}
    </optgroup>`.text;

  function apply(): void {
    const isByFamily = select.value !== 'lateness';
    const only = /\d/.test(select.value) ? families[Number(select.value)] : undefined;
    const shown = only ? new Map([[only[0], paintAlone(only[1])]]) : paints;
    gantt.color(isByFamily ? byFamily(shown) : BY_LATENESS, only?.[0]);
    legend.innerHTML = legendOf(shown).text;
    legend.hidden = !isByFamily;
    find('#schedule').classList.toggle('by-family', isByFamily);
  }
  select.addEventListener('change', apply);
}

function legendOf(paints: Map<string, Paint>): Html {
  const entries = [...paints].filter(([, paint]) => paint !== OTHER_FAMILY);
  const others = paints.size - entries.length;
  if (others > 0) entries.push([count(others, 'other'), OTHER_FAMILY]);
  return html`${entries.map(([name, { fill, text, isDashed }]) => {
    const style = `background-color: ${fill}; color: var(--${text})`;
    return html`<span><i class="${isDashed && 'dashed'}" style="${style}"></i>${name}</span>`;
  })}`;
}
