import { expect, it } from 'vitest';
import { linesOf } from '../../shared/model/instance/products.js';
import { sumOf } from '../../shared/model/numbers.js';
import { wholeIdOf } from '../../shared/model/plan/history.js';
import { simulate } from '../support/simulation.js';

it.each([1, 2])(
  'a factory that reports and replans daily makes every unit once, and ships every order (seed %i)',
  async (seed) => {
    const seen = { behind: 0, cutShort: 0 };
    const { floor, refusals } = await simulate({
      ...{ seed, orders: 30, iterations: 3000, policy: 'reports', makesUpScrap: false },
      onPlan({ plan, report }, shop) {
        const wholeId = wholeIdOf(plan);
        for (const order of shop.openOrders()) {
          const lots = plan.orders.filter(({ id }) => wholeId(id) === order.id).flatMap((entry) => entry.lots);
          for (const { product, demand } of linesOf(order)) {
            const own = lots.filter((lot) => lot.product === product);
            const finished = sumOf(own, ({ units, end }) => (end <= plan.now ? units : 0));
            expect(sumOf(own, ({ units }) => units)).toBe(demand);
            expect(finished).toBeLessThanOrEqual(shop.made({ order: order.id, product }));
          }
        }
        seen.behind += report.difference?.behind?.length ?? 0;
        seen.cutShort += report.difference?.cutShort?.length ?? 0;
      },
    });
    expect(refusals).toEqual([]);
    expect([floor.delivered.size, floor.surplus()]).toEqual([30, 0]);
    expect(Math.min(seen.behind, seen.cutShort, floor.breakdowns.length)).toBeGreaterThan(0);
  },
);
