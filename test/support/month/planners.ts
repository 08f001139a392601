import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import {
  type AnyChange,
  type FactoryInput,
  loadOrderBook,
  loadProgress,
  replan,
  type Result,
  solve,
  validatePlan,
} from '../../../shared/index.js';

/** What a planner has on one morning: the text of two files, and some changes. */
export interface Morning {
  now: number;
  orders?: string;
  progress?: string;
  changes: AnyChange[];
}

export interface Planner {
  solve(network: FactoryInput): Promise<Result>;
  replan(morning: Morning): Promise<Result>;
}

export const SEARCH = { algorithms: ['vns' as const], runs: 1, iterations: 200 };

/** Plans with the library, from files in `folder`. All that it is given has been stored as JSON in between. */
export function libraryPlanner(folder: string): Planner {
  const stored = <T>(value: T): T => JSON.parse(JSON.stringify(value));
  const written = (name: string, text: string) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  let last: Result;
  return {
    solve: async (network) => (last = stored(await solve(network, { ...SEARCH, workers: 1 }))),
    async replan({ now, orders, progress, changes }) {
      const { instance, plan } = last;
      const book = orders && (await loadOrderBook(written('orders.csv', orders), instance, { underway: true }));
      const table = progress && (await loadProgress(written('progress.csv', progress), last));
      const news = {
        orders: book ? stored(book.instance.orders) : undefined,
        sheets: table ? table.sheets : undefined,
        changes,
      };
      last = stored(await replan(instance, plan, { ...SEARCH, workers: 1, now, ...news }));
      expect([last.report.failures, validatePlan(last.instance, last.plan, plan)]).toEqual([[], []]);
      return last;
    },
  };
}
