import { type Fault, quote } from '../faults.js';
import { factorySettingsSchema, settingsSchema } from '../settings/settings.js';
import { member } from '../shape.js';
import type { Instance } from './instance.js';

/** The fields that a method honours, for the instance itself and for each kind of row. */
export type HonouredFields = Record<'instance' | 'settings' | keyof typeof TABLES, readonly string[]>;

const TABLES = { order: 'orders', plant: 'plants', center: 'centers' } as const;

/** The fields of the paper's model, and those that only name things or tie times to dates. */
const PAPER_FIELDS: HonouredFields = {
  instance: ['version', 'name', 'start', 'timeUnit', 'timeZone', 'settings', 'customers', ...Object.values(TABLES)],
  settings: Object.keys(settingsSchema.shape).filter((name) => !(name in factorySettingsSchema.shape)),
  order: ['id', 'demand', 'due', 'customer', 'transit', 'listing'],
  plant: ['id', 'unitTime', 'transit'],
  center: ['id', 'unitTime', 'capacity'],
};

/** The paper's fields and some more. */
export function paperFieldsWith(more: Partial<HonouredFields>): HonouredFields {
  const both = (kind: keyof HonouredFields): string[] => [...PAPER_FIELDS[kind], ...(more[kind] ?? [])];
  return {
    instance: both('instance'),
    settings: both('settings'),
    order: both('order'),
    plant: both('plant'),
    center: both('center'),
  };
}

/** One fault for each field that the instance uses and that is not honoured, so that no new field is ever ignored. */
export function unhonouredFields(
  instance: Instance,
  honoured: HonouredFields,
  causeFor: (field: string) => string,
): Fault[] {
  const others = (row: object, known: readonly string[]): string[] =>
    Object.keys(row).filter((field) => !known.includes(field) && hasEffect(member(row, field)));
  const faults = others(instance, honoured.instance).map((field) => ({ at: field, cause: causeFor(field) }));
  for (const field of Object.keys(instance.settings ?? {}).filter((name) => !honoured.settings.includes(name)))
    faults.push({ at: `settings.${field}`, cause: causeFor(field) });
  for (const kind of ['order', 'plant', 'center'] as const) {
    const users = new Map<string, { first: string; count: number }>();
    for (const row of instance[TABLES[kind]]) {
      for (const field of others(row, honoured[kind])) {
        const { first = row.id, count = 0 } = users.get(field) ?? {};
        users.set(field, { first, count: count + 1 });
      }
    }
    for (const [field, { first, count }] of users) {
      const more = count > 1 ? ` and ${count - 1} more` : '';
      faults.push({ at: `${kind} ${quote(first)}${more}, ${field}`, cause: causeFor(field) });
    }
  }
  return faults;
}

/** An empty list changes nothing, and neither does a time that lies at or before the start. */
function hasEffect(value: unknown): boolean {
  if (Array.isArray(value)) return value.length > 0;
  return typeof value === 'number' ? value > 0 : value !== undefined;
}
