import type { Instance } from '../model/instance/instance.js';
import { sumOf } from '../model/numbers.js';
import type { Algorithm, PaperSaSettings } from '../model/settings/settings.js';
import type { AttemptSettings } from '../solver/attempt.js';

/** An algorithm with one setting of its parameters. */
export interface Contender {
  /** Its name in the report. */
  label: string;
  algorithm: Algorithm;
  paperSa?: PaperSaSettings;
}

export interface StudyInstance {
  instance: Instance;
  group: string;
  reference?: number;
  /** Seconds for each attempt on it. */
  timeLimit?: number;
}

/** A study as understood: instances × contenders × runs, with every default filled in. */
export interface Study {
  version: 1;
  name: string;
  runs: number;
  seed: number;
  timeScale?: number;
  iterations?: number;
  contenders: Contender[];
  instances: StudyInstance[];
}

export const attemptsPerInstance = ({ runs, contenders }: Pick<Study, 'runs' | 'contenders'>): number =>
  runs * contenders.length;

/** The attempts on one instance, round by round. The n-th is that of contender n modulo their number. */
export function attemptsOn(study: Study, { timeLimit }: StudyInstance): AttemptSettings[] {
  const { runs, seed, iterations, contenders } = study;
  return Array.from({ length: runs }).flatMap((_, round) =>
    contenders.map(({ algorithm, paperSa }) => ({ algorithm, seed: seed + round, timeLimit, iterations, paperSa })),
  );
}

/** `seconds` is the sum of all time limits: Infinity where iterations are the only limit. */
export function sizeOfStudy(study: Study): { attempts: number; seconds: number } {
  const each = attemptsPerInstance(study);
  return {
    attempts: each * study.instances.length,
    seconds: each * sumOf(study.instances, ({ timeLimit = Infinity }) => timeLimit),
  };
}
