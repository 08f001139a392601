import { quote } from '../../model/faults.js';
import type { Instance } from '../../model/instance/instance.js';
import { parseInstance } from '../../model/instance/parse-instance.js';
import { isListed } from '../../model/instance/unlisted.js';
import { type ReadingChange, withReading } from '../../model/settings/read-settings.js';
import { doubtReadAgain, needsExport } from '../questions/about-reading.js';
import type { Inputs } from './inputs.js';

/**
 * The inputs with new settings for reading exports. An alias holds at once. What is said of columns and rows needs the
 * export again, since the plan keeps only what was read, and a question says so until it has come.
 */
export function takeReading(
  inputs: Inputs,
  change: ReadingChange,
  { source, complain }: { source: string; complain: (field: string, cause: string) => undefined },
): Inputs | undefined {
  const { instance } = inputs;
  for (const [key, noun, rows = []] of [
    ['customerAliases', 'customer', instance.customers],
    ['productAliases', 'product', instance.products],
  ] as const) {
    const unknown = Object.values(change[key] ?? {}).find((id) => !rows.some((row) => row.id === id && isListed(row)));
    if (unknown !== undefined) return complain(`set.${key}`, `the network lists no ${noun} ${quote(unknown)}`);
  }
  const changed = { ...instance, settings: withReading(instance.settings ?? {}, change) };
  return {
    ...inputs,
    instance:
      change.customerAliases || change.productAliases ? parseInstance(changed, { source, underway: true }) : changed,
    reading: withReading(inputs.reading ?? {}, change),
    doubts: needsExport(change) ? [...inputs.doubts, doubtReadAgain()] : inputs.doubts,
  };
}

/** A network with what answers have said of reading, wherever its own settings do not say otherwise. */
export function withAnswers<Network extends Pick<Instance, 'settings'>>(
  network: Network,
  { reading }: Inputs,
): Network {
  if (!reading) return network;
  return { ...network, settings: { ...network.settings, ...withReading(reading, network.settings ?? {}) } };
}
