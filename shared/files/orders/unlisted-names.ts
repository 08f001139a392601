import { quote } from '../../model/faults.js';
import { groupBy } from '../../model/group-by.js';
import type { Instance } from '../../model/instance/instance.js';
import type { BookDoubt } from '../../model/instance/listing.js';
import { ANY, isListed } from '../../model/instance/unlisted.js';
import { sumOf } from '../../model/numbers.js';
import type { UnlistedNames } from '../../model/plan/input-notes.js';
import { listed } from '../tables/findings.js';
import { ordersOf, unitCount } from './doubts.js';
import { similarNameFinder } from './similar-names.js';

const MOST_NAMED = 10;
const KINDS = [
  { table: 'customers', noun: 'customer', setting: 'customerAliases', takes: 'lanes' },
  { table: 'products', noun: 'product', setting: 'productAliases', takes: 'unit times and family' },
] as const;

export interface NameFindings {
  unlisted?: UnlistedNames;
  doubts: BookDoubt[];
  warnings: string[];
}

/** The names in a checked instance's orders that fell to `*`, and a doubt for each that resembles a listed one. */
export function findUnlisted(instance: Instance, numberOf: (id: string) => string): NameFindings {
  const found: NameFindings = { doubts: [], warnings: [] };
  for (const { table, noun, setting, takes } of KINDS) {
    const rows: { id: string; unlisted?: true }[] = instance[table] ?? [];
    const known = new Set(rows.flatMap((row) => (isListed(row) && row.id !== ANY ? row.id : [])));
    const aliases = new Map(Object.entries(instance.settings?.[setting] ?? {}));
    const fallen = new Set(
      rows.flatMap(({ id, unlisted }) => (unlisted && !known.has(aliases.get(id) ?? ANY) ? id : [])),
    );
    if (fallen.size === 0) continue;
    const uses = groupBy(
      instance.orders.flatMap(({ id, customer = ANY, demand, lines = [] }) =>
        (table === 'customers' ? [{ product: customer, demand }] : lines).flatMap(({ product: name, demand: units }) =>
          fallen.has(name) ? [{ name, units, id }] : [],
        ),
      ),
      ({ name }) => name,
    );
    if (uses.size === 0) continue;
    found.unlisted = { ...found.unlisted, [table]: { count: uses.size, names: [...uses.keys()].slice(0, MOST_NAMED) } };

    const similarTo = similarNameFinder([...known], table === 'customers');
    const slips: string[] = [];
    for (const [name, all] of uses) {
      const meant = aliases.get(name) === ANY ? undefined : similarTo(name);
      if (meant === undefined) continue;
      slips.push(`${quote(name)} (did you mean ${quote(meant)}?)`);
      const units = unitCount(sumOf(all, (use) => use.units));
      found.doubts.push({
        code: 'similar-name',
        topic: `${noun}=${name}`,
        text: `The ${noun} ${quote(name)}, with ${units}, is not listed: did you mean ${quote(meant)}? For now it has the ${takes} of "${ANY}".`,
        orders: ordersOf(all.map(({ id }) => ({ orderNumber: numberOf(id) }))),
        answers: [
          { name: 'other', label: `It is another ${noun}` },
          { name: 'same', label: `It is ${quote(meant)}`, set: { [setting]: { [name]: meant } } },
        ],
      });
    }
    if (slips.length > 0)
      found.warnings.push(`took "${ANY}" for these ${table}, which are not listed: ${listed(slips)}`);
  }
  return found;
}
