import type { Instance } from '../model/instance/instance.js';
import type { GenerateOptions } from './generate.js';

export const PRESET_NAMES = ['small', 'large', 'sa-design'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

/** The levels of Table 9, which make 81 settings. */
export const TABLE_9_LEVELS = {
  firstWorsening: [0.3, 0.2, 0.1],
  firstAcceptance: [0.6, 0.3, 0.1],
  coolingRate: [0.99, 0.78, 0.6],
  firstTemperature: [40, 30, 10],
};

interface Grid {
  unbalanced: boolean[];
  plants: number[];
  centers: number[];
  orders: number[];
  /** Instances of each size. */
  examples: number;
  firstSeed: number;
}

/** Tables 12 and 13, Tables 10 and 11, and section 4.2. */
const GRIDS: Record<PresetName, Grid> = {
  small: { unbalanced: [false, true], plants: [2], centers: [4, 6], orders: [10, 20], examples: 2, firstSeed: 101 },
  large: {
    unbalanced: [false, true],
    plants: [2, 4],
    centers: [4, 6],
    orders: [40, 60, 80],
    examples: 3,
    firstSeed: 201,
  },
  'sa-design': { unbalanced: [false], plants: [2], centers: [4, 6], orders: [10, 20, 50], examples: 1, firstSeed: 301 },
};

/** Each has a seed of its own: instances that shared one would share their first draws, and not be independent. */
export function presetInstances(preset: PresetName): GenerateOptions[] {
  const { examples, firstSeed, ...levels } = GRIDS[preset];
  return combinations(levels)
    .flatMap((size) => Array.from({ length: examples }, () => size))
    .map((size, index) => ({ ...size, seed: firstSeed + index }));
}

/** Equation 25, read as seconds. */
export function paperSeconds({ plants, centers, orders }: Instance): number {
  return 0.4 * (((centers.length + plants.length) / 4) * (orders.length / 2)) * 60;
}

type Combination<Levels> = {
  [Name in keyof Levels]: NonNullable<Levels[Name]> extends (infer Level)[] ? Level : never;
};

/** Every way to choose one level of each factor. The last factor changes fastest. */
export function combinations<Levels extends Record<string, unknown[] | undefined>>(
  levels: Levels,
): Combination<Levels>[] {
  return Object.entries(levels).reduce<object[]>(
    (chosen, [name, values]) =>
      values ? chosen.flatMap((others) => values.map((value) => ({ ...others, [name]: value }))) : chosen,
    [{}],
  ) as Combination<Levels>[];
}
