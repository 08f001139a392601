import { groupBy } from '../../model/group-by.js';
import { byId } from '../../model/instance/instance.js';
import type { Lot, PlannedOrder } from '../../model/plan/plan.js';
import type { Settlement } from '../settle/settle.js';
import type { Situation } from '../situation.js';

/** What the previous plan still has in store for an order. */
export interface OldWork extends Pick<PlannedOrder, 'center' | 'packStart' | 'packEnd'> {
  /** The lots that have not begun. `rank` is a lot's place on its plant's work list. */
  waiting: (Lot & { rank: number })[];
  /** The units that begun lots lack. They come before all that waits. */
  lacking: (Pick<Lot, 'plant' | 'product' | 'units'> & { rank: number })[];
}

/** By the id of each order of the problem that the previous plan knew, or whose whole it knew. */
export function oldWorkOf({ portions, facts }: Settlement, { previous, parts }: Situation): Map<string, OldWork> {
  const entries = byId(previous.orders);
  const plants = [...facts.plants.values()];
  const waiting = groupBy(
    plants.flatMap((plant) => plant.waiting.map((lot, rank) => ({ ...lot, rank }))),
    ({ order }) => order,
  );
  const shortfalls = groupBy(
    plants.flatMap((plant) => plant.shortfalls),
    ({ order }) => order,
  );
  const lastOf = new Map(portions.map((portion) => [portion.whole, portion]));

  const work = new Map<string, OldWork>();
  for (const portion of portions) {
    const { order, whole, kept, interrupted } = portion;
    const entry = entries.get(order.id) ?? entries.get(parts.get(whole)?.at(-1)?.id ?? '');
    if (!entry || kept.packing) continue;
    const isLast = lastOf.get(whole) === portion;
    const lacking = [
      ...interrupted.map(({ lot, unitsLeft }) => ({ ...lot, units: unitsLeft, rank: -2 })),
      ...((isLast && shortfalls.get(whole)) || []).map((lot) => ({ ...lot, rank: -1 })),
    ];
    const { center, packStart, packEnd } = entry;
    work.set(order.id, { center, packStart, packEnd, waiting: (isLast && waiting.get(whole)) || [], lacking });
  }
  return work;
}
