import { LIST_VNS } from '../../parameters.js';
import { Checkpoint, type SavedCheckpoint } from '../checkpoint.js';
import type { Evaluator } from '../evaluator.js';
import type { Strategy } from '../strategy.js';
import { randomWindow, type Window } from '../window.js';
import { Jolt } from '../moves/jolt.js';
import type { Random } from '../../random.js';
import { Descent } from './descent.js';
import { Shake } from './shake.js';

interface Course extends Window {
  /** The least cost in this episode. After a jolt there is none, until the descent has ended. */
  record?: number;
  shakesLeft: number;
  shakes: number;
  kicks: number;
}

interface Saved {
  course: Course;
  incumbent: SavedCheckpoint;
  awake: number[];
}

/** Skewed variable neighbourhood search: shake, descend, and shake harder for as long as that brings no gain. */
export class NeighbourhoodSearch implements Strategy<Saved> {
  private readonly descent: Descent;
  private readonly shake: Shake;
  private readonly incumbent: Checkpoint;
  private readonly jolt: Jolt;
  /** The first episode is a descent over the whole list. */
  private course: Course = { from: 0, size: 0, shakesLeft: 0, shakes: 0, kicks: 1 };

  constructor(
    private readonly list: Evaluator,
    private readonly best: Checkpoint,
    private readonly random: Random,
  ) {
    this.descent = new Descent(list, random);
    this.shake = new Shake(list, this.descent, random);
    this.incumbent = new Checkpoint(list);
    this.jolt = new Jolt(list, random);
    this.descent.wake({ from: 0, size: list.problem.orderCount });
  }

  advance(): boolean {
    const { list, best, descent, course } = this;
    if (!descent.isDone) {
      descent.look();
      if (list.cost < best.cost - list.scale.leastGain) best.keepUnlessWorse();
      return false;
    }

    this.moveOrGoBack();
    const isOver = course.shakesLeft <= 0;
    if (isOver) this.beginEpisode();
    else {
      this.shake.around(course.from + this.random.below(course.size), course.kicks);
      course.shakesLeft--;
      course.shakes++;
    }
    return isOver;
  }

  save(): Saved {
    return { course: { ...this.course }, incumbent: this.incumbent.save(), awake: this.descent.save() };
  }

  restore({ course, incumbent, awake }: Saved): void {
    this.course = { ...course };
    this.incumbent.restore(incumbent);
    this.descent.restore(awake);
  }

  private moveOrGoBack(): void {
    const { list, best, incumbent, course } = this;
    list.adjustOverloadPrice();
    best.keepUnlessWorse();
    course.kicks = incumbent.keepUnlessWorse() ? 1 : (course.kicks % LIST_VNS.kicks.most) + 1;
    const { record } = course;
    const natural = list.scale.cost;
    const limit =
      record === undefined
        ? Infinity
        : Math.min(incumbent.cost + LIST_VNS.skew.step * natural, record + LIST_VNS.skew.drift * natural);
    if (list.overload === 0 && list.cost <= limit) incumbent.keep();
    else incumbent.goBack();
    course.record = Math.min(record ?? Infinity, incumbent.cost);
  }

  private beginEpisode(): void {
    const { list, best, random } = this;
    const { orderCount } = list.problem;
    const { shakes, kicks } = this.course;
    best.goBack();
    this.incumbent.keep();
    const jolted = random.fraction() < LIST_VNS.joltChance ? this.jolt.force() : undefined;
    if (jolted) this.descent.wake(jolted);
    const window = jolted ?? randomWindow(random, LIST_VNS.window, orderCount);
    const shakesEach = Math.max(
      1,
      ((jolted ? LIST_VNS.shakes.shareAfterJolt : LIST_VNS.shakes.share) * shakes) / orderCount,
    );
    const record = jolted ? undefined : best.cost;
    this.course = { from: window.from, size: window.size, record, shakesLeft: window.size * shakesEach, shakes, kicks };
  }
}
