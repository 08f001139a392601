import { byId } from '../../model/instance/instance.js';
import { html } from '../html/html.js';
import { tableRows } from '../html/table.js';
import { type OrderPath, worstFirst } from '../lateness/order-path.js';
import { PAGE_DATA_ID, type PageData, unpackOrders } from '../page-data.js';
import { LATE_ROWS, lateColumns } from '../sections/late-columns.js';
import { Wording } from '../wording.js';
import { listenForColoring } from './choose-coloring.js';
import { find } from './dom.js';
import { Gantt } from './gantt/gantt.js';
import { listenForGestures } from './gantt/gestures.js';
import { barDetails, pathDetails } from './order-details.js';
import { listenForSearch } from './order-search.js';

const data = JSON.parse(find(`#${PAGE_DATA_ID}`).textContent) as PageData;
const paths = unpackOrders(data);
const pathById = byId(paths);
const wording = new Wording(data);
const gantt = new Gantt(data, paths, wording);
const [details, tip] = [find('#path'), find('.gantt .tip')];

listenForGestures(gantt, {
  onClick: (x, y) => choose(gantt.barAt(x, y)?.bar.order),
  onHover: showTip,
  onLeave: () => (tip.hidden = true),
});
listenForSearch(paths, {
  onMatches: (matches) => {
    gantt.highlight(matches);
    if (!details.hidden) choose(undefined);
    if (matches) gantt.showAll();
  },
  onChoose: (path) => choose(path, true),
});
if (data.products.length > 0) listenForColoring(find<HTMLSelectElement>('#coloring'), gantt, paths);
document.addEventListener('keydown', ({ key }) => key === 'Escape' && choose(undefined));
document.addEventListener('click', ({ target }) => {
  const button = target instanceof Element ? target.closest('button') : null;
  if (button?.id === 'close-path') {
    choose(undefined);
    gantt.showAll();
  }
  if (button?.id === 'more-late') listMoreLateOrders(button);
  if (button?.dataset.order === undefined) return;
  choose(pathById.get(JSON.parse(button.dataset.order) as string), true);
  find('#schedule').scrollIntoView();
  gantt.plot.focus({ preventScroll: true });
});

function choose(path: OrderPath | undefined, zoomsIn = false): void {
  gantt.choose(path, zoomsIn);
  details.innerHTML = path ? pathDetails(path, data.now, wording).text : '';
  [details.hidden, tip.hidden] = [!path, true];
  // A long chart shrinks to the path's own rows, which may leave it above the window.
  if (path && gantt.plot.getBoundingClientRect().top < 0) find('#schedule').scrollIntoView();
}

function showTip(x: number, y: number): void {
  const found = gantt.barAt(x, y);
  tip.hidden = !found;
  gantt.plot.style.cursor = found ? 'pointer' : '';
  if (!found) return;
  tip.innerHTML = barDetails(found.row, found.bar, data.now, wording).text;
  tip.style.left = `${Math.max(0, Math.min(x + 12, gantt.plot.clientWidth - tip.offsetWidth))}px`;
  tip.style.top = `${y + 18}px`;
}

function listMoreLateOrders(button: HTMLElement): void {
  const late = worstFirst(paths);
  const listed = document.querySelectorAll('#late-orders tbody tr').length;
  const rows = tableRows(lateColumns(wording), late.slice(listed, listed + LATE_ROWS));
  find('#late-orders .folded').insertAdjacentHTML('beforeend', html`${rows}`.text);
  button.hidden = listed + rows.length === late.length;
}
