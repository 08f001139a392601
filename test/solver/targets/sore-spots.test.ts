import { expect, test } from 'vitest';
import { TARGETS } from '../../../shared/solver/parameters.js';
import { Random } from '../../../shared/solver/random.js';
import { Agenda } from '../../../shared/solver/targets/agenda.js';
import { SoreSpots } from '../../../shared/solver/targets/sore-spots.js';

const TASKS = 60;

/** Tasks of one hour with two hours each, but for those that are given some overtime, by place. */
function agendaWith(overtime: Record<number, number>) {
  const agenda = new Agenda({ ready: 0, family: 0, noFamily: 0, changeoversFrom: () => new Float64Array(1) }, TASKS);
  agenda.load(
    Array.from({ length: TASKS }, (_, item) => {
      const duration = item + 1 in overtime ? 2 + overtime[item + 1] : 1;
      return { item, family: 0, units: 1, duration, release: 2 * item, deadline: 2 * item + 2 };
    }),
  );
  return agenda;
}

test('every draw is at some overtime or shortly before it, and more overtime is drawn more often', () => {
  const spots = new SoreSpots(
    [agendaWith({}), agendaWith({ 20: 1, 50: 9 }), agendaWith({ 3: 1 })],
    new Random(1),
    0.01,
  );
  const ends = [[], [20, 50], [3]];
  const counts: Record<number, number> = { 20: 0, 50: 0, 3: 0 };
  spots.find(0, 3);
  for (let draw = 0; draw < 5000; draw++) {
    expect(spots.draw()).toBe(true);
    const end = ends[spots.site].find((end) => end >= spots.place)!;
    expect(spots.place).toBeGreaterThan(Math.max(0, end - TARGETS.sore.back));
    counts[end]++;
  }
  expect([20, 50, 3].map((end) => Math.round(counts[end] / 1000))).toEqual([1, 3, 1]);
});

test('there is nothing to draw at sites with no overtime, or once a site has lost its work', () => {
  const sites = [agendaWith({}), agendaWith({ 20: 1 })];
  const spots = new SoreSpots(sites, new Random(1), 0.01);
  spots.find(0, 1);
  expect(spots.draw()).toBe(false);
  spots.find(1, 2);
  sites[1].load([]);
  expect(spots.draw()).toBe(false);
});
