import { ListSearch, type ListSearchParts, type SavedListSearch } from './list/list-search.js';
import { hasOutgrownEstimate, startsEstimated } from './list/estimating.js';
import type { CreateStrategy } from './list/strategy.js';
import { listOf, type OrderList, scheduleOf } from './order-list.js';
import { Polish, type SavedPolish } from './polish/polish.js';
import type { Problem } from './problem.js';
import { scaleOf } from './scale.js';
import { type Schedule, timeSchedule } from './schedule.js';
import { LEAST_GAIN, type Search, type SearchContext } from './search.js';

/** Positions priced in one step: about a tenth of a millisecond. */
const STEP_WORK = 1000;
/** A phase on the list has this many moves for each order or, once that is more, a share of all moves so far. */
const LEAST_PHASE = 1000;
const PHASE_SHARE = 0.25;
/** The polish gets between these shares of a phase's moves: more for as long as it gains more than the list. */
const POLISH_SHARE = [0.08, 1] as const;
/** A round of polish has at most this many moves for each pair of orders. */
const ROUND_LENGTH = 60;
/** Above so many pairs of an order and a plant, the polish would take more memory than its gain is worth. */
const MOST_LOTS = 2e5;

interface Priced {
  schedule: Schedule;
  cost: number;
}

interface Course {
  iterations: number;
  /** The best schedule whose true cost is known. */
  champion: Priced;
  /** The best list's true cost when the last phase ended, and by how much its estimate fell short of that. */
  listCost: number;
  error: number;
  phaseBegan: number;
  listGain: number;
  championBefore: number;
  polishShare: number;
  polishLeft: number;
}

interface Saved {
  course: Course;
  search: SavedListSearch;
  polish?: SavedPolish;
}

/** What `vns` and `sa` share: phases of their own strategy on the list, with phases of polish in between. */
export class TunedSearch implements Search<Saved> {
  private readonly parts: ListSearchParts;
  private search: ListSearch;
  private polish?: Polish;
  private course: Course;

  constructor({ problem, start, random }: SearchContext, createStrategy: CreateStrategy) {
    this.parts = { problem, scale: scaleOf(problem), random, createStrategy };
    this.search = new ListSearch(this.parts, startsEstimated(problem), listOf(problem, start));
    const champion = this.priced(start);
    const listCost = this.levelled(this.search.best).cost;
    this.course = {
      ...{ iterations: 0, champion, listCost, error: listCost - this.search.best.cost, phaseBegan: 0, listGain: 0 },
      ...{ championBefore: champion.cost, polishShare: POLISH_SHARE[0], polishLeft: 0 },
    };
  }

  get iterations(): number {
    return this.course.iterations;
  }

  get bestCost(): number {
    return Math.min(this.course.champion.cost, this.search.best.cost + this.course.error);
  }

  step(): void {
    if (this.polish && !this.polish.isDone) this.stepPolish(this.polish);
    else this.stepList();
  }

  best(): Schedule {
    const { champion } = this.course;
    const levelled = this.levelled(this.search.best);
    return (levelled.cost < champion.cost - LEAST_GAIN ? levelled : champion).schedule;
  }

  save(): Saved {
    return { course: { ...this.course }, search: this.search.save(), polish: this.polish?.save() };
  }

  restore({ course, search, polish }: Saved): void {
    this.course = { ...course };
    if (search.isEstimated !== this.search.isEstimated)
      this.search = new ListSearch(this.parts, search.isEstimated, search.list);
    this.search.restore(search);
    if (polish) this.polisher().restore(polish);
  }

  private stepList(): void {
    const { course, search } = this;
    const { list, strategy } = search;
    const { offers, work } = list;
    let isEpisodeOver = false;
    let calls = 0;
    for (; !isEpisodeOver && list.work - work + calls < STEP_WORK; calls++) isEpisodeOver = strategy.advance();
    course.iterations += Math.max(calls, list.offers - offers);

    const phase = course.iterations - course.phaseBegan;
    if (isEpisodeOver && phase >= Math.max(LEAST_PHASE * list.problem.orderCount, PHASE_SHARE * course.phaseBegan))
      this.endListPhase(phase);
  }

  private endListPhase(phase: number): void {
    const { course, parts } = this;
    const { best, isEstimated } = this.search;
    const levelled = this.levelled(best);
    this.challenge(levelled);
    course.listGain = course.listCost - levelled.cost;
    course.listCost = levelled.cost;
    course.error = levelled.cost - best.cost;
    if (
      isEstimated &&
      hasOutgrownEstimate(parts.problem, { cost: levelled.cost, error: course.error, gain: course.listGain })
    )
      this.stopEstimating();
    course.phaseBegan = course.iterations;
    if (parts.problem.orderCount * parts.problem.plantCount > MOST_LOTS || !isOneProduct(parts.problem)) return;

    course.championBefore = course.champion.cost;
    course.polishLeft = phase * course.polishShare;
    this.beginPolishRound(course.listGain > LEAST_GAIN ? levelled : course.champion);
  }

  /** The estimate may have led the list astray, in which case the champion's is the better one to go on from. */
  private stopEstimating(): void {
    const { course, parts } = this;
    const championList = listOf(parts.problem, course.champion.schedule);
    const isAstray = this.levelled(championList).cost < course.listCost;
    this.search = new ListSearch(parts, false, isAstray ? championList : this.search.best);
    course.listCost = this.search.best.cost;
    course.error = 0;
  }

  private beginPolishRound({ schedule }: Priced): void {
    const moves = Math.min(this.course.polishLeft, ROUND_LENGTH * (this.parts.problem.orderCount + 2) ** 2);
    this.course.polishLeft -= moves;
    this.polisher().begin(schedule, moves);
  }

  private stepPolish(polish: Polish): void {
    const { course } = this;
    const { work } = polish.list;
    for (let moves = 0; !polish.isDone && polish.list.work - work + moves < STEP_WORK;) {
      const made = polish.advance();
      moves += made;
      course.iterations += made;
    }
    if (!polish.isDone) return;

    const { cost, overload } = polish.list;
    if (overload === 0 && cost < course.champion.cost - LEAST_GAIN) this.challenge(this.priced(polish.schedule()));
    if (course.polishLeft >= 1) return this.beginPolishRound(course.champion);
    const isWinning =
      course.championBefore - course.champion.cost > Math.max(0, course.listGain) * course.polishShare + LEAST_GAIN;
    const [least, most] = POLISH_SHARE;
    course.polishShare = Math.min(most, Math.max(least, course.polishShare * (isWinning ? 2 : 0.5)));
    course.phaseBegan = course.iterations;
  }

  private polisher(): Polish {
    const { problem, scale, random } = this.parts;
    return (this.polish ??= new Polish(problem, scale, this.course.champion.schedule, random));
  }

  private challenge(challenger: Priced): void {
    if (challenger.cost < this.course.champion.cost - LEAST_GAIN) this.course.champion = challenger;
  }

  private levelled(list: OrderList): Priced {
    return this.priced(scheduleOf(this.parts.problem, list));
  }

  private priced(schedule: Schedule): Priced {
    return { schedule, cost: timeSchedule(this.parts.problem, schedule).cost };
  }
}

function isOneProduct({ product, minLot, plants, commitments }: Problem): boolean {
  const isPlain = minLot.every((units) => units === 1) && !plants.trucks.some(Boolean) && commitments.now === 0;
  return isPlain && product.every((id) => id === undefined);
}
