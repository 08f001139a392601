import { sumOf } from '../../model/numbers.js';
import { better, type Leader, priced, type Priced, type Review, type Setting } from '../form.js';
import { Mix } from '../mix.js';
import { TARGETS } from '../parameters.js';
import { timeSchedule } from '../schedule.js';
import { Board } from './board.js';
import { Climate, type Terms } from './climate.js';
import { type Draft, draftOf } from './draft.js';
import { Rebuilds } from './rebuilds.js';
import type { Kind } from './ruins.js';
import type { TargetStrategy } from './strategies.js';
import { Timetable } from './timetable.js';

/** The effort of visiting a row of an agenda, of taking an item off the board, and of a line in a pass over all. */
const EFFORT = { row: 0.5, item: 40, line: 4 };
/** The work clocks know the shifts for so many times the length of the first plan. */
const HORIZON = 3;

interface Parts extends Setting {
  strategy: TargetStrategy;
}

interface Episode {
  terms: Terms;
  spent: number;
  batches: number;
  hasGained: boolean;
}

interface Course {
  /** The best so far, from which every episode starts. */
  record: Priced;
  /** The record's cost at the last review. */
  reviewedCost: number;
  /** By site, plants first: a factor on the price of overtime. */
  surcharges: number[];
  episodes: number;
  /** The last episode was gentle and gained nothing, so the next is bold. */
  isStuck: boolean;
  moves: number;
  effort: number;
  episode?: Episode;
}

interface Saved {
  course: Course;
  draft?: Draft;
}

/**
 * The search on targets. Each order is given its times, and the sites keep them with overtime if they must. An
 * episode makes that overtime dearer until none is left. Only the true cost of a schedule decides which one is kept.
 */
export class TargetSearch implements Leader<Saved> {
  readonly name = 'targets';
  private readonly board: Board;
  private readonly rebuilds: Rebuilds;
  private readonly mix = new Mix<Kind>(TARGETS.mix);
  private course: Course;

  constructor(
    private readonly parts: Parts,
    start: Priced,
  ) {
    const { problem, scale, random } = parts;
    const from = Math.min(...problem.plants.readyAt, ...problem.centers.readyAt);
    const end = timeSchedule(problem, start.schedule).packEnd.reduce((last, time) => Math.max(last, time), from);
    this.board = new Board(problem, new Timetable(problem, { from, to: from + HORIZON * (end - from) }));
    this.rebuilds = new Rebuilds(this.board, random, scale);
    const surcharges = this.board.sites.map(() => 1);
    const counts = { episodes: 0, moves: 0, effort: 0 };
    this.course = { record: start, reviewedCost: start.cost, surcharges, isStuck: false, ...counts };
  }

  get moves(): number {
    return this.course.moves;
  }

  get effort(): number {
    return this.course.effort;
  }

  get bestCost(): number {
    return this.course.record.cost;
  }

  advance(): boolean {
    const { course, board, parts } = this;
    const episode = (course.episode ??= this.beginEpisode());
    const progress = episode.spent / episode.terms.effort;
    const climate = new Climate(parts.scale, episode.terms, progress, course.surcharges);
    const effort = this.rebuildBatch(climate);
    course.surcharges = board.sites.map((site, index) => climate.nextSurcharge(course.surcharges[index], site, effort));
    course.effort += effort;
    episode.spent += effort;

    const isOver = progress >= 1;
    if (!isOver && ++episode.batches % TARGETS.batch.perTiming > 0) return false;
    const found = priced(parts.problem, board.schedule());
    if (better(course.record, found) === found) [course.record, episode.hasGained] = [found, true];
    if (!isOver) return false;
    course.isStuck = !episode.terms.isBold && !episode.hasGained;
    course.episode = undefined;
    return true;
  }

  best(): Priced {
    return this.course.record;
  }

  review(champion: Priced): Review {
    const { course } = this;
    const [found, gain] = [course.record, course.reviewedCost - course.record.cost];
    course.record = better(found, champion);
    course.reviewedCost = course.record.cost;
    return { found, gain };
  }

  save(): Saved {
    const { course } = this;
    return { course: copyOf(course), draft: course.episode && this.board.draft() };
  }

  restore({ course, draft }: Saved): void {
    this.course = copyOf(course);
    if (draft) this.board.load(draft);
  }

  private beginEpisode(): Episode {
    const { course, board } = this;
    const terms = this.nextTerms();
    course.episodes++;
    course.surcharges = course.surcharges.map((surcharge) => surcharge ** TARGETS.surcharge.remembered);
    board.load(draftOf(this.parts.problem, board.timetable, course.record.schedule));
    return { terms, spent: 0, batches: 0, hasGained: false };
  }

  private nextTerms(): Terms {
    const { course } = this;
    const { problem, random } = this.parts;
    const opening = TARGETS.openings.at(course.episodes);
    if (opening) {
      const effort = opening.effort * problem.orderCount;
      return { isBold: true, effort, firstTemperature: opening.temperature, firstPrice: opening.price };
    }
    const isBold = course.isStuck;
    const { effort, share, temperature, price } = isBold ? TARGETS.bold : TARGETS.gentle;
    return {
      isBold,
      effort: Math.max(effort * problem.orderCount, share * course.effort),
      firstTemperature: random.logUniform(temperature.least, temperature.most),
      firstPrice: random.logUniform(price.least, price.most),
    };
  }

  /** Sweeps rebuilds of one kind over the plan, and says what effort that took. */
  private rebuildBatch(climate: Climate): number {
    const { board, rebuilds, course } = this;
    const { problem, scale, random, strategy } = this.parts;
    const { least, perOrder, most } = TARGETS.batch;
    const kind = this.mix.draw(random);
    const count = Math.round(Math.max(least, Math.min(most, perOrder * problem.orderCount)));
    const movesBefore = rebuilds.moves;
    board.sites.forEach((site, index) => {
      site.price = climate.overtimePrice * course.surcharges[index];
      site.work = 0;
    });
    rebuilds.beginBatch(kind, climate);
    for (let index = 0, failures = 0; index < count; index++) {
      const where = (index + random.fraction()) / count;
      const size = strategy.size(TARGETS.ruin[kind], failures, random);
      const loss = rebuilds.offer(
        kind,
        where,
        size,
        climate.temperature * strategy.allowance(random) + scale.leastGain,
      );
      failures = loss < -scale.leastGain ? 0 : failures + 1;
    }
    rebuilds.endBatch(kind);
    const items = Math.max(1, rebuilds.moves - movesBefore);
    course.moves += items;
    return EFFORT.row * sumOf(board.sites, ({ work }) => work) + EFFORT.item * items + EFFORT.line * problem.lineCount;
  }
}

function copyOf(course: Course): Course {
  return { ...course, episode: course.episode && { ...course.episode } };
}
