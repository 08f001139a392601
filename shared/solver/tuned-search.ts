import { better, type Form, type Leader, priced, type Priced } from './form.js';
import { createLeader, type Strategies } from './leader.js';
import { lean } from './lots/lean.js';
import { LotSearch, type SavedLotSearch } from './lots/lot-search.js';
import { PlantLots } from './lots/plant-lots.js';
import { PHASES } from './parameters.js';
import type { Problem } from './problem.js';
import { scaleOf } from './scale.js';
import type { Schedule } from './schedule.js';
import { LEAST_GAIN, type Search, type SearchContext } from './search.js';

interface Course {
  /** The best schedule whose true cost is known. */
  champion: Priced;
  isOnLots: boolean;
  /** The current form's effort at which its phase has had its share. */
  phaseEnd: number;
  /** The effort on lots for each unit on the leader. */
  lotRatio: number;
  /** What the leader's last phase gained, as far as it matters to the champion. */
  leaderGain: number;
}

interface Saved {
  course: Course;
  leader: unknown;
  lots?: SavedLotSearch;
}

/**
 * The main loop of `vns` and `sa`. It works on two forms of a plan by turns. The leader is the form that suits the
 * problem. Explicit lots can express every plan, and polish what it finds. The form that gains more gets more effort.
 */
export class TunedSearch implements Search<Saved> {
  private readonly problem: Problem;
  private readonly leader: Leader;
  private readonly lots?: LotSearch;
  private course: Course;

  constructor({ problem, start, random }: SearchContext, strategies: Strategies) {
    const [scale, champion] = [scaleOf(problem), priced(problem, start)];
    this.problem = problem;
    this.leader = createLeader({ problem, scale, random }, strategies, champion);
    if (PlantLots.fitInMemory(problem))
      this.lots = new LotSearch({ problem, scale, random, strategy: strategies.lots }, champion);
    const lotRatio = PHASES.lotRatio.least[this.leader.name];
    this.course = { champion, isOnLots: false, phaseEnd: 0, lotRatio, leaderGain: 0 };
    this.allotEffort();
  }

  step(): void {
    const { course, form } = this;
    const isEpisodeOver = form.advance();
    // The form with more effort finishes its episode. The other one pauses wherever it is.
    if (form.effort < course.phaseEnd || (this.hasMoreEffort && !isEpisodeOver)) return;

    if (course.isOnLots) this.endLotPhase();
    else this.endLeaderPhase();
    course.isOnLots = !course.isOnLots && this.lots !== undefined;
    this.allotEffort();
  }

  get iterations(): number {
    return this.leader.moves + (this.lots?.moves ?? 0);
  }

  get bestCost(): number {
    return Math.min(this.course.champion.cost, this.form.bestCost);
  }

  best(): Schedule {
    return better(this.course.champion, this.form.best()).schedule;
  }

  finished(): Schedule {
    return lean(this.problem, this.best(), this.effort);
  }

  save(): Saved {
    return { course: { ...this.course }, leader: this.leader.save(), lots: this.lots?.save() };
  }

  restore({ course, leader, lots }: Saved): void {
    this.course = { ...course };
    this.leader.restore(leader);
    if (lots) this.lots?.restore(lots);
  }

  private get form(): Form {
    return this.course.isOnLots && this.lots ? this.lots : this.leader;
  }

  private get effort(): number {
    return this.leader.effort + (this.lots?.effort ?? 0);
  }

  private get hasMoreEffort(): boolean {
    return this.course.isOnLots === this.course.lotRatio > 1;
  }

  private allotEffort(): void {
    const { course } = this;
    const leading = Math.max(PHASES.leastEffort * this.problem.orderCount, PHASES.share * this.effort);
    const share = Math.min(1, course.isOnLots ? course.lotRatio : 1 / course.lotRatio);
    course.phaseEnd = this.form.effort + share * leading;
  }

  /** A leader's plan that has improved, and is close to the champion, is where the lots start again. */
  private endLeaderPhase(): void {
    const { course } = this;
    const { found, gain } = this.leader.review(course.champion);
    const isInReach = found.cost <= course.champion.cost * (1 + PHASES.reach);
    course.leaderGain = isInReach ? gain : 0;
    course.champion = better(course.champion, found);
    const isWorthPolishing = course.lotRatio < 1 || course.champion === found;
    if (course.leaderGain > LEAST_GAIN && isWorthPolishing) this.lots?.startFrom(found, this.lotEffortToCome());
  }

  private endLotPhase(): void {
    const { course } = this;
    const before = course.champion.cost;
    course.champion = better(course.champion, this.form.best());
    const lead = before - course.champion.cost - course.leaderGain * course.lotRatio;
    const [least, most] = [PHASES.lotRatio.least[this.leader.name], PHASES.lotRatio.most];
    course.lotRatio = Math.min(most, Math.max(least, course.lotRatio * (lead > LEAST_GAIN ? 2 : 0.5)));
  }

  private lotEffortToCome(): number {
    return this.course.lotRatio > 1 ? Infinity : this.course.lotRatio * PHASES.share * this.effort;
  }
}
