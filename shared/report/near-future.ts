import type { Plan } from '../model/plan/plan.js';
import { MILLISECONDS, type TimeUnit } from '../model/time/time-unit.js';

/** A lull is long if it lasts this many times as long as all that came before it, and at least this many days. */
interface Lull {
  ratio: number;
  days: number;
}

/** Where only a few things come after it, a shorter lull is enough to set them apart. */
const BEFORE_FEW: Lull = { ratio: 3, days: 30 };
const BEFORE_MANY: Lull = { ratio: 100, days: 5 * 365 };
const FEW = 0.25;

/**
 * The last thing that happens before the plan's first long lull, or else its last delivery. The chart and the site
 * load end here, because an order that is on hold for years would shrink all the others to nothing.
 */
export function nearFutureEnd({ orders, now }: Pick<Plan, 'orders' | 'now'>, unit: TimeUnit | undefined): number {
  const times = Float64Array.from([
    ...(now > 0 ? [now] : []),
    ...orders.flatMap(({ lots, packStart, delivered }) => [
      ...lots.flatMap(({ start, end }) => [start, end]),
      packStart,
      delivered,
    ]),
  ]).sort();
  const day = unit ? MILLISECONDS.days / MILLISECONDS[unit] : 0;
  for (let next = 1; next < times.length; next++) {
    const last = times[next - 1];
    const before = Math.max(day, last - times[0]);
    const { ratio, days } = times.length - next <= FEW * times.length ? BEFORE_FEW : BEFORE_MANY;
    const isLong = times[next] - last > Math.max(ratio * before, days * day);
    if (isLong && last >= now && before > 0) return Math.max(last, times[0] + day);
  }
  return times.at(-1) ?? now;
}
