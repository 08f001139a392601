import { LIST_SA } from '../parameters.js';
import type { Checkpoint } from './checkpoint.js';
import { EstimatedProduction } from './estimated-production.js';
import type { Evaluator } from './evaluator.js';
import type { Strategy } from './strategy.js';
import { randomWindow, type Window } from './window.js';
import { Jolt } from './moves/jolt.js';
import { Leap } from './moves/leap.js';
import { randomMove } from './moves/random-move.js';
import type { Random } from '../random.js';
import { acceptedWorsening } from '../metropolis.js';

const MOVES_PER_TEMPERATURE = 32;

interface Episode extends Window {
  temperature: number;
  cooling: number;
  temperaturesLeft: number;
}

type Saved = Episode & { wholeRounds: number };

/** Simulated annealing, reheated over and over on windows of the list, with slower cooling as the search goes on. */
export class Annealing implements Strategy<Saved> {
  private readonly leap: Leap;
  private readonly jolt: Jolt;
  private episode: Episode;
  private wholeRounds = 0;

  constructor(
    private readonly list: Evaluator,
    private readonly best: Checkpoint,
    private readonly random: Random,
  ) {
    this.leap = new Leap(list, random);
    this.jolt = new Jolt(list, random);
    this.episode = this.plan(
      { from: 0, size: list.problem.orderCount },
      LIST_SA.moves.opening,
      LIST_SA.temperature.opening,
    );
  }

  advance(): boolean {
    const { list, best, random, episode } = this;
    const { hot, cold } = this.isEstimated ? LIST_SA.leapOdds.estimated : LIST_SA.leapOdds.levelled;
    const odds = episode.temperature > LIST_SA.temperature.hot * list.scale.cost ? hot : cold;
    // A leap looks along the whole list, so a long list gets fewer.
    const leapOdds = odds * (1 + (list.problem.orderCount >> 7));
    for (let move = 0; move < MOVES_PER_TEMPERATURE; move++) {
      const position = episode.from + random.below(episode.size);
      list.tolerance = episode.temperature * acceptedWorsening(random);
      const isTaken =
        random.below(leapOdds) === 0 ? this.leap.from(position, 1) >= 0 : randomMove(list, random, position);
      if (isTaken && list.cost < best.cost - list.scale.leastGain) best.keepUnlessWorse();
    }
    episode.temperature *= episode.cooling;
    if (--episode.temperaturesLeft > 0) return false;

    list.adjustOverloadPrice();
    best.keepUnlessWorse();
    best.goBack();
    this.episode = this.nextEpisode();
    return true;
  }

  save(): Saved {
    return { ...this.episode, wholeRounds: this.wholeRounds };
  }

  restore({ wholeRounds, ...episode }: Saved): void {
    this.episode = episode;
    this.wholeRounds = wholeRounds;
  }

  private get isEstimated(): boolean {
    return this.list.production instanceof EstimatedProduction;
  }

  private nextEpisode(): Episode {
    const { list, random } = this;
    const { orderCount } = list.problem;
    const movesEach = (share: number): number => Math.max(LIST_SA.moves.least, (share * list.offers) / orderCount);
    if (this.isEstimated && orderCount <= LIST_SA.window[1] && this.wholeRounds < LIST_SA.wholeList.rounds.length) {
      const slowly = Math.min(LIST_SA.wholeList.rounds[this.wholeRounds++] / orderCount, 3 * orderCount ** 2);
      return this.plan({ from: 0, size: orderCount }, slowly, LIST_SA.wholeList.temperature);
    }
    const jolted = random.fraction() < LIST_SA.joltChance ? this.jolt.force() : undefined;
    if (jolted) return this.plan(jolted, movesEach(LIST_SA.moves.shareAfterJolt), LIST_SA.temperature.afterJolt);
    const window = randomWindow(random, Math.round(random.logUniform(...LIST_SA.window)), orderCount);
    return this.plan(window, movesEach(LIST_SA.moves.share), random.logUniform(...LIST_SA.temperature.first));
  }

  private plan(window: Window, movesEach: number, firstTemperature: number): Episode {
    const temperaturesLeft = Math.ceil((window.size * movesEach) / MOVES_PER_TEMPERATURE);
    const cooling = (LIST_SA.temperature.last / firstTemperature) ** (1 / temperaturesLeft);
    return { ...window, temperature: firstTemperature * this.list.scale.cost, cooling, temperaturesLeft };
  }
}
