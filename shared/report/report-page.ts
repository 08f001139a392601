import type { Instance } from '../model/instance/instance.js';
import { linesOf } from '../model/instance/products.js';
import { sumOf } from '../model/numbers.js';
import type { Plan } from '../model/plan/plan.js';
import type { Report } from '../model/plan/report.js';
import { count } from './figures.js';
import { PLAN_SCRIPT } from './html/assets.generated.js';
import { page } from './html/page.js';
import { answerSection } from './sections/answer.js';
import { attemptsSection } from './sections/attempts.js';
import { changesSection } from './sections/changes.js';
import { type Facts, factsOf } from './sections/facts.js';
import { orderBookSection, setAsideSection } from './sections/input.js';
import { lateOrdersSection } from './sections/late-orders.js';
import { notesSection } from './sections/notes.js';
import { questionsSection } from './sections/questions.js';
import { scheduleSection } from './sections/schedule.js';
import { siteLoadSection } from './sections/site-load.js';

/** The questions, what the plan leaves out and the answer come first, then what is new and what to act on, then how it was found. One with nothing to say is left out. */
const SECTIONS = [
  questionsSection,
  setAsideSection,
  answerSection,
  changesSection,
  lateOrdersSection,
  scheduleSection,
  siteLoadSection,
  orderBookSection,
  attemptsSection,
  notesSection,
];

/** report.html. `network` is the name under which a stack keeps the plan. */
export function reportPage(instance: Instance, plan: Plan, report: Report, network?: string): string {
  const facts = { ...factsOf(instance, plan, report), network };
  return page({
    kind: report.difference ? 'Replan' : 'Plan',
    title: instance.name,
    subtitle: scope(facts),
    sections: SECTIONS.map((section) => section(facts)),
    script: facts.paths.length > 0 ? PLAN_SCRIPT : '',
  });
}

function scope({ instance: { orders, plants, centers }, wording, features }: Facts): string {
  const { clock } = wording;
  const start = clock?.read(0);
  return [
    count(orders.length, 'order'),
    ...(features.products
      ? [
          count(
            sumOf(orders, (order) => linesOf(order).length),
            'line',
          ),
        ]
      : []),
    count(
      sumOf(orders, ({ demand }) => demand),
      'unit',
    ),
    count(plants.length, 'plant'),
    count(centers.length, 'center'),
    ...(clock && start ? [`from ${wording.day(start, true)}, times in ${clock.timeline.zone}`] : []),
  ].join(' · ');
}
