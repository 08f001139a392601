import { groupBy } from '../../model/group-by.js';
import { byId } from '../../model/instance/instance.js';
import { sumOf } from '../../model/numbers.js';
import { beginOf, type Lot, TIME_TOLERANCE } from '../../model/plan/plan.js';
import type { KeptWork } from '../../solver/commitments.js';
import type { Problem } from '../../solver/problem.js';
import { NO_FAMILY } from '../../timing/changeovers.js';
import { plainLot } from '../facts/stock.js';
import { unlessSame } from '../settle/begun-work.js';
import type { OldWork } from './old-work.js';

/** Frozen work keeps its start if it can begin no more than this much later, which is only rounding. */
const SLACK = TIME_TOLERANCE / 4;

interface Candidate {
  line: number;
  plant: number;
  center: number;
  planned: Lot & { rank: number };
  units: number;
}

/**
 * The planned work that starts by `until`, as far as the changed problem still allows it. Work that its site delays
 * keeps its place while it still starts by then. Work that is not ready in time is let go, because waiting for it
 * would delay the frozen work behind it.
 */
export class FrozenWork {
  private readonly candidates: Candidate[] = [];
  /** By plant: the units with which its interrupted lot would go on. */
  private readonly resumed = new Map<number, number>();

  constructor(
    private readonly problem: Problem,
    private readonly old: ReadonlyMap<string, OldWork>,
    private readonly until: number,
  ) {
    problem.orders.forEach(({ id }, order) => {
      const work = old.get(id);
      const center = problem.kept.centerOf(work?.center);
      if (!work || center < 0 || !problem.hasRoute(order, center)) return;
      for (let line = problem.firstLine[order]; line < problem.firstLine[order + 1]; line++)
        this.choose(line, center, work);
    });
    this.candidates.sort((a, b) => a.planned.rank - b.planned.rank);
  }

  withBegunWork(): KeptWork[] {
    const { problem } = this;
    let [candidates, lots] = [this.candidates, this.bookLots(this.candidates)];
    // To let one lot go can leave its line with a rest that no plant may make, so this goes on until none does.
    for (let sound = this.withSoundRests([...lots.keys()]); sound.length < candidates.length;) {
      [candidates, lots] = [sound, this.bookLots(sound)];
      sound = this.withSoundRests([...lots.keys()]);
    }
    const kept = byId(problem.commitments.kept);
    for (const [{ line }, lot] of lots) {
      const { id } = problem.orders[problem.orderOf[line]];
      kept.set(id, { id, ...kept.get(id), lots: [...(kept.get(id)?.lots ?? []), lot] });
    }
    this.bookPackings(kept);
    return [...kept.values()];
  }

  /** The line's lots in the window, less what it no longer needs or may no longer have. */
  private choose(line: number, center: number, { waiting, lacking }: OldWork): void {
    const { problem } = this;
    let wanted = problem.toMake[line];
    for (const { plant: id, units } of lacking.filter(({ rank }) => rank < -1)) {
      const plant = problem.kept.plantOf(id);
      if (problem.resumptions[plant]?.line !== line) continue;
      this.resumed.set(plant, Math.min(units, wanted));
      wanted -= Math.min(units, wanted);
    }
    const taken = new Set<number>();
    for (const planned of waiting.toSorted((a, b) => a.start - b.start)) {
      const plant = problem.kept.plantOf(planned.plant);
      const isOwn = planned.product === problem.product[line] && beginOf(planned) <= this.until && wanted > 0;
      if (!isOwn || plant < 0 || taken.has(plant) || problem.resumptions[plant]?.line === line) continue;
      if (!problem.canSupply(plant, line, center)) continue;
      this.candidates.push({ line, plant, center, planned, units: Math.min(planned.units, wanted) });
      taken.add(plant);
      wanted -= Math.min(planned.units, wanted);
    }
  }

  /** Lets a line's last lots go until its other units have a plant with no frozen lot, and no lot is too small. */
  private withSoundRests(candidates: Candidate[]): Candidate[] {
    const { problem } = this;
    const sound = new Set<Candidate>();
    for (const [line, own] of groupBy(candidates, (candidate) => candidate.line)) {
      const isSound = (): boolean => {
        const rest = problem.toMake[line] - sumOf(own, ({ units }) => units);
        const sizes = [...own.map(({ units }) => units), ...(rest > 0 ? [rest] : [])];
        const isFree = (plant: number): boolean =>
          problem.canSupply(plant, line, own[0].center) && own.every((candidate) => candidate.plant !== plant);
        const isLargeEnough = sizes.length === 1 || sizes.every((units) => units >= problem.minLot[line]);
        return isLargeEnough && (rest === 0 || problem.makers(line).some(isFree));
      };
      own.sort((a, b) => a.planned.start - b.planned.start);
      while (own.length > 0 && !isSound()) own.pop();
      for (const candidate of own) sound.add(candidate);
    }
    return candidates.filter((candidate) => sound.has(candidate));
  }

  private bookLots(candidates: Candidate[]): Map<Candidate, Lot> {
    const { problem } = this;
    const { plants } = problem;
    const lots = new Map<Candidate, Lot>();
    for (const [plant, own] of groupBy(candidates, (candidate) => candidate.plant)) {
      let { free, families } = this.afterBegunWork(plant);
      for (const candidate of own) {
        const { line, planned, units } = candidate;
        const [family, duration] = [problem.family[line], units * problem.unitTime(line, plant)];
        const isInstant = family === NO_FAMILY && duration === 0;
        const from = isInstant ? plants.readyAt[plant] : free;
        const ready = Math.max(...families.map((before) => problem.changedOver(plant, from, before, family)));
        const earliest = plants.start(plant, Math.max(ready, planned.start));
        const start = earliest > planned.start + SLACK ? earliest : planned.start;
        const isPushedOut =
          start !== planned.start && plants.start(plant, Math.max(from, beginOf(planned))) > this.until;
        if (isPushedOut || problem.release[problem.orderOf[line]] > start + SLACK) continue;
        const end = unlessSame(plants.finish(plant, start, duration), planned.end);
        lots.set(
          candidate,
          plainLot({ ...planned, units, changeoverStart: undefined, start, end, arrives: undefined }),
        );
        if (!isInstant) free = end;
        if (family !== NO_FAMILY) families = [family];
      }
    }
    return lots;
  }

  /** Frozen lots leave room for an interrupted one to go on, and for the changeover whether or not it does. */
  private afterBegunWork(plant: number): { free: number; families: number[] } {
    const { plants, setUpFor, resumptions, family } = this.problem;
    const [resumption, units] = [resumptions[plant], this.resumed.get(plant)];
    if (!resumption || !units) return { free: plants.readyAt[plant], families: [setUpFor[plant]] };
    const { line, changeoverLeft, headStart } = resumption;
    const work = changeoverLeft + Math.max(0, units * this.problem.unitTime(line, plant) - headStart);
    return { free: plants.finish(plant, plants.readyAt[plant], work), families: [setUpFor[plant], family[line]] };
  }

  private bookPackings(kept: Map<string, KeptWork>): void {
    const { problem } = this;
    const free = problem.centers.readyAt.slice();
    const due = problem.orders.flatMap(({ id }, order) => {
      const [work, own] = [this.old.get(id), kept.get(id)];
      const isComplete = own && sumOf(own.lots, ({ units }) => units) === problem.demand[order];
      return work && isComplete && work.packStart <= this.until ? [{ order, work, own }] : [];
    });
    for (const { order, work, own } of due.sort((a, b) => a.work.packStart - b.work.packStart)) {
      const center = problem.kept.centerOf(work.center);
      if (center < 0 || !problem.hasRoute(order, center)) continue;
      const duration = problem.packTime(order, center);
      const ready = duration > 0 ? free[center] : problem.centers.readyAt[center];
      const earliest = problem.centers.start(center, Math.max(ready, work.packStart));
      const from = earliest > work.packStart + SLACK ? earliest : work.packStart;
      const arrival = own.lots.reduce((last, lot) => Math.max(last, problem.kept.arrivalOf(lot, center)), 0);
      if (from > this.until || arrival > from + 2 * SLACK) continue;
      const to = unlessSame(problem.centers.finish(center, from, duration), work.packEnd);
      kept.set(own.id, { ...own, center: work.center, packing: { from, to } });
      if (duration > 0) free[center] = to;
    }
  }
}
