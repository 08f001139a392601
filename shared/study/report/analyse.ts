import { rounded } from '../../model/numbers.js';
import type { PaperSaSettings } from '../../model/settings/settings.js';
import { count, figure } from '../../report/figures.js';
import { PAPER_SA_DEFAULTS } from '../../solver/paper/sa.js';
import { attemptsPerInstance, type Contender, type Study } from '../study.js';
import { groupsOf } from './groups.js';
import { type InstanceResults, measure, type Measured } from './measure.js';
import { holm, intervalOf, meanOf, signedRankTest } from './statistics.js';
import { type Comparison, type Estimate, MOST_SIDE_BY_SIDE, type StudyReport } from './study-report.js';

const CONVERGENCE_SHARES = [0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];

/** The report's tables. The unit of every mean, interval and test is the instance: its attempts are not independent. */
export function analyse(study: Omit<Study, 'instances'>, instances: InstanceResults[]): StudyReport {
  const labels = study.contenders.map(({ label }) => label);
  const measured = instances.map(measure);
  // Every mean is over the same instances, or an algorithm would gain by missing a hard one.
  const paired = measured.filter(({ rpdOf }) => labels.every((label) => rpdOf(label) !== null));
  const estimates = (some: Measured[], share = 1): ({ algorithm: string } & Estimate)[] =>
    some.length === 0 ? [] : labels.map((algorithm) => ({ algorithm, ...estimate(rpdsOf(some, algorithm, share)) }));
  const estimatesBy = <Key extends object>(
    keyOf: (instance: InstanceResults) => Key,
  ): (Key & StudyReport['algorithms'][number])[] =>
    groupsOf(paired, ({ source }) => keyOf(source)).flatMap((some) =>
      estimates(some).map((row) => ({ ...keyOf(some[0].source), ...row })),
    );

  const algorithms = estimates(paired).sort((a, b) => a.meanRpd - b.meanRpd);
  // Where the base is 0, the way down to it has no RPD.
  const traceable = paired.filter(({ summaries }) => summaries[0].base > 0);
  const { name, runs, timeScale, iterations } = study;
  const plannedAttempts = instances.length * attemptsPerInstance(study);
  return {
    ...{ version: 1, study: name, runs, timeScale, iterations, plannedAttempts },
    warnings: warningsOn(measured, paired, plannedAttempts),
    algorithms,
    comparisons: compare(
      paired,
      algorithms.map(({ algorithm }) => algorithm),
    ),
    groups: estimatesBy(({ group }) => ({ group })),
    sizes: estimatesBy(({ group, size }) => ({ group, ...size })),
    orderCounts: estimatesBy(({ size }) => ({ orders: size.orders })).sort((a, b) => a.orders - b.orders),
    convergence: CONVERGENCE_SHARES.flatMap((share) => estimates(traceable, share).map((row) => ({ share, ...row }))),
    levels: paired.length === 0 ? [] : levelEffects(paired, study.contenders),
    instances: measured.flatMap(({ summaries }) => summaries),
    attempts: measured.flatMap(({ attempts }) => attempts),
    failures: instances.flatMap(({ name: instance, failures }) =>
      failures.map((failure) => ({ instance, ...failure })),
    ),
  };
}

function rpdsOf(instances: Measured[], algorithm: string, share = 1): number[] {
  return instances.flatMap(({ rpdOf }) => rpdOf(algorithm, share) ?? []);
}

function estimate(values: number[]): Estimate {
  const [low = null, high = null] = intervalOf(values)?.map(rounded) ?? [];
  return { instances: values.length, meanRpd: rounded(meanOf(values)), low, high };
}

function compare(instances: Measured[], ranking: string[]): Comparison[] {
  const firsts = ranking.length > MOST_SIDE_BY_SIDE ? ranking.slice(0, 1) : ranking;
  const pairs = firsts.flatMap((first, rank) =>
    ranking.slice(rank + 1).map((second) => {
      const others = rpdsOf(instances, second);
      const differences = rpdsOf(instances, first).map((own, index) => rounded(own - others[index]));
      const [wins, losses, ties] = [-1, 1, 0].map(
        (sign) => differences.filter((each) => Math.sign(each) === sign).length,
      );
      const { meanRpd: meanDifference, low, high } = estimate(differences);
      return { first, second, wins, losses, ties, meanDifference, low, high, p: signedRankTest(differences) };
    }),
  );
  const adjusted = holm(pairs.map(({ p }) => p));
  return pairs.map((pair, index) => ({ ...pair, adjustedP: adjusted[index] }));
}

/** Main effects: the mean over all settings that have each level. */
function levelEffects(instances: Measured[], contenders: Contender[]): StudyReport['levels'] {
  return (Object.keys(PAPER_SA_DEFAULTS) as (keyof PaperSaSettings)[]).flatMap((parameter) => {
    const settings = contenders.flatMap(({ label, paperSa }) => {
      const level = paperSa?.[parameter];
      return level === undefined ? [] : [{ label, level }];
    });
    const levels = groupsOf(settings, ({ level }) => level);
    return (levels.length < 2 ? [] : levels).map((alike) => {
      const means = instances.map(({ rpdOf }) => meanOf(alike.flatMap(({ label }) => rpdOf(label) ?? [])));
      return { parameter, level: alike[0].level, ...estimate(means) };
    });
  });
}

function warningsOn(measured: Measured[], paired: Measured[], planned: number): string[] {
  const attempts = measured.flatMap((instance) => instance.attempts);
  const failed = measured.flatMap(({ source }) => source.failures).length;
  const open = planned - attempts.length - failed;
  const zeroBased = measured.filter(({ summaries }) => summaries.some(({ meanRpd }) => meanRpd === null)).length;
  const partial = measured.length - paired.length - zeroBased;
  const referenced = measured.filter(({ source }) => source.reference !== undefined).length;
  const beaten = measured.filter((instance) => instance.attempts.some(({ difference }) => difference < 0)).length;
  const on = (instances: number): string => count(instances, 'instance');
  return [
    open > 0 && `The study is not complete: ${figure(open)} of ${count(planned, 'attempt')} are still to run.`,
    failed > 0 && `${count(failed, 'attempt')} failed.`,
    partial > 0 && `The means leave out ${on(partial)} for which some algorithm has no result.`,
    zeroBased > 0 && `The means leave out ${on(zeroBased)} with a base of 0 that some attempt missed, and so no RPD.`,
    referenced > 0 &&
      referenced < measured.length &&
      `There is no reference value for ${on(measured.length - referenced)}: the study's own best takes its place.`,
    beaten > 0 && `The reference value is beaten on ${on(beaten)}, which makes RPD negative there.`,
  ].filter((warning) => warning !== false);
}
