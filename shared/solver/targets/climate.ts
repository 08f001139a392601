import { TARGETS } from '../parameters.js';
import type { Scale } from '../scale.js';
import type { Agenda } from './agenda.js';

/** Less overtime than this share of a natural step is rounding. */
const NO_OVERTIME = 1e-5;

/** What one episode does. */
export interface Terms {
  /** The part of the plan that it works on, in shares of the whole. */
  from: number;
  span: number;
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
  readonly cooled: number;

  constructor(
    private readonly scale: Scale,
    private readonly terms: Terms,
    progress: number,
  ) {
    const { temperature, price, slope, quench } = TARGETS;
    this.cooled = Math.min(1, progress / (1 - quench));
    const between = (first: number, last: number): number => first * (last / first) ** this.cooled;
    const unquenched = Math.max(0, Math.min(1, (1 - progress) / quench));
    this.temperature = scale.cost * between(terms.firstTemperature, temperature.last) * unquenched;
    this.timePrice = scale.meanWeight * between(slope.first, slope.last) * Math.max(0.1, unquenched);
    this.overtimePrice = scale.meanWeight * between(terms.firstPrice, price.last);
  }

  /**
   * An hour at a site with a backlog is worth far more than one elsewhere. So each site has a surcharge, which rises
   * while it has more overtime than the temperature explains, and falls otherwise. `effort` has passed since the last call.
   */
  nextSurcharge(surcharge: number, { overtime, length }: Agenda, effort: number): number {
    const { pace, rush, bearablePerTask, most, inQuench } = TARGETS.surcharge;
    const explained = Math.max(2, bearablePerTask * length * this.terms.span) * (this.temperature / this.overtimePrice);
    const excess = overtime / (explained * (1 - this.cooled) + NO_OVERTIME * this.scale.step);
    const urgency = excess <= 1 ? -1 : this.cooled < 0.8 ? 1 + rush * Math.min(5, Math.log(excess)) : 1;
    const change = Math.exp((urgency * pace * (this.cooled < 1 ? 1 : inQuench) * effort) / this.terms.effort);
    return Math.max(1, Math.min(most, surcharge * change));
  }
}
