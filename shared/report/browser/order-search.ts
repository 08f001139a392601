import { count } from '../figures.js';
import { html } from '../html/html.js';
import type { OrderPath } from '../lateness/order-path.js';
import { orderLink } from '../sections/parts.js';
import { find } from './dom.js';

const MOST_LISTED = 10;

interface Searching {
  /** Undefined once the search is cleared. */
  onMatches: (matches: Set<OrderPath> | undefined) => void;
  onChoose: (path: OrderPath) => void;
}

/** Finds orders by part of their id, customer, products or families, whatever the letter case and accents. Enter chooses the first. */
export function listenForSearch(paths: OrderPath[], { onMatches, onChoose }: Searching): void {
  const [input, list] = [find<HTMLInputElement>('#search'), find('#matches')];
  let texts: string[] | undefined;
  let matches: OrderPath[] = [];

  input.addEventListener('input', () => {
    const query = folded(input.value.trim());
    const known = (texts ??= paths.map(searchText));
    const exact = paths.filter((_, index) => known[index].startsWith(`${query}\n`));
    matches = query ? [...new Set([...exact, ...paths.filter((_, index) => known[index].includes(query))])] : [];
    const links = matches.slice(0, MOST_LISTED).map(({ id }) => orderLink(id));
    const found = matches.length > 0 ? count(matches.length, 'order') : 'No order matches';
    list.innerHTML = html`<span class="muted">${found}</span>${links}${matches.length > MOST_LISTED && '…'}`.text;
    list.hidden = !query;
    onMatches(query ? new Set(matches) : undefined);
  });
  input.addEventListener('keydown', ({ key }) => {
    if (key === 'Enter' && matches.length > 0) onChoose(matches[0]);
  });
}

function searchText({ id, customer, lots }: OrderPath): string {
  return folded([id, customer, ...lots.flatMap(({ product, family }) => [product, family])].join('\n'));
}

function folded(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}
