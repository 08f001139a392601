import type { Command } from 'commander';
import { loadInstance, loadPlan } from '../shared/files/load.js';
import { InputError, printable } from '../shared/model/faults.js';
import { bookFactsOf } from '../shared/model/instance/listing.js';
import { sumOf } from '../shared/model/numbers.js';
import { validatePlan } from '../shared/model/validate/validate-plan.js';
import { count } from '../shared/report/figures.js';
import { checkInstance } from '../shared/run/check-instance.js';
import { fitToPlan } from '../shared/run/set-aside.js';
import { type InputFlags, loadOptionsOf, withInputFlags } from './support/input-flags.js';
import { describeDoubts, printReading, understanding } from './support/reading.js';

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('check an instance and, if one is given, a plan for it')
    .argument('<instance>', 'JSON, xlsx, or a folder or zip of CSV files')
    .argument('[plan]', 'a plan.json')
    .argument('[previous-plan]', 'the plan that it replaces, to check that begun work was kept');
  withInputFlags(command).action(check);
}

async function check(
  instanceFile: string,
  planFile: string | undefined,
  previousFile: string | undefined,
  flags: InputFlags,
): Promise<void> {
  const loaded = await loadInstance(instanceFile, { ...loadOptionsOf(flags), underway: planFile !== undefined });
  const { instance, ...notes } = planFile === undefined ? fitToPlan(loaded) : loaded;
  printReading(notes);
  if (planFile === undefined) {
    if (notes.orderBook) console.log(understanding(notes.orderBook));
    for (const line of describeDoubts(bookFactsOf(loaded.instance.orders).doubts ?? [])) console.log(line);
    checkInstance(instance);
    const { name, orders, plants, centers, products } = instance;
    const size = [
      ...[
        count(orders.length, 'order'),
        count(
          sumOf(orders, ({ demand }) => demand),
          'unit',
        ),
      ],
      ...[count(plants.length, 'plant'), count(centers.length, 'center')],
      ...(products ? [count(products.length, 'product')] : []),
    ];
    console.log(printable(`${name} is valid: ${size.join(', ')}`));
    return;
  }
  const plan = await loadPlan(planFile);
  const faults = validatePlan(instance, plan, previousFile === undefined ? undefined : await loadPlan(previousFile));
  if (faults.length > 0) throw new InputError(faults.map(({ at, cause }) => ({ at: `${planFile}, ${at}`, cause })));
  console.log(`The plan is valid, objective ${plan.objective}`);
}
