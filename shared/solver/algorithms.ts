import type { Algorithm } from '../model/settings/settings.js';
import type { Strategies } from './leader.js';
import { Annealing } from './list/annealing.js';
import { NeighbourhoodSearch } from './list/vns/neighbourhood-search.js';
import { ANNEALING, SHAKE_AND_DESCEND } from './lots/strategies.js';
import { createPaperSa, createPaperVns, refuseFieldsBeyondPaper } from './paper/index.js';
import type { Problem } from './problem.js';
import type { CreateSearch } from './search.js';
import { ANNEAL_SEQUENCE, SHAKE_SEQUENCE } from './sequence/strategies.js';
import { ANNEAL_TARGETS, WIDEN_REBUILDS } from './targets/strategies.js';
import { TunedSearch } from './tuned-search.js';

const VNS: Strategies = {
  list: (...parts) => new NeighbourhoodSearch(...parts),
  targets: WIDEN_REBUILDS,
  sequence: SHAKE_SEQUENCE,
  lots: SHAKE_AND_DESCEND,
};

const SA: Strategies = {
  list: (...parts) => new Annealing(...parts),
  targets: ANNEAL_TARGETS,
  sequence: ANNEAL_SEQUENCE,
  lots: ANNEALING,
};

export const SEARCHES: Record<Algorithm, CreateSearch> = {
  vns: (context) => new TunedSearch(context, VNS),
  sa: (context) => new TunedSearch(context, SA),
  'paper-vns': createPaperVns,
  'paper-sa': createPaperSa,
};

/** Throws an InputError where one of the algorithms cannot honour the problem. */
export function checkAlgorithms(problem: Problem, algorithms: Algorithm[]): void {
  if (algorithms.some((algorithm) => algorithm.startsWith('paper-'))) refuseFieldsBeyondPaper(problem);
}
