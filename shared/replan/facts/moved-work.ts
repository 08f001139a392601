import { groupBy } from '../../model/group-by.js';
import { sumOf } from '../../model/numbers.js';
import { workKey } from '../../model/plan/history.js';
import type { Count, Evidence } from './evidence.js';
import { covers, type Task } from './plant-replay.js';

/** A report of new units from a plant that had no lot of them, while the plants that had say nothing. */
export interface Moved {
  count: Count;
  from: string[];
}

/**
 * The likelier reading is that the floor has moved the work, and not that two plants are at it. That holds on later
 * days too, while the question stands and the other plants stay silent.
 */
export function movedWork(tasks: readonly Task[], { news, previous }: Evidence): Moved[] {
  if (news.length === 0) return [];
  const told = new Set(news.map(workKey));
  const asked = previous.ledger?.questions?.filter(({ code, isAnswered }) => code === 'other-plant' && !isAnswered);
  const inDoubt = new Set(
    asked?.map(({ subject: { order = '', product, plant } }) => workKey({ order, product, plant })),
  );
  const tasksOf = groupBy(tasks, ({ planned: { order, product } }) => workKey({ order, product }));
  const latest = new Map(news.map((count) => [workKey(count), count]));
  return [...latest.values()].flatMap((count) => {
    // A report from the plant that the work was taken to have left settles that doubt, and is no move back.
    if (inDoubt.has(workKey(count))) return [];
    const own = (tasksOf.get(workKey({ ...count, plant: undefined })) ?? []).filter((task) => covers(count, task));
    const here = own.filter(({ planned }) => planned.plant === count.plant);
    const hasNewUnits = count.units - (count.closed ?? 0) > sumOf(here, ({ planned }) => planned.units);
    const silent = own.filter(({ planned, isClosed }) => !isClosed && !told.has(workKey(planned)));
    const isUnplanned = hasNewUnits && here.every(({ isClosed }) => isClosed) && silent.length > 0;
    if (!isUnplanned && !silent.some(({ planned }) => inDoubt.has(workKey(planned)))) return [];
    const from = [...new Set(silent.map(({ planned }) => planned.plant))];
    return [{ count, from }];
  });
}
