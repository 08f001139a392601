import { type Command, InvalidArgumentError } from 'commander';
import type { PaperSaSettings } from '../../shared/model/settings/settings.js';
import { PAPER_SA_DEFAULTS } from '../../shared/solver/paper/sa.js';
import { count, positiveNumber } from './values.js';

/** The parameters of `paper-sa`, each under its name in `settings.paperSa`. */
export function withPaperSaFlags(command: Command): Command {
  const help = (text: string, name: keyof PaperSaSettings): string =>
    `paper-sa: ${text} (default: ${PAPER_SA_DEFAULTS[name]})`;
  return command
    .option('--first-worsening <share>', help('ΔE1, a relative worsening', 'firstWorsening'), positiveNumber)
    .option('--first-acceptance <share>', help('P(A)1, its chance at the start', 'firstAcceptance'), properShare)
    .option('--cooling-rate <share>', help('CR, from one temperature to the next', 'coolingRate'), properShare)
    .option('--first-temperature <n>', help('T1', 'firstTemperature'), positiveNumber)
    .option('--moves-per-temperature <n>', help('moves before it cools', 'movesPerTemperature'), count);
}

/** Undefined where no such flag is given, so that an instance's own settings hold. */
export function paperSaOf(flags: PaperSaSettings): PaperSaSettings | undefined {
  const given = Object.entries(flags).filter(([name]) => name in PAPER_SA_DEFAULTS);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

function properShare(text: string): number {
  const value = Number(text);
  if (value > 0 && value < 1) return value;
  throw new InvalidArgumentError('It must be a number above 0 and below 1.');
}
