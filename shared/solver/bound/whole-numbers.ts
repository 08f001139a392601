import type { Problem } from '../problem.js';

/** Whether every time and weight is a whole number, so that the least tardiness of the open orders is one too. */
export function hasWholeOptimum(problem: Problem): boolean {
  const { instance, plants, centers, reservations } = problem;
  const sites = [...instance.plants, ...instance.centers];
  const isWhole = (value: number): boolean => Number.isInteger(value) || value === Infinity;
  const intervals = [sites.map(({ downtime = [] }) => downtime), reservations.atPlants, reservations.atCenters].flat(2);
  return (
    sites.every(({ hours, departures }) => hours === undefined && departures === undefined) &&
    intervals.every(({ from, to }) => isWhole(from) && isWhole(to)) &&
    [plants, centers].every(({ unitTime, readyAt }) => unitTime.every(isWhole) && readyAt.every(isWhole)) &&
    (instance.products ?? []).every(({ unitTime = {} }) => Object.values(unitTime).every(isWhole)) &&
    (instance.changeovers ?? []).every(({ time }) => isWhole(time)) &&
    problem.resumptions.every((lot) => !lot || (isWhole(lot.headStart) && isWhole(lot.changeoverLeft))) &&
    [problem.weight, problem.due, problem.release, problem.inbound, problem.outbound].every((values) =>
      values.every(isWhole),
    ) &&
    problem.orders.every((_, order) =>
      centers.readyAt.every((_, center) => isWhole(problem.keptArrival(order, center))),
    )
  );
}
