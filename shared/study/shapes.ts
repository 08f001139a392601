import type { Range } from './draw.js';

/** What the values of a one-product instance are drawn from. */
interface Ranges {
  inbound: Range;
  outbound: Range;
  demand: Range;
  plantUnitTime: Range;
  centerUnitTime: Range;
  /** In even shares of the total demand. */
  capacityShare: Range;
  weight?: Range;
  /** The share of the centers that have a lane to an order. Without it, all have. */
  openShare?: Range;
}

/** Table 8 and equation 24. */
const PAPER: Ranges = {
  inbound: [1, 8],
  outbound: [1, 8],
  demand: [10, 50],
  plantUnitTime: [1, 2],
  centerUnitTime: [1, 1.5],
  capacityShare: [1.5, 2.5],
};
const UNBALANCED: Partial<Ranges> = { outbound: [8, 16] };

/** Each shape changes one range, so that any of them can be combined. */
const SHAPES = {
  'few-lanes': { openShare: [0.15, 0.65] },
  'long-transit': { inbound: [15, 120] },
  'pack-bound': { centerUnitTime: [2, 3] },
  'small-orders': { demand: [1, 6] },
  'tight-capacity': { capacityShare: [1.02, 1.06] },
  'uneven-plants': { plantUnitTime: [1, 8] },
  weighted: { weight: [1, 10] },
} as const satisfies Record<string, Partial<Ranges>>;

export type Shape = keyof typeof SHAPES;
export const SHAPE_NAMES = Object.keys(SHAPES) as [Shape, ...Shape[]];

export function rangesOf({ unbalanced, shapes = [] }: { unbalanced?: boolean; shapes?: Shape[] }): Ranges {
  const paper = unbalanced ? { ...PAPER, ...UNBALANCED } : PAPER;
  return shapes.reduce((ranges, shape) => ({ ...ranges, ...SHAPES[shape] }), paper);
}
