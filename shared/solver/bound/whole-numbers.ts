import type { Problem } from '../problem.js';

/** Whether every time and weight is a whole number, so that the least tardiness of the open orders is one too. */
export function hasWholeOptimum(problem: Problem): boolean {
  const { instance, plants, centers } = problem;
  const isWhole = (value: number): boolean => Number.isInteger(value) || value === Infinity;
  return (
    problem.commitments.kept.length === 0 &&
    [...instance.plants, ...instance.centers].every(
      ({ hours, downtime = [] }) =>
        hours === undefined && downtime.every(({ from, to }) => isWhole(from) && isWhole(to)),
    ) &&
    [plants, centers].every(({ unitTime, readyAt }) => unitTime.every(isWhole) && readyAt.every(isWhole)) &&
    [problem.weight, problem.due, problem.release, problem.inbound, problem.outbound].every((values) =>
      values.every(isWhole),
    )
  );
}
