import { expect, test } from 'vitest';
import { Problem } from '../../shared/solver/problem.js';
import { Random } from '../../shared/solver/random.js';
import { generateFactory } from '../../shared/study/generate-factory.js';
import { WorkClock } from '../../shared/timing/work-clock.js';

const problem = new Problem(generateFactory({ kind: 'full', orders: 30 }));
const sites = [problem.plants, problem.centers].flatMap((stage) =>
  [...stage.readyAt.keys()].map((site) => ({ stage, site, clock: new WorkClock(stage, site, { from: 0, to: 2000 }) })),
);
/** Whole hours often fall on the very edge of a shift, or on a truck. */
const someTime = (random: Random, most: number) =>
  random.below(2) ? 1 + random.below(most) : most * random.fraction();

test('work starts, and its goods leave, when the calendars say so', () => {
  const random = new Random(1);
  for (const { stage, site, clock } of sites)
    for (let round = 0; round < 300; round++) {
      const [time, duration] = [someTime(random, 900), someTime(random, 60)];
      const leaves = stage.leaves(site, stage.finish(site, time, duration));
      expect(clock.startOf(clock.at(time))).toBeCloseTo(stage.start(site, time), 5);
      expect(clock.departureAfter(clock.at(time) + duration)).toBeCloseTo(leaves, 5);
    }
});

test('a deadline is the last reading whose goods leave in time', () => {
  const random = new Random(2);
  for (const { clock } of sites)
    for (let round = 0; round < 300; round++) {
      const departure = 100 + someTime(random, 900);
      const deadline = clock.deadlineFor(departure);
      expect(clock.departureAfter(deadline)).toBeLessThan(departure + 1e-5);
      expect(clock.departureAfter(deadline + 0.01)).toBeGreaterThan(departure);
    }
});

test('past the stretch that it knows, a site is always open', () => {
  for (const { clock } of sites) expect(clock.departureAfter(clock.at(5000) + 500)).toBeCloseTo(5500, 5);
});
