import { basename, dirname } from 'node:path';
import { type Command, Option } from 'commander';
import type { Instance } from '../shared/model/instance/instance.js';
import { jsonText } from '../shared/model/json-text.js';
import { FolderStorage } from '../shared/storage/folder-storage.js';
import { generateInstance } from '../shared/study/generate.js';
import { FACTORY_KINDS, type FactoryOptions, generateFactory } from '../shared/study/generate-factory.js';
import { type Shape, SHAPE_NAMES } from '../shared/study/shapes.js';
import { count, listOf, numberFrom, positiveNumber, wholeNumber } from './support/values.js';

interface GenerateFlags extends Omit<FactoryOptions, 'kind'> {
  factory?: FactoryOptions['kind'];
  unbalanced?: boolean;
  shape?: Shape[];
  tf?: number;
  rdd?: number;
  out?: string;
}

const PAPER_FLAGS = ['unbalanced', 'shape', 'tf', 'rdd'];

export function addGenerate(program: Command): void {
  const factoryOption = (flags: string, description: string): Option =>
    new Option(flags, description).conflicts(PAPER_FLAGS).implies({ factory: 'full' });
  program
    .command('generate')
    .description('draw a random instance: from the paper’s ranges, or a whole factory')
    .option('--plants <n>', 'how many plants (default: 2; in a factory, more with more orders)', count)
    .option('--centers <n>', 'how many distribution centers (default: 4; in a factory, 2 for 3 plants)', count)
    .option('--orders <n>', 'how many orders', count, 20)
    .option('--unbalanced', 'lanes to customers take 8 to 16, in place of 1 to 8')
    .option('--shape <names>', `depart from the paper’s ranges: ${SHAPE_NAMES.join(', ')}`, listOf(SHAPE_NAMES))
    .option(
      '--tf <share>',
      'tardiness factor, 0 to 1: the higher, the earlier the due dates (default: 0.6; 0.75 with over 2 plants)',
      numberFrom(0),
    )
    .option('--rdd <share>', 'range of the due dates, 0 to 2 (default: 0.4)', numberFrom(0))
    .addOption(factoryOption('--factory <kind>', 'draw a factory that works in shifts').choices(FACTORY_KINDS))
    .addOption(factoryOption('--heavy', 'a factory with long changeovers and slow centers'))
    .addOption(
      factoryOption('--load <factor>', 'the higher, the earlier a factory’s due dates (default: 1)').argParser(
        positiveNumber,
      ),
    )
    .option('--seed <n>', 'the same seed gives the same instance', wholeNumber, 1)
    .option('--name <name>', 'the instance’s name (default: such as bal-m2-g4-n20-1)')
    .option('--out <file>', 'where to write the JSON (default: standard output)')
    .action(async ({ out, ...flags }: GenerateFlags) => {
      const text = jsonText(instanceFor(flags));
      if (out === undefined) process.stdout.write(text);
      else await new FolderStorage(dirname(out)).write(basename(out), text);
    });
}

function instanceFor({ factory, shape, tf, rdd, ...options }: GenerateFlags): Instance {
  if (factory) return generateFactory({ ...options, kind: factory });
  return generateInstance({ plants: 2, centers: 4, ...options, shapes: shape, tardinessFactor: tf, dueRange: rdd });
}
