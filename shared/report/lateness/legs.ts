import { sumOf } from '../../model/numbers.js';
import type { Wording } from '../wording.js';
import { type Delay, lastLot, LEG_KINDS, type LegKind, legTimes, type OrderPath } from './order-path.js';

/** One leg of a late order's way, or the part of its work for which the site was closed. */
export interface Leg {
  kind: LegKind | 'plantPause' | 'centerPause';
  /** The plant or center where it is spent; in transit, the one that was left. */
  site: string;
  /** Whether the last lot spends it on its own, before the order's lots meet at the center. */
  isOfLot: boolean;
  length: number;
  /** How much of it the site stood still, and how much of that was downtime. A pause has 0 for `closed`. */
  closed: number;
  down: number;
}

/** What takes less than this share of a leg, or of the longest leg, explains nothing. */
export const MINOR = 0.1;
/** A span this short may be only an effect of rounding. */
const NEGLIGIBLE_SPAN = 5e-6;

export function legsOf(path: OrderPath, { ready, closed, down }: Delay): Leg[] {
  const times = legTimes(path, ready);
  const { plant } = lastLot(path);
  return LEG_KINDS.map((kind, index) => {
    const isOfLot = index < LEG_KINDS.indexOf('centerWait');
    const site = isOfLot ? plant : path.center;
    return {
      kind,
      site,
      isOfLot,
      length: times[index + 1] - times[index],
      closed: closed[index],
      down: down.at(index) ?? 0,
    };
  });
}

/** The parts of an order's way in which it neither is worked on nor travels. */
export function standstillsIn(legs: Leg[]): Leg[] {
  const pauseAt = (kind: Leg['kind'], work: Leg[]): Leg => {
    return {
      ...work[0],
      kind,
      length: sumOf(work, ({ closed }) => closed),
      closed: 0,
      down: sumOf(work, ({ down }) => down),
    };
  };
  const only = (...kinds: Leg['kind'][]): Leg[] => legs.filter(({ kind }) => kinds.includes(kind));
  return [
    ...only('plantWait', 'plantTruck', 'centerWait', 'centerTruck'),
    ...only('changeover').map((leg) => ({ ...leg, length: leg.length - leg.closed, closed: 0 })),
    pauseAt('plantPause', only('changeover', 'making')),
    pauseAt('centerPause', only('packing')),
  ];
}

/** Words that follow the name of the order or its line, such as `waited 3 h at plant North`. */
export function describeLeg(leg: Leg, { center, delay }: OrderPath, wording: Wording): string {
  const { kind, site, length, closed } = leg;
  const span = wording.span(length);
  const shut = whyShut(leg);
  const text = {
    plantWait: `waited ${span} at plant ${site}`,
    changeover: `waited ${span} for its changeover at plant ${site}`,
    making: `took ${span} to make at plant ${site}`,
    plantPause: `paused ${span} while plant ${site} was ${shut}`,
    plantTruck: `waited ${span} for a truck at plant ${site}`,
    inbound: `spent ${span} in transit from ${site} to ${center}`,
    centerWait: `waited ${span} at center ${site}`,
    packing: `took ${span} to pack at center ${site}`,
    centerPause: `paused ${span} while center ${site} was ${shut}`,
    centerTruck: `waited ${span} for a truck at center ${site}`,
    outbound: `spent ${span} in transit from ${site} to the customer`,
  }[kind];
  const { changeovers = 0, ownLots = 0 } = kind === 'plantWait' && delay ? delay : {};
  const open = length - closed;
  const isTold = (part: number): boolean => part > Math.max(NEGLIGIBLE_SPAN, MINOR * open);
  const parts = [
    closed > NEGLIGIBLE_SPAN &&
      `${shut} ${open > NEGLIGIBLE_SPAN ? `for ${wording.span(closed)} of it` : 'throughout'}`,
    isTold(changeovers) && `${wording.span(changeovers)} went to changeovers`,
    isTold(ownLots) && `${wording.span(ownLots)} went to the order's other lots`,
  ].filter(Boolean);
  return parts.length > 0 ? `${text} (${parts.join('; ')})` : text;
}

function whyShut({ length, closed, down }: Leg): string {
  if (down <= NEGLIGIBLE_SPAN) return 'closed';
  return down >= (closed || length) - NEGLIGIBLE_SPAN ? 'down' : 'closed or down';
}
