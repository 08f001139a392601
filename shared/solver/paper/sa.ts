import type { PaperSaSettings } from '../../model/settings/settings.js';
import type { SearchContext } from '../search.js';
import { NEIGHBOURHOODS, PaperSearch } from './paper-search.js';

type SaParameters = Required<PaperSaSettings>;

/** The most efficient values of Table 9. */
export const PAPER_SA_DEFAULTS: SaParameters = {
  firstWorsening: 0.1,
  firstAcceptance: 0.1,
  coolingRate: 0.99,
  firstTemperature: 40,
  // The paper gives none. With this many, the search freezes after about two million moves.
  movesPerTemperature: 3000,
};

/** Equation 21's constant: at the first temperature, the first worsening is accepted with the first probability. */
export function boltzmannConstant({ firstWorsening, firstTemperature, firstAcceptance }: SaParameters): number {
  return -firstWorsening / (firstTemperature * Math.log(firstAcceptance));
}

/**
 * Equation 21, solved for the test solution's cost: `draw < exp(-((test - cost) / cost) / heat)` holds below this,
 * where `heat` is the constant times the temperature. In this form a cost of 0 needs no division.
 */
export function highestAccepted(cost: number, heat: number, draw: number): number {
  return cost * (1 - heat * Math.log(draw));
}

/** Algorithm 2: each test solution is one random move from a random neighbourhood. */
export class PaperSa extends PaperSearch<{ temperature: number; moves: number }> {
  private readonly parameters: SaParameters;
  private readonly boltzmann: number;

  constructor(context: SearchContext) {
    const given = Object.entries(context.paperSa ?? {}).filter(([, value]) => value !== undefined);
    const parameters = { ...PAPER_SA_DEFAULTS, ...Object.fromEntries(given) };
    super(context, { temperature: parameters.firstTemperature, moves: 0 });
    this.parameters = parameters;
    this.boltzmann = boltzmannConstant(parameters);
  }

  protected move(): void {
    const { solution, course, parameters } = this;
    const { random } = this.context;
    const undo = NEIGHBOURHOODS[random.below(NEIGHBOURHOODS.length)].mutate(solution, random);
    const heat = this.boltzmann * course.temperature;
    solution.keepUpTo(highestAccepted(solution.cost, heat, 1 - random.fraction()), undo);
    if (++course.moves % parameters.movesPerTemperature === 0) course.temperature *= parameters.coolingRate;
  }
}
