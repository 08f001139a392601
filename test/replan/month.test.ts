import { expect, it } from 'vitest';
import { scratchFolder } from '../support/cli.js';
import { Month } from '../support/month/month.js';
import { libraryPlanner } from '../support/month/planners.js';

/** `DUELINE_MONTHS=200 npx vitest run test/replan/month` lives more of them. */
const SEEDS = Array.from({ length: Number(process.env.DUELINE_MONTHS ?? 6) }, (_, seed) => seed);

it.each(SEEDS)(
  'in 40 days of exports and reports, every unit is made once and shipped once (seed %i)',
  async (seed) => {
    const month = new Month(seed, libraryPlanner(scratchFolder()));
    await month.live();
    expect(month.faults).toEqual([]);
    for (const event of ['date moved', 'call-off added', 'posted late', 'quiet day'])
      expect([...month.seen.keys()]).toContain(event);
  },
);
