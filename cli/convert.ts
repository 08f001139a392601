import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { type Command, Option } from 'commander';
import { checkEncoding } from '../shared/files/formats/decode-text.js';
import { baseName, refusal } from '../shared/files/input-file.js';
import { loadInstance } from '../shared/files/load.js';
import { type Form, formOfPath, FORMS, saveInstance } from '../shared/files/save.js';
import { tableNamed } from '../shared/files/tables/layouts.js';
import { printable } from '../shared/model/faults.js';
import type { Instance } from '../shared/model/instance/instance.js';
import { jsonText } from '../shared/model/json-text.js';
import type { ReadSettings } from '../shared/model/settings/read-settings.js';
import { withoutUndefined } from '../shared/model/shape.js';
import { type InputFlags, loadOptionsOf, readSettingsOf, withInputFlags } from './support/input-flags.js';
import { printReading } from './support/reading.js';
import { printWarnings } from './support/summary.js';

interface ConvertFlags extends InputFlags {
  to?: Form;
  out?: string;
}

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('write an instance as JSON, a workbook or CSV files')
    .argument('<file>', 'the instance: JSON, xlsx, or a folder or zip of CSV files')
    .addOption(new Option('--to <form>', 'the form to write (default: as --out ends, or json)').choices(FORMS))
    .option('--out <path>', 'a file or, for csv, a folder or a .zip (default for json: standard output)');
  withInputFlags(command).action(convert);
}

async function convert(file: string, flags: ConvertFlags): Promise<void> {
  const { out } = flags;
  const form = formOf(flags);
  const given = readSettingsOf(flags);
  // A workbook has no use for it, but the next CSV file would be refused.
  checkEncoding('--encoding', given.encoding);
  const loaded = await loadInstance(file, loadOptionsOf(flags));
  printReading(loaded);
  const instance = withStored(loaded.instance, given);
  // A flag that was meant for this file alone now holds for every order book, so that is said.
  if (Object.keys(given).length > 0) console.error(`Stored in the settings: ${Object.keys(given).join(', ')}`);
  if (form === 'json' && out === undefined) return void process.stdout.write(jsonText(instance));

  const target = out ?? instance.name.replace(/[^\p{L}\p{N}_-]+/gu, '-') + (form === 'xlsx' ? '.xlsx' : '-csv');
  if (out === undefined && existsSync(target))
    throw refusal(target, 'is already there: name it with --out to replace it');
  await saveInstance(instance, target, form);
  if (form === 'csv') printWarnings(await leftovers(target));
  console.error(printable(`Wrote ${target}`));
}

/** Stored with the network, what was said of an order book need not be typed again for the next one. */
function withStored(instance: Instance, given: ReadSettings): Instance {
  if (Object.keys(given).length === 0) return instance;
  const earlier = instance.settings;
  const merged = withoutUndefined({
    columns: given.columns && { ...earlier?.columns, ...given.columns },
    where: given.where && { ...earlier?.where, ...given.where },
  });
  return { ...instance, settings: { ...earlier, ...given, ...merged } };
}

/** Transit times are written as columns, so a lanes table that is already in the folder would be read on top of them. */
async function leftovers(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names
    .filter((name) => tableNamed(baseName(name)) === 'lanes')
    .map((name) => `${join(folder, name)} is not part of this instance, but will be read with it: remove it`);
}

function formOf({ to, out }: ConvertFlags): Form {
  const extension = extname(out ?? '').toLowerCase();
  const implied = formOfPath(out ?? '');
  if (extension === '.csv')
    throw refusal('--out', 'an instance is several CSV files: name a folder or a .zip, with --to csv');
  if (to && implied && to !== implied) throw refusal('--out', `ends in ${extension}, but --to is ${to}`);
  return to ?? implied ?? 'json';
}
