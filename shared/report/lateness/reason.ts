import { sumOf } from '../../model/numbers.js';
import type { Wording } from '../wording.js';
import { describeLeg, type Leg, legsOf, MINOR, standstillsIn } from './legs.js';
import { type Delay, isOnHold, lastLot, type OrderPath } from './order-path.js';

export interface Reason {
  /** The main cause, in words that follow "3 orders". */
  cause: string;
  /** Where that happened, if at a site. */
  site?: string;
  /** A few sentences on this order. */
  text: string;
}

const CAUSES: Record<Leg['kind'], string> = {
  plantWait: 'waited at a plant',
  changeover: 'waited for a changeover',
  making: 'took long to make',
  plantPause: 'paused at a closed plant',
  plantTruck: 'waited for a truck',
  inbound: 'spent long in transit',
  centerWait: 'waited at a center',
  packing: 'took long to pack',
  centerPause: 'paused at a closed center',
  centerTruck: 'waited for a truck',
  outbound: 'spent long in transit',
};

/** Why an order is late, in the planner's words. */
export function reasonFor(path: OrderPath, delay: Delay, wording: Wording): Reason {
  const { ready, since, alone } = delay;
  if (isOnHold(path)) {
    return {
      cause: 'stayed on hold until too late',
      text: `Could not be on time even alone: it is on hold until ${wording.moment(ready)}.`,
    };
  }
  const longestFirst = (a: Leg, b: Leg): number => b.length - a.length;
  const legs = legsOf(path, delay).sort(longestFirst);
  const standstills = standstillsIn(legs).sort(longestFirst);
  const stoodStill = sumOf(standstills, ({ length }) => length);
  const begun = since === 'begun' ? `Begun ${wording.at(ready)}.` : '';

  if (alone !== undefined) {
    const start = ready > 0 && !begun ? `starting ${wording.at(ready)}, ` : '';
    const overdue = path.due <= ready && !begun ? 'it is due before work can begin, and is ' : '';
    const atBest = `at best ${wording.span(alone - path.due)} late`;
    // Where other orders make it later still, its waits say how; otherwise the way itself is too long.
    const isHeldUp = Math.min(stoodStill, path.delivered - alone) > MINOR * path.tardiness;
    const told = tell(isHeldUp ? standstills : legs, path, wording);
    const text = sentences(`Could not be on time even alone: ${start}${overdue}${atBest}.`, begun, told);
    return { cause: 'could not be on time even alone', text };
  }

  // Standing still is what a planner can change, so it is named wherever it accounts for much of the lateness.
  const blamed = stoodStill >= path.tardiness / 2 ? standstills : legs;
  const [{ kind, site }] = blamed;
  const text = sentences(begun, tell(blamed, path, wording));
  if (begun && ready >= path.due) return { cause: 'began after the due time', text };
  return { cause: CAUSES[kind], site: kind === 'inbound' || kind === 'outbound' ? undefined : site, text };
}

/** Tells the first two of some legs, which are sorted by length, with the line that came last and any near miss. */
function tell(legs: Leg[], path: OrderPath, wording: Wording): string {
  const { product } = lastLot(path);
  const missed = path.delay?.missed;
  const major = legs.filter(({ length }) => length > Math.min(MINOR * legs[0].length, path.tardiness)).slice(0, 2);
  const isLineNamed = product !== undefined && major.some(({ isOfLot }) => isOfLot);
  const clauses = major.map((leg, index) => {
    const hasSubject = isLineNamed && leg.isOfLot !== major[index - 1]?.isOfLot;
    const subject = leg.isOfLot ? `line ${product} ` : 'the order ';
    return (hasSubject ? subject : '') + describeLeg(leg, path, wording);
  });
  const text = clauses.join(', and ');
  const hasOtherLines = path.lots.some((lot) => lot.product !== product);
  return sentences(
    text && `${text[0].toUpperCase()}${text.slice(1)}.`,
    hasOtherLines && !isLineNamed ? `Line ${product} reached the center last.` : '',
    missed ? `Missed a truck at ${missed[0]} by ${wording.span(missed[1])}.` : '',
  );
}

function sentences(...some: string[]): string {
  return some.filter(Boolean).join(' ');
}
