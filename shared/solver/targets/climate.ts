import { sumOf } from '../../model/numbers.js';
import { TARGETS } from '../parameters.js';
import type { Scale } from '../scale.js';
import type { Agenda } from './agenda.js';

/** Less overtime than this share of a natural step is rounding. */
const NO_OVERTIME = 1e-5;
/** Once the cooling has come this far, a surcharge no longer rushes, since it would overshoot. */
const CALM_FROM = 0.8;

/** What one episode does. */
export interface Terms {
  isBold: boolean;
  effort: number;
  firstTemperature: number;
  firstPrice: number;
}

/**
 * The temperature and the prices when a share of an episode is over. While the temperature falls, overtime gets dearer,
 * so the plan first finds its shape with soft deadlines and then has to keep them. The quench at the end takes only gains.
 */
export class Climate {
  readonly temperature: number;
  /** For a unit of a plant's time, and of overtime at a site with a surcharge of 1. */
  readonly timePrice: number;
  readonly overtimePrice: number;
  /** How far the cooling has come, from 0 to 1. */
  private readonly cooled: number;
  /** The overtime that the temperature explains in one task. */
  private readonly play: number;

  constructor(
    private readonly scale: Scale,
    private readonly terms: Terms,
    progress: number,
    surcharges: number[],
  ) {
    const { last, slope, quench } = TARGETS;
    this.cooled = Math.min(1, progress / (1 - quench));
    const between = (first: number, end: number): number => first * (end / first) ** this.cooled;
    const unquenched = Math.max(0, Math.min(1, (1 - progress) / quench));
    const temperature = scale.cost * between(terms.firstTemperature, last.temperature) * unquenched;
    const timePrice = scale.meanWeight * between(slope.first, slope.last) * Math.max(0.1, unquenched);
    // In a factory with a backlog every move costs more. A temperature that did not follow would freeze the search.
    const meanSurcharge = Math.exp(sumOf(surcharges, Math.log) / surcharges.length);
    this.temperature = temperature * meanSurcharge;
    this.timePrice = timePrice * meanSurcharge ** slope.surcharged;
    this.overtimePrice = scale.meanWeight * between(terms.firstPrice, last.price);
    this.play = temperature / this.overtimePrice;
  }

  /**
   * An hour at a site with a backlog is worth far more than one elsewhere. So each site has a surcharge, which rises
   * while it has more overtime than the temperature explains, and falls otherwise. `effort` has passed since the last call.
   */
  nextSurcharge(surcharge: number, { overtime, length }: Agenda, effort: number): number {
    const { pace, bearable, most } = TARGETS.surcharge;
    const explained = Math.max(2, bearable * length) * this.play * (1 - this.cooled);
    const excess = overtime / (explained + NO_OVERTIME * this.scale.step);
    const change = Math.exp((this.urgency(excess) * pace * effort) / this.terms.effort);
    return Math.max(1, Math.min(most, surcharge * change));
  }

  private urgency(excess: number): number {
    const { rush, fall, inQuench } = TARGETS.surcharge;
    if (this.cooled === 1) return excess > 1 ? inQuench.rise : -inQuench.fall;
    if (excess <= 1) return -fall;
    return this.cooled < CALM_FROM ? 1 + rush * Math.min(5, Math.log(excess)) : 1;
  }
}
