import { type Fault, InputError, quote } from '../model/faults.js';
import type { Instance } from '../model/instance/instance.js';
import { parseInstance } from '../model/instance/parse-instance.js';
import { rounded, sumOf } from '../model/numbers.js';
import type { Algorithm, PaperSaSettings } from '../model/settings/settings.js';
import { parseShape } from '../model/shape.js';
import { defaultTimeLimit } from '../run/attempt-settings.js';
import { generateInstance } from './generate.js';
import { combinations, paperSeconds, presetInstances, TABLE_9_LEVELS } from './presets.js';
import { attemptsPerInstance, type Contender, type Study, type StudyInstance } from './study.js';
import { STUDY_LIMITS, type StudyEntry, type StudyInput, studySchema } from './study-schema.js';

export interface ParseStudyOptions {
  /** The file's name, for messages. */
  source?: string;
  /** The name of a study that states none. */
  name?: string;
}

const SYMBOLS: Record<keyof PaperSaSettings, string> = {
  firstWorsening: 'dE1',
  firstAcceptance: 'P1',
  coolingRate: 'CR',
  firstTemperature: 'T1',
  movesPerTemperature: 'moves',
};
/** Keeps a scaled limit from rounding to nothing. */
const LEAST_SECONDS = 0.001;

/** Checks a study document, and generates the instances that it asks for. Throws an InputError with every fault. */
export function parseStudy(data: unknown, { source = '', name }: ParseStudyOptions = {}): Study {
  const input = parseShape(studySchema, data, source);
  const { preset, runs = 3, seed = 1, timeScale, iterations } = input;
  const faults: Fault[] = [];
  const place = (field: string): string => [source, field].filter(Boolean).join(', ');
  const complain = (field: string, cause: string): unknown => faults.push({ at: place(field), cause });

  const fromPreset = preset ? presetInstances(preset).map((generate): StudyEntry => ({ generate })) : [];
  const entries = [...fromPreset, ...(input.instances ?? [])];
  const contenders = contendersOf(input);
  const attempts = entries.length * attemptsPerInstance({ runs, contenders });
  const cells = sumOf(entries, ({ generate: size }) => (size ? size.orders * (size.plants + size.centers) : 0));
  if (entries.length === 0) complain('instances', 'there are none: give a "preset" or some "instances"');
  if (timeScale !== undefined && input.timeLimit !== undefined)
    complain('timeScale', 'give either a time scale or a time limit, not both');
  if (input.paperSaLevels && !contenders.some(({ algorithm }) => algorithm === 'paper-sa'))
    complain('paperSaLevels', 'needs "paper-sa" among the algorithms');
  if (attempts > STUDY_LIMITS.attempts)
    complain('', `the study has ${attempts} attempts; the limit is ${STUDY_LIMITS.attempts}`);
  if (cells > STUDY_LIMITS.generatedCells)
    complain(
      'instances',
      `those to generate have ${cells} orders × sites; the limit is ${STUDY_LIMITS.generatedCells}`,
    );
  if (faults.length > 0) throw new InputError(faults);

  const names = new Set<string>();
  const instances = entries.flatMap((entry, index): StudyInstance[] => {
    const field = `instances[${index - fromPreset.length}]`;
    try {
      const instance = instanceOf(entry, place(field), `instance-${index + 1}`);
      if (names.has(instance.name)) complain(field, `an earlier instance is also called ${quote(instance.name)}`);
      names.add(instance.name);
      const { reference, group = balanceOf(instance.name) ?? 'other' } = entry;
      return [{ instance, group, reference, timeLimit: timeLimitOn(instance, input) }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(...error.faults);
      return [];
    }
  });
  if (faults.length > 0) throw new InputError(faults);
  return {
    version: 1,
    name: input.name ?? name ?? preset ?? 'study',
    runs,
    seed,
    timeScale,
    iterations,
    contenders,
    instances,
  };
}

/** Read from a name such as `generate` gives. */
export function balanceOf(name: string): 'balanced' | 'unbalanced' | undefined {
  if (name.startsWith('bal-')) return 'balanced';
  return name.startsWith('unbal-') ? 'unbalanced' : undefined;
}

function instanceOf({ generate, instance }: StudyEntry, source: string, name: string): Instance {
  if (generate && instance === undefined) return generateInstance(generate);
  if (!generate && instance !== undefined) return parseInstance(instance, { source, name });
  throw new InputError([{ at: source, cause: 'give either "generate" or "instance"' }]);
}

function contendersOf({ preset, algorithms, paperSa = {}, paperSaLevels }: StudyInput): Contender[] {
  const isDesign = preset === 'sa-design';
  const usual: Algorithm[] = isDesign ? ['paper-sa'] : preset ? ['paper-vns', 'paper-sa'] : ['vns', 'sa'];
  // A parameter that is set is no longer one of the design's factors.
  const factors = Object.entries(isDesign ? TABLE_9_LEVELS : {}).filter(([name]) => !(name in paperSa));
  const settings: PaperSaSettings[] = combinations(paperSaLevels ?? Object.fromEntries(factors));
  const contenders = (algorithms ?? usual).flatMap((algorithm): Contender[] => {
    if (algorithm !== 'paper-sa') return [{ label: algorithm, algorithm }];
    return settings.map((levels) => {
      const words = Object.entries(levels).map(([name, level]) => `${SYMBOLS[name as keyof PaperSaSettings]}=${level}`);
      return { label: [algorithm, ...words].join(' '), algorithm, paperSa: { ...paperSa, ...levels } };
    });
  });
  return [...new Map(contenders.map((contender) => [contender.label, contender])).values()];
}

function timeLimitOn(instance: Instance, { timeScale, timeLimit, iterations }: StudyInput): number | undefined {
  if (timeScale !== undefined) return Math.max(LEAST_SECONDS, rounded(timeScale * paperSeconds(instance)));
  return timeLimit ?? (iterations === undefined ? defaultTimeLimit(instance) : undefined);
}
