import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { z } from 'zod';
import { loadFile, loadInstance } from '../files/load.js';
import { readJson } from '../files/read-json.js';
import { type Fault, InputError } from '../model/faults.js';
import type { Instance } from '../model/instance/instance.js';
import { parseShape } from '../model/shape.js';
import { balanceOf } from './parse-study.js';
import { type StudyEntry, type StudyInput, studySchema } from './study-schema.js';

export interface LoadStudyOptions {
  /** A JSON file of reference values. By default, those of the usual names in the folder or the one above it. */
  reference?: string;
}

export interface ReferencedInstance {
  path: string;
  instance: Instance;
  reference?: number;
}

const REFERENCE_FILES = ['best-known.json', 'published-optima.json'];
const INSTANCE_FILE = /(?<!\.plan|\.study)\.(json|xlsx|zip)$/i;
/** An objective by the instance's path, relative to the file. */
const referencesSchema = z.record(z.string(), z.number().min(0));

/** Reads a study document, or makes one from a folder of instances. Throws an InputError with every fault. */
export async function loadStudy(path: string, { reference }: LoadStudyOptions = {}): Promise<StudyInput> {
  const name = basename(resolve(path)).replace(/(\.study)?\.json$/i, '');
  if ((await stat(path).catch(() => undefined))?.isDirectory())
    return { name, instances: (await loadReferencedInstances(path, reference)).map((file) => entryOf(file, path)) };
  if (reference !== undefined)
    throw new InputError([{ at: reference, cause: 'reference values go with a folder of instances' }]);
  return { name, ...parseShape(studySchema, readJson(await loadFile(path)), path) };
}

/** The instances in a folder and below it, each with its reference value if it has one. */
export async function loadReferencedInstances(folder: string, referenceFile?: string): Promise<ReferencedInstance[]> {
  const references = await loadReferences(
    referenceFile === undefined ? await referenceFilesNear(folder) : [referenceFile],
  );
  const paths = (await instanceFilesIn(folder)).filter((path) => resolve(path) !== resolve(referenceFile ?? ''));
  if (paths.length === 0) throw new InputError([{ at: folder, cause: 'holds no instance (.json, .xlsx or .zip)' }]);
  const faults: Fault[] = [];
  if (referenceFile !== undefined && !paths.some((path) => references.has(resolve(path)))) {
    faults.push({
      at: referenceFile,
      cause: `names no instance in ${folder}: its paths are relative to its own folder`,
    });
  }

  const loaded: ReferencedInstance[] = [];
  for (const path of paths) {
    try {
      const { instance } = await loadInstance(path, { setAside: false });
      loaded.push({ path, instance, reference: references.get(resolve(path)) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(...error.faults);
    }
  }
  if (faults.length > 0) throw new InputError(faults);
  return loaded;
}

function entryOf({ path, instance, reference }: ReferencedInstance, folder: string): StudyEntry {
  // Files are often copies of one another, so the path tells them apart better than the name inside.
  const parts = relative(folder, path).replace(INSTANCE_FILE, '').split(sep);
  const group = [parts.slice(0, -1).join('/'), balanceOf(basename(path))].filter(Boolean).join(' ') || undefined;
  return { instance: { ...instance, name: parts.join('/') }, reference, group };
}

/** Searches the folders inside too, but for those that hold results. */
async function instanceFilesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const paths: string[] = [];
  for (const entry of entries.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))) {
    const path = join(folder, entry.name);
    if (/^[.~]/.test(entry.name) || REFERENCE_FILES.includes(entry.name)) continue;
    if (!entry.isDirectory()) paths.push(...(INSTANCE_FILE.test(entry.name) ? [path] : []));
    else if ((await existing([join(path, 'report.json'), join(path, 'work', 'study.json')])).length === 0)
      paths.push(...(await instanceFilesIn(path)));
  }
  return paths;
}

function referenceFilesNear(folder: string): Promise<string[]> {
  return existing([join(folder, '..'), folder].flatMap((place) => REFERENCE_FILES.map((name) => join(place, name))));
}

async function existing(paths: string[]): Promise<string[]> {
  const found = await Promise.all(paths.map((path) => stat(path).catch(() => undefined)));
  return paths.filter((_, index) => found[index]);
}

/** By absolute path. A later file wins. */
async function loadReferences(files: string[]): Promise<Map<string, number>> {
  const references = new Map<string, number>();
  for (const file of files) {
    const values = parseShape(referencesSchema, readJson(await loadFile(file)), file);
    for (const [path, value] of Object.entries(values)) references.set(resolve(dirname(file), path), value);
  }
  return references;
}
