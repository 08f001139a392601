import { figure } from '../../figures.js';
import type { OrderPath } from '../../lateness/order-path.js';
import type { Color } from './pen.js';
import type { Bar } from './rows.js';

export interface Paint {
  fill: Color;
  /** For a label on top of it. */
  text: Color;
  /** A dashed foot tells apart two families of one color. */
  isDashed?: boolean;
}

/** How bars are painted, and what is written on them. */
export interface Coloring {
  paintOf: (bar: Pick<Bar, 'order' | 'lot'>) => Paint;
  /** The longest first. The first that fits is used. */
  labelsOf: (bar: Bar) => string[];
}

const ON_TIME: Paint = { fill: 'on-time', text: 'paper' };
export const LATE: Paint = { fill: 'late', text: 'paper' };
export const OTHER_FAMILY: Paint = { fill: '#c2c7cf', text: 'ink' };
const NEUTRAL: Paint = { fill: 'neutral', text: 'paper' };

/** Paul Tol's "muted" colors, which are told apart with any kind of color vision. Dark and light ones alternate. */
const PLAIN: Paint[] = [
  { fill: '#332288', text: 'paper' },
  { fill: '#88ccee', text: 'ink' },
  { fill: '#117733', text: 'paper' },
  { fill: '#ddcc77', text: 'ink' },
  { fill: '#882255', text: 'paper' },
  { fill: '#44aa99', text: 'ink' },
  { fill: '#aa4499', text: 'paper' },
  { fill: '#999933', text: 'ink' },
  { fill: '#cc6677', text: 'ink' },
];
const FAMILY_PAINTS = [...PLAIN, ...PLAIN.map((paint) => ({ ...paint, isDashed: true }))];

export const BY_LATENESS: Coloring = {
  paintOf: ({ order }) => (order.tardiness > 0 ? LATE : ON_TIME),
  labelsOf: ({ order: { id }, lot, units }) => [
    ...(lot?.product === undefined ? [] : [`${id}: ${figure(units)} × ${lot.product}`]),
    `${id} × ${figure(units)}`,
    id,
  ],
};

/** Lots have their family's paint and name. Packing and deliveries have no family, and still show what is late. */
export function byFamily(paints: ReadonlyMap<string | undefined, Paint>): Coloring {
  return {
    paintOf: ({ order, lot }) =>
      lot ? (paints.get(lot.family) ?? OTHER_FAMILY) : order.tardiness > 0 ? LATE : NEUTRAL,
    labelsOf: (bar) => {
      const { order, lot, units } = bar;
      if (lot?.family === undefined) return BY_LATENESS.labelsOf(bar);
      return [`${lot.family}: ${order.id} × ${figure(units)}`, `${lot.family}: ${order.id}`, lot.family];
    },
  };
}

/** The families in the plan by name. Those with the most lots have a paint of their own, as far as the paints go. */
export function paintFamilies(paths: OrderPath[]): Map<string, Paint> {
  const lots = new Map<string, number>();
  for (const { family } of paths.flatMap((path) => path.lots)) {
    if (family !== undefined) lots.set(family, (lots.get(family) ?? 0) + 1);
  }
  const commonest = [...lots].sort(([, a], [, b]) => b - a).slice(0, FAMILY_PAINTS.length);
  const painted = new Set(commonest.map(([family]) => family));
  // Going by name, and not by rank, a family keeps its color from one day's plan to the next.
  const names = [...lots.keys()].sort(new Intl.Collator('en', { numeric: true }).compare);
  let next = 0;
  return new Map(names.map((family) => [family, painted.has(family) ? FAMILY_PAINTS[next++] : OTHER_FAMILY]));
}

/** The paint of a family that is shown by itself, and so must stand out even if it has none of its own. */
export function paintAlone(paint: Paint): Paint {
  return paint === OTHER_FAMILY ? PLAIN[0] : paint;
}
