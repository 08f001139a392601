import { describeFault, messageOf } from '../../model/faults.js';
import { type Plan, TIME_TOLERANCE } from '../../model/plan/plan.js';
import { validatePlan } from '../../model/validate/validate-plan.js';
import { scheduleFrom, valuesOf } from '../../solver/milp/solution.js';
import type { Model } from '../../solver/milp/variables.js';
import { planOf } from '../../solver/plan-of.js';
import { LEAST_GAIN } from '../../solver/search.js';
import { type HighsReply, runHighs } from './highs.js';

/** HiGHS may bend each constraint by a millionth, so its bound can fall this share short of an optimum that it proves. */
const RELATIVE_TOLERANCE = 1e-7;

/** The best plan and bound so far, as HiGHS improves them. Nothing that it says is taken unchecked. */
export class ExactSearch {
  /** Why HiGHS gave up, if it did. */
  failure?: string;
  private highsBound = 0;
  private readonly done = new AbortController();

  /** `plan` is a valid plan to start from, and `knownBound` holds whatever HiGHS does. */
  constructor(
    private readonly model: Model,
    public plan: Plan,
    private readonly knownBound = 0,
  ) {}

  /** It equals the plan's objective only if that is proven optimal. */
  get lowerBound(): number {
    const { objective } = this.plan;
    const bound = Math.max(this.knownBound, this.highsBound);
    return bound >= objective - this.tolerance ? objective : bound;
  }

  /** Ends at the proof, or at `stop`. */
  async run(): Promise<void> {
    const { model, plan, done } = this;
    const onReply = (reply: HighsReply): void => {
      if (done.signal.aborted) return;
      if (reply.type === 'solution') this.consider(reply.values);
      if (reply.type === 'bound') this.highsBound = Math.max(this.highsBound, reply.bound);
      if (this.highsBound > this.plan.objective + this.tolerance) this.fail('its bound is above a valid plan');
      if (this.failure !== undefined || this.lowerBound === this.plan.objective) this.stop();
    };
    const job = { task: 'solve', program: model.program, start: valuesOf(model, plan) } as const;
    await runHighs(job, onReply, done.signal).catch((error: unknown) => this.fail(messageOf(error)));
  }

  stop(): void {
    this.done.abort();
  }

  private get tolerance(): number {
    return TIME_TOLERANCE + RELATIVE_TOLERANCE * this.plan.objective;
  }

  private consider(values: Float64Array): void {
    const { problem } = this.model;
    const plan = planOf(problem, scheduleFrom(this.model, values));
    if (plan.objective >= this.plan.objective - LEAST_GAIN) return;
    const [fault] = validatePlan(problem.instance, plan);
    if (fault) this.fail(`its plan is not valid: ${describeFault(fault)}`);
    else this.plan = { ...plan, algorithm: 'exact' };
  }

  private fail(reason: string): void {
    this.failure ??= reason;
    this.highsBound = 0;
  }
}
