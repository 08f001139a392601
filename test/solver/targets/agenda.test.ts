import { expect, test } from 'vitest';
import { Random } from '../../../shared/solver/random.js';
import { Agenda, type Task } from '../../../shared/solver/targets/agenda.js';

const ITEMS = 14;
const CHANGEOVERS = [
  [0, 2, 3, 0],
  [1, 0, 2, 0],
  [2, 2, 0, 0],
  [0, 0, 0, 0],
];
const SITE = {
  ready: 3,
  family: 1,
  noFamily: 3,
  changeoversFrom: (from: number) => Float64Array.from(CHANGEOVERS[from]),
};

function someTask(random: Random, item: number): Task {
  const release = random.below(2) * random.below(50);
  const [duration, deadline] = [1 + random.below(8), release + random.below(70)];
  return { item, family: random.below(3), units: 1, duration, release, deadline };
}

/** The definition, task by task. */
function timeOf(tasks: Task[]) {
  let { ready: time, family } = SITE;
  let [overtime, busy] = [0, 0];
  for (const task of tasks) {
    const changeover = CHANGEOVERS[family][task.family];
    const end = Math.max(time + changeover, task.release) + task.duration;
    [time, family] = [Math.min(end, task.deadline), task.family];
    overtime += end - time;
    busy += changeover + task.duration;
  }
  return { overtime, busy };
}

const itemsOf = (agenda: Agenda) => Array.from({ length: agenda.length }, (_, index) => agenda.itemAt(index + 1));

test('through any insertions, removals and undoing, its figures are those of its tasks timed afresh', () => {
  const random = new Random(1);
  const agenda = new Agenda(SITE, ITEMS);
  let [tasks, kept]: Task[][] = [[], []];
  agenda.load([]);
  for (let round = 0; round < 3000; round++) {
    const item = random.below(ITEMS);
    if (tasks.some((task) => task.item === item)) {
      agenda.remove(item);
      tasks = tasks.filter((task) => task.item !== item);
    } else {
      const [task, index] = [someTask(random, item), random.below(tasks.length + 1)];
      agenda.insert(index + 1, task);
      tasks = tasks.toSpliced(index, 0, task);
    }
    if (round % 6 === 0) {
      agenda.keep();
      kept = tasks;
    } else if (random.below(4) === 0) {
      agenda.undo();
      tasks = kept;
    }
    expect(itemsOf(agenda)).toEqual(tasks.map((task) => task.item));
    expect({ overtime: agenda.overtime, busy: agenda.busy }).toEqual(timeOf(tasks));
    expect(tasks.reduce((sum, _, index) => sum + agenda.overrunAt(index + 1), 0)).toBe(agenda.overtime);
  }
});

test('a place that is found for a task costs what was said, and spares overtime where any place can', () => {
  const random = new Random(2);
  const agenda = new Agenda(SITE, ITEMS);
  agenda.price = 7;
  let spared = 0;
  for (let round = 0; round < 500; round++) {
    const tasks = Array.from({ length: random.below(7) }, (_, item) => someTask(random, item));
    tasks.sort((a, b) => a.deadline - b.deadline);
    const [task, before] = [someTask(random, ITEMS - 1), timeOf(tasks)];
    const added = (index: number) => timeOf(tasks.toSpliced(index, 0, task)).overtime - before.overtime;
    agenda.load(tasks);
    agenda.seek(task, 0, 0, ITEMS);
    expect(agenda.cost).toBeCloseTo(7 * added(agenda.place - 1), 9);
    if (before.overtime > 0 || added(tasks.filter(({ deadline }) => deadline <= task.deadline).length) > 0) continue;
    expect(agenda.cost).toBe(0);
    spared++;
  }
  expect(spared).toBeGreaterThan(50);
});
