import { SEQUENCE } from '../parameters.js';
import type { Random } from '../random.js';

export interface Found {
  jobAt: number[];
  cost: number;
}

/**
 * The elite after a new sequence has applied, with the best first. Of sequences that are much alike only the best
 * stays, since the elite would otherwise soon be copies of one.
 */
export function admit(elite: Found[], found: Found): Found[] {
  const { size, alike } = SEQUENCE.elite;
  const successor = new Int32Array(found.jobAt.length);
  found.jobAt.forEach((job, place) => (successor[job] = found.jobAt[place + 1]));
  const isAlike = ({ jobAt }: Found): boolean =>
    jobAt.filter((job, place) => place > 0 && successor[jobAt[place - 1]] !== job).length <= alike * jobAt.length;
  if (elite.some((member) => member.cost <= found.cost && isAlike(member))) return elite;
  return [...elite.filter((member) => !isAlike(member)), found].sort((a, b) => a.cost - b.cost).slice(0, size);
}

/** A stretch of one member stays in its places, and the other jobs come in the order that another member has them in. */
export function cross(elite: Found[], random: Random): number[] {
  const first = random.below(elite.length);
  const [one, other] = [elite[first], elite[(first + 1 + random.below(elite.length - 1)) % elite.length]];
  const jobCount = one.jobAt.length - 2;
  const length = Math.round(jobCount * (0.25 + 0.5 * random.fraction()));
  const from = 1 + random.below(jobCount - length + 1);
  const stretch = new Set(one.jobAt.slice(from, from + length));
  return other.jobAt.filter((job) => !stretch.has(job)).toSpliced(from, 0, ...stretch);
}
