import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import type { Instance } from '../model/instance/instance.js';
import { withoutListings } from '../model/instance/listing.js';
import { jsonText } from '../model/json-text.js';
import { instanceCsvFiles, instanceWorkbook, instanceZip } from './write-instance.js';

export const FORMS = ['json', 'xlsx', 'csv'] as const;
export type Form = (typeof FORMS)[number];
const FORM_OF_EXTENSION: Record<string, Form | undefined> = { '.json': 'json', '.xlsx': 'xlsx', '.zip': 'csv' };

export function formOfPath(path: string): Form | undefined {
  return FORM_OF_EXTENSION[extname(path).toLowerCase()];
}

/** Writes an instance in the form that the path ends in. `csv` is a folder of files, or a `.zip` of them. */
export async function saveInstance(instance: Instance, path: string, form = formOfPath(path) ?? 'json'): Promise<void> {
  for (const [file, content] of await filesOf(withoutListings(instance), form, path)) {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, content);
  }
}

async function filesOf(instance: Instance, form: Form, path: string): Promise<[string, string | Uint8Array][]> {
  if (form === 'json') return [[path, jsonText(instance)]];
  if (form === 'xlsx') return [[path, await instanceWorkbook(instance)]];
  if (/\.zip$/i.test(path)) return [[path, instanceZip(instance)]];
  return instanceCsvFiles(instance).map(({ name, content }) => [join(path, name), content]);
}
