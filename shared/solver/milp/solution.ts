import type { Plan } from '../../model/plan/plan.js';
import type { Schedule } from '../schedule.js';
import type { Variable } from './program.js';
import type { LotVariables, Model } from './variables.js';

/** A plan as values of the model's whole variables. The times follow from those. */
export function valuesOf({ problem, orders, lotPairs, orderPairs }: Model, plan: Plan): Map<Variable, number> {
  const { plants, centers } = problem.instance;
  const values = new Map<Variable, number>();
  const planned = ({ order, plant }: LotVariables): { units: number; start: number } =>
    plan.orders[order].lots.find((lot) => lot.plant === plants[plant].id) ?? { units: 0, start: -Infinity };

  for (const { order, routes, lots } of orders) {
    const isCenter = (center: number): boolean => centers[center].id === plan.orders[order].center;
    for (const { center, isChosen } of routes) values.set(isChosen, Number(isCenter(center)));
    for (const lot of lots) {
      const { units } = planned(lot);
      values.set(lot.units, units);
      for (const { route, isTaken } of lot.lanes) values.set(isTaken, Number(units > 0 && isCenter(route.center)));
    }
  }
  for (const { first, second, isInOrder } of lotPairs)
    values.set(isInOrder, Number(planned(first).start <= planned(second).start));
  for (const { first, second, isInOrder } of orderPairs)
    values.set(isInOrder, Number(plan.orders[first.order].packStart <= plan.orders[second.order].packStart));
  return values;
}

/** The decisions in a solution. Its times only give the sequences, so the solver's tolerances reach no plan. */
export function scheduleFrom({ problem, orders }: Model, values: ArrayLike<number>): Schedule {
  const { plants, centers } = problem.instance;
  const schedule: Schedule = { plants: plants.map(() => []), centers: centers.map(() => []) };
  for (const lot of orders.flatMap(({ lots }) => lots).sort((a, b) => values[a.end] - values[b.end])) {
    const units = Math.round(values[lot.units]);
    if (units > 0) schedule.plants[lot.plant].push([lot.order, units]);
  }
  for (const { order, routes } of orders.toSorted((a, b) => values[a.packStart] - values[b.packStart])) {
    const chosen = routes.reduce((most, route) => (values[route.isChosen] > values[most.isChosen] ? route : most));
    schedule.centers[chosen.center].push(order);
  }
  return schedule;
}
