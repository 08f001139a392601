import { DateTime } from 'luxon';
import { expect } from 'vitest';
import { START } from '../support/month/month.js';
import type { Planner } from '../support/month/planners.js';
import { actionsOn } from './actions.js';
import type { Stack } from './harness/stack.js';

/** Plans the network `name` through a stack's inbox and bus. The ids of its change events are `changes-<n>`. */
export function stackPlanner(stack: Stack, name: string): Planner {
  const { put, send, holdNext, published } = actionsOn(stack);
  let sent = 0;

  /** Makes one run of all that `post` sends, in its order, as if it had been sent `hours` into the month. */
  async function runAt(hours: number, post: () => Promise<unknown>) {
    const time = DateTime.fromISO(START, { zone: 'utc' }).plus({ hours }).toISO({ suppressMilliseconds: true });
    const events = await stack.intercept(post);
    const { release } = holdNext('prepare');
    try {
      for (const event of events)
        await stack.invoke(event.source === 'aws.s3' ? 'ingest' : 'record', { ...event, time });
    } finally {
      release();
    }
    await stack.idle();
    const { runId, results, instance, plan, report } = await published(name);
    expect(stack.executions.splice(0).map(({ request }) => JSON.parse(request.input).job)).toMatchObject([{ runId }]);
    expect([plan.now, report.failures]).toEqual([hours, []]);
    return { result: { instance, plan, report }, status: await stack.json(`${results}status.json`), events };
  }

  return {
    solve: async (network) => (await runAt(0, () => put(`${name}.json`, network))).result,
    async replan({ now, orders, progress, changes }) {
      // The library applies them in this order.
      const { result, status, events } = await runAt(now, async () => {
        if (orders) await put(`${name}/orders.csv`, orders);
        if (changes.length > 0) send(name, changes, { id: `changes-${++sent}` });
        if (progress) await put(`${name}/progress.csv`, progress);
      });
      expect(status.changes).toMatchObject(events.map(() => ({ state: 'done' })));
      return result;
    },
  };
}
