import { type Bench, type Measurement, printTable } from './bench.js';
import { boundShare, chosen, gapsOf, gapsText, measure, overrun, secondsOf, type Trial, TUNED } from './measure.js';
import { byHand } from './quality.js';
import { paperSets, scaleSets } from './sets.js';

/** Attempts that take this many seconds or more differ little by seed, and get one. */
const LONG = 10;

/** The paper's kind of instance, beside an earlier release if one is given. */
export async function sideBySide(bench: Bench): Promise<Measurement> {
  const checkouts = bench.released === undefined ? [undefined] : [undefined, bench.released];
  const trial: Trial = {
    sets: chosen(bench, [...(await paperSets()), ...(await scaleSets())]),
    entrants: TUNED.flatMap((algorithm) => checkouts.map((checkout) => ({ algorithm, checkout }))),
    seedsFor: ({ seconds }) => (seconds >= LONG * bench.scale ? 1 : bench.seeds),
  };
  const run = async (): Promise<void> => {
    const outcomes = await measure(bench, trial);
    const rows = trial.sets.map((set) => {
      const own = outcomes.filter((outcome) => outcome.set === set);
      const byEntrant = trial.entrants.map((entrant) => own.filter((outcome) => outcome.entrant === entrant));
      const byBuild = checkouts.map((checkout) => own.filter(({ entrant }) => entrant.checkout === checkout));
      return [
        `${set.name} (${set.cases.length})`,
        `${set.seconds} s`,
        ...byEntrant.map((each) => gapsText(gapsOf(bench, each))),
        byHand(bench, set.cases),
        ...byBuild.map((each) => boundShare(bench, each)),
        overrun(byBuild[0]),
      ];
    });
    const forBuilds = (name: string): string[] => checkouts.map((checkout) => (checkout ? `${name}, released` : name));
    const searches = TUNED.flatMap((algorithm) => forBuilds(`\`${algorithm}\``));
    const header = ['Set', 'Budget', ...searches, 'By hand', ...forBuilds('Bound %'), 'Overrun %'];
    printTable("The paper's kind of instance, in percent above best known", header, rows);
  };
  return { seconds: secondsOf(bench, trial), run };
}

/** The paper's own algorithms are far enough off for one seed to do. */
export async function paperAlgorithms(bench: Bench): Promise<Measurement> {
  const entrants = [{ algorithm: 'paper-vns' }, { algorithm: 'paper-sa' }] as Trial['entrants'];
  const trial: Trial = { sets: chosen(bench, await paperSets(['small', 'large'])), entrants, seedsFor: () => 1 };
  const run = async (): Promise<void> => {
    const outcomes = await measure(bench, trial);
    const rows = trial.sets.map((set) => {
      const byEntrant = entrants.map((entrant) =>
        outcomes.filter((each) => each.set === set && each.entrant === entrant),
      );
      return [set.name, `${set.seconds} s`, ...byEntrant.map((each) => gapsText(gapsOf(bench, each), 1))];
    });
    printTable(
      "The paper's algorithms, in percent above best known",
      ['Set', 'Budget', '`paper-vns`', '`paper-sa`'],
      rows,
    );
  };
  return { seconds: secondsOf(bench, trial), run };
}
