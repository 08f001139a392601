import { basename, dirname } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError, printable } from '../shared/model/faults.js';
import { jsonText } from '../shared/model/json-text.js';
import { ALGORITHMS } from '../shared/model/settings/settings.js';
import { count as countOf, roughly } from '../shared/report/figures.js';
import { FolderStorage } from '../shared/storage/folder-storage.js';
import { loadStudy } from '../shared/study/load-study.js';
import { parseStudy } from '../shared/study/parse-study.js';
import { PRESET_NAMES, type PresetName } from '../shared/study/presets.js';
import { MOST_SIDE_BY_SIDE, type StudyReport } from '../shared/study/report/study-report.js';
import { describeComparison, describeInterval, describeStudy, twoDecimals } from '../shared/study/report/wording.js';
import { runParsedStudy } from '../shared/study/run-study.js';
import { sizeOfStudy, type Study } from '../shared/study/study.js';
import type { StudyInput } from '../shared/study/study-schema.js';
import { paperSaOf, withPaperSaFlags } from './support/paper-sa-flags.js';
import { inForeground } from './support/progress.js';
import { defaultOut, type SearchFlags } from './support/search-flags.js';
import { printWarnings, tableLines } from './support/summary.js';
import { count, listOf, positiveNumber, wholeNumber } from './support/values.js';

interface StudyFlags extends SearchFlags {
  preset?: PresetName;
  reference?: string;
  timeScale?: number;
  save?: string;
}

export function addStudy(program: Command): void {
  const command = program
    .command('study')
    .description('compare algorithms over many instances; run it again to resume')
    .argument('[source]', 'a folder of instances, or a study document (JSON)')
    .addOption(new Option('--preset <name>', 'one of the paper’s experiments').choices(PRESET_NAMES))
    .option('--reference <file>', 'the folder’s reference values (default: best-known.json, published-optima.json)')
    .option(
      '--algorithm <names>',
      `any of ${ALGORITHMS.join(', ')} (default: the preset’s, or vns,sa)`,
      listOf(ALGORITHMS),
    )
    .option('--runs <n>', 'attempts with each algorithm on each instance (default: 3)', count)
    .option('--time-scale <share>', 'each attempt gets this share of the paper’s time (equation 25)', positiveNumber)
    .option('--time-limit <seconds>', 'the same for every attempt (default: as for solve)', positiveNumber)
    .option('--iterations <n>', 'moves for each attempt; with no limit on time, the study is repeatable', wholeNumber)
    .option('--seed <n>', 'the seed of the first run (default: 1)', wholeNumber)
    .option('--workers <n>', 'attempts at a time (default: one for each processor)', count)
    .option('--out <dir>', 'for the report and the attempts (default: results/study-<name>)')
    .option('--save <file>', 'write the study as one document, to run later or upload, and run nothing')
    .option('--json', 'print the study’s report as JSON');
  withPaperSaFlags(command).action(async (source: string | undefined, flags: StudyFlags) => {
    const input = await inputOf(source, flags);
    const study = parseStudy(input, { source });
    if (flags.save === undefined) await runAndPrint(study, flags);
    else await new FolderStorage(dirname(flags.save)).write(basename(flags.save), jsonText({ version: 1, ...input }));
  });
}

/** Flags win over the document. A budget is taken from one of them whole. */
async function inputOf(source: string | undefined, flags: StudyFlags): Promise<StudyInput> {
  const { preset, reference, algorithm: algorithms, runs, seed, timeScale, timeLimit, iterations } = flags;
  if (source === undefined && (preset === undefined || reference !== undefined)) {
    const choices = preset ? 'a folder of instances for --reference' : 'a folder, a study document or a --preset';
    throw new InputError([{ at: 'study', cause: `give ${choices}` }]);
  }
  const input = source === undefined ? {} : await loadStudy(source, { reference });
  const paperSa = paperSaOf(flags) && { ...input.paperSa, ...paperSaOf(flags) };
  const given = Object.entries({ preset, algorithms, runs, seed, paperSa }).filter(([, value]) => value !== undefined);
  const hasBudget = (timeScale ?? timeLimit ?? iterations) !== undefined;
  return { ...input, ...Object.fromEntries(given), ...(hasBudget && { timeScale, timeLimit, iterations }) };
}

async function runAndPrint(
  study: Study,
  { out = defaultOut(`study-${study.name}`), workers, json }: StudyFlags,
): Promise<void> {
  const size = sizeOfStudy(study);
  const minutes = size.seconds < Infinity ? `, up to ${roughly(size.seconds / 60)} processor minutes` : '';
  console.error(
    `${countOf(size.attempts, 'attempt')}${minutes}, into ${printable(out)}. Ctrl-C stops; the same command goes on.`,
  );
  let loggedTenths = 0;
  const report = await inForeground(({ signal, show }) =>
    runParsedStudy(study, {
      ...{ out, workers, signal },
      onProgress: ({ progress, done, attempts }) => {
        show(progress, `${done} of ${attempts} attempts`);
        // A study may run for days with only a log to look at.
        const tenths = Math.floor((10 * done) / attempts);
        if (!process.stderr.isTTY && tenths > loggedTenths) console.error(`${done} of ${attempts} attempts`);
        loggedTenths = tenths;
      },
    }),
  );
  printWarnings(report.warnings);
  process.stdout.write(
    json ? jsonText({ ...report, out }) : `${summaryLines(report, out).map(printable).join('\n')}\n`,
  );
  if (report.failures.length > 0) throw new Error(`the first failure was: ${report.failures[0].reason}`);
}

function summaryLines(report: StudyReport, out: string): string[] {
  const rows = report.algorithms
    .slice(0, MOST_SIDE_BY_SIDE)
    .map((row) => [row.algorithm, `${twoDecimals(row.meanRpd)} %`, describeInterval(row)]);
  return [
    `${report.study}: ${describeStudy(report)}`,
    ...(rows.length > 0 ? ['', ...tableLines([['algorithm', 'mean RPD', '95 % interval'], ...rows])] : []),
    '',
    ...(rows.length < report.algorithms.length
      ? [`These are the best ${rows.length} of ${report.algorithms.length}.`]
      : report.comparisons.map(describeComparison)),
    `The report is in ${out}: open report.html`,
  ];
}
