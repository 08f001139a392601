import type { FactoryInput } from '../../../shared/model/instance/instance-schema.js';
import { parseInstance } from '../../../shared/model/instance/parse-instance.js';
import { Evaluator } from '../../../shared/solver/list/evaluator.js';
import { LevelledProduction } from '../../../shared/solver/list/levelled-production.js';
import { listOf } from '../../../shared/solver/order-list.js';
import { Problem } from '../../../shared/solver/problem.js';
import { scaleOf } from '../../../shared/solver/scale.js';
import { firstSchedule } from '../../../shared/solver/start/first-schedule.js';

export const problemOf = (input: FactoryInput) => new Problem(parseInstance(input));

/** An evaluator that takes every offer. */
export function evaluatorOf(
  problem: Problem,
  production: ConstructorParameters<typeof Evaluator>[2] = new LevelledProduction(problem),
  list = listOf(problem, firstSchedule(problem)),
) {
  return Object.assign(new Evaluator(problem, scaleOf(problem), production, list), { tolerance: Infinity });
}

/** A list written as `0a 1b`: order 0 through the first center, then order 1 through the second. */
export function listFrom(text: string, order: (index: number) => { demand?: number; due?: number } = () => ({})) {
  const entries = text.split(' ');
  const transit = { a: 0, b: 0, c: 0 };
  const problem = problemOf({
    plants: [{ id: 'P', unitTime: 1, transit }],
    centers: ['a', 'b', 'c'].map((id) => ({ id, unitTime: 0 })),
    orders: entries.map((_, index) => ({ id: `O${index}`, demand: 1, due: 0, transit, ...order(index) })),
  });
  const orderAt = entries.map((entry) => parseInt(entry));
  return evaluatorOf(problem, undefined, { orderAt, centerAt: entries.map((entry) => 'abc'.indexOf(entry.at(-1)!)) });
}

export const textOf = ({ orderAt, centerAt }: Evaluator) =>
  Array.from(orderAt, (order, position) => order + 'abc'[centerAt[position]]).join(' ');
