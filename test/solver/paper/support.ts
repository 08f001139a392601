import type { Instance } from '../../../shared/model/instance/instance.js';
import { parseInstance } from '../../../shared/model/instance/parse-instance.js';
import { emptyDecisions } from '../../../shared/solver/paper/decisions.js';
import type { Neighbourhood } from '../../../shared/solver/paper/neighbourhood.js';
import { Solution } from '../../../shared/solver/paper/solution.js';
import { Problem } from '../../../shared/solver/problem.js';
import { Random } from '../../../shared/solver/random.js';
import { projectPath, readJsonFile } from '../../support/cli.js';
import { instances, MODEST } from '../../support/random-instance.js';

export const paperExample = () => parseInstance(readJsonFile(projectPath('examples/paper-example.json')));

/** Random instances with every optional field that the paper's algorithms honour. */
export const honouredInstances = instances({ ...MODEST, hours: false }).map(
  ({ plants, centers, orders, ...rest }): Instance => ({
    ...rest,
    plants: plants.map((plant) => ({ ...plant, downtime: undefined })),
    centers: centers.map((center) => ({ ...center, downtime: undefined })),
    orders: orders.map((order) => ({ ...order, release: undefined })),
  }),
);

interface Sketch {
  /** Each order's center, counted from 1 as in the paper. */
  assignment: number[];
  centers?: number;
  plants?: number;
  /** Changes the instance, in which every order is 10 units due at 0, a unit takes 1 to make, and all else is free. */
  edit?: (instance: Instance) => void;
}

/** A solution in which the first plant makes everything, and every site ranks the orders by number. */
export function sketch({ assignment, centers = Math.max(...assignment), plants = 1, edit }: Sketch) {
  const ids = (prefix: string, length: number) => Array.from({ length }, (_, index) => prefix + (index + 1));
  const transit = () => Object.fromEntries(ids('DC', centers).map((id) => [id, 0]));
  const instance: Instance = {
    version: 1,
    name: 'sketch',
    plants: ids('P', plants).map((id) => ({ id, unitTime: 1, transit: transit() })),
    centers: ids('DC', centers).map((id) => ({ id, unitTime: 0 })),
    orders: ids('O', assignment.length).map((id) => ({ id, demand: 10, due: 0, transit: transit() })),
  };
  edit?.(instance);
  const solution = new Solution(new Problem(instance));
  const decisions = emptyDecisions(solution.problem);
  decisions.centerOf.set(assignment.map((center) => center - 1));
  decisions.units.set(solution.problem.demand);
  decisions.sequence.forEach((_, at) => (decisions.sequence[at] = at % assignment.length));
  solution.load(decisions);
  return solution;
}

export const assignmentOf = (solution: Solution) => [...solution.decisions.centerOf].map((center) => center + 1);

/** Runs a scan to its end, and gives what `look` sees while each move is on trial. */
export function scanAll<Cursor, Seen>(
  neighbourhood: Neighbourhood<Cursor>,
  solution: Solution,
  cursor: Cursor,
  look: (solution: Solution) => Seen,
) {
  const seen: Seen[] = [];
  const keepUpTo = solution.keepUpTo.bind(solution);
  solution.keepUpTo = (cost, undo) => {
    if (undo) seen.push(look(solution));
    return keepUpTo(cost, undo);
  };
  const random = new Random(1);
  while (neighbourhood.scan(solution, cursor, random));
  solution.keepUpTo = keepUpTo;
  return seen;
}
