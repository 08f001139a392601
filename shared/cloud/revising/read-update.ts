import type { InputFile } from '../../files/input-file.js';
import type { Batch } from '../../replan/inputs/batch.js';
import { asPlaced } from '../../replan/situation.js';
import { readBookBatch, readNetworkBatch, readProgressBatch } from '../../run/read-batch.js';
import type { StackSettings } from '../cloud.js';
import type { UpdateKind } from '../state/documents.js';
import type { Published } from '../state/published.js';

/** Reads a file against a published plan, with the stack's settings as defaults. Throws an InputError. */
export function readUpdate(
  kind: UpdateKind,
  file: InputFile,
  { instance, previous }: Published,
  { read: defaults }: StackSettings,
): Promise<Batch> {
  if (kind === 'network') return readNetworkBatch(file, { defaults });
  if (kind === 'progress')
    return readProgressBatch(file, { instance, plan: previous }, { ...defaults, ...instance.settings });
  const standing = { instance: asPlaced(instance, previous), offPlan: previous.fulfilled ?? [] };
  return readBookBatch(file, standing, { defaults });
}
