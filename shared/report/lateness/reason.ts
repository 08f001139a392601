import { sumOf } from '../../model/numbers.js';
import type { Wording } from '../wording.js';
import { type Delay, lastLot, type OrderPath, type LegKind, LEG_KINDS, legTimes } from './order-path.js';

/** One leg of a late order's way, or the part of its making or packing for which the site was closed. */
export interface Leg {
  kind: LegKind | 'plantPause' | 'centerPause';
  /** The plant or center where it is spent; in transit, the one that was left. */
  site: string;
  length: number;
  closed: number;
}

export interface Reason {
  /** The main cause, in words that follow "3 orders". */
  cause: string;
  /** Where that happened, if at a site. */
  site?: string;
  /** One or two sentences on this order. */
  text: string;
}

const CAUSES: Record<Leg['kind'], string> = {
  plantWait: 'waited at a plant',
  making: 'took long to make',
  plantPause: 'paused at a closed plant',
  inbound: 'spent long in transit',
  centerWait: 'waited at a center',
  packing: 'took long to pack',
  centerPause: 'paused at a closed center',
  outbound: 'spent long in transit',
};

/** A leg that is shorter than this share of the longest explains nothing. */
const MINOR = 0.1;
/** A span this short may be only an effect of rounding. */
const NEGLIGIBLE_SPAN = 5e-6;

export function legsOf(path: OrderPath, { ready, closed }: Delay): Leg[] {
  const times = legTimes(path, ready);
  const { plant } = lastLot(path);
  return LEG_KINDS.map((kind, index) => {
    const site = index < LEG_KINDS.indexOf('centerWait') ? plant : path.center;
    return { kind, site, length: times[index + 1] - times[index], closed: closed[index] };
  });
}

/** Why an order is late, in the planner's words. */
export function reasonFor(path: OrderPath, delay: Delay, wording: Wording): Reason {
  const longestFirst = (a: Leg, b: Leg): number => b.length - a.length;
  const legs = legsOf(path, delay).sort(longestFirst);
  const standstills = legs.flatMap(standstillIn).sort(longestFirst);
  const stoodStill = sumOf(standstills, ({ length }) => length);
  const told = (some: Leg[]): string => {
    const major = some.filter(({ length }) => length > MINOR * some[0].length).slice(0, 2);
    const text = major.map((leg) => describeLeg(leg, path, wording)).join(', and ');
    return text && `${text[0].toUpperCase()}${text.slice(1)}.`;
  };

  if (delay.alone !== undefined) {
    const atBest = `at best ${wording.span(delay.alone - path.due)} late`;
    const start = delay.ready > 0 ? `starting ${wording.at(delay.ready)}, ` : '';
    const overdue = path.due <= delay.ready ? 'it is due before work can begin, and is ' : '';
    // Where other orders make it later still, its waits say how; otherwise the way itself is too long.
    const isHeldUp = Math.min(stoodStill, path.delivered - delay.alone) > MINOR * path.tardiness;
    const text = `Could not be on time even alone: ${start}${overdue}${atBest}. ${told(isHeldUp ? standstills : legs)}`;
    return { cause: 'could not be on time even alone', text: text.trim() };
  }

  // Standing still is what a planner can change, so it is named wherever it accounts for much of the lateness.
  const blamed = stoodStill >= path.tardiness / 2 ? standstills : legs;
  const [{ kind, site }] = blamed;
  const isAtSite = kind !== 'inbound' && kind !== 'outbound';
  return { cause: CAUSES[kind], site: isAtSite ? site : undefined, text: told(blamed) };
}

function standstillIn(leg: Leg): Leg[] {
  const { kind, site, closed } = leg;
  if (kind === 'plantWait' || kind === 'centerWait') return [leg];
  return closed > 0
    ? [{ kind: kind === 'making' ? 'plantPause' : 'centerPause', site, length: closed, closed: 0 }]
    : [];
}

export function describeLeg({ kind, site, length, closed }: Leg, { center }: OrderPath, wording: Wording): string {
  const span = wording.span(length);
  const text = {
    plantWait: `waited ${span} at plant ${site}`,
    making: `took ${span} to make at plant ${site}`,
    plantPause: `paused ${span} while plant ${site} was closed`,
    inbound: `spent ${span} in transit from ${site} to ${center}`,
    centerWait: `waited ${span} at center ${site}`,
    packing: `took ${span} to pack at center ${site}`,
    centerPause: `paused ${span} while center ${site} was closed`,
    outbound: `spent ${span} in transit from ${site} to the customer`,
  }[kind];
  if (closed <= NEGLIGIBLE_SPAN) return text;
  return `${text} (closed ${closed >= length - NEGLIGIBLE_SPAN ? 'throughout' : `for ${wording.span(closed)} of it`})`;
}
