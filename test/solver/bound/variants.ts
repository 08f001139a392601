import type { Instance } from '../../../shared/model/instance/instance.js';

const without = (instance: Instance, fields: string[]) =>
  JSON.stringify(instance, (key, value) => (fields.includes(key) ? undefined : value));

/** The instance with every time and weight a whole number. */
export function inWholeNumbers(instance: Instance): Instance {
  return JSON.parse(without(instance, ['hours', 'departures']), (key, value) => {
    if (typeof value !== 'number' || ['version', 'demand', 'capacity', 'minLot'].includes(key)) return value;
    return Math.ceil(key === 'unitTime' || key === 'weight' ? value : value * 4);
  });
}

export const withoutCalendars = (instance: Instance): Instance => JSON.parse(without(instance, ['hours', 'downtime']));
