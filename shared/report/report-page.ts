import type { Instance } from '../model/instance.js';
import { sumOf } from '../model/numbers.js';
import type { Plan } from '../model/plan.js';
import type { Report } from '../model/report.js';
import { count } from './figures.js';
import { PLAN_SCRIPT } from './html/assets.generated.js';
import { page } from './html/page.js';
import { worstFirst } from './lateness/order-path.js';
import { traceOrders } from './lateness/trace-orders.js';
import { answerSection } from './sections/answer.js';
import { changesSection } from './sections/changes.js';
import type { Facts } from './sections/facts.js';
import { lateOrdersSection } from './sections/late-orders.js';
import { notesSection } from './sections/notes.js';
import { orderBookSection, setAsideSection } from './sections/input.js';
import { scheduleSection } from './sections/schedule.js';
import { attemptsSection } from './sections/attempts.js';
import { siteLoadSection } from './sections/site-load.js';
import { Wording } from './wording.js';

/** What the plan leaves out and the answer come first, then what to act on, then how it was found. One with nothing to say is left out. */
const SECTIONS = [
  setAsideSection,
  answerSection,
  lateOrdersSection,
  scheduleSection,
  siteLoadSection,
  changesSection,
  orderBookSection,
  attemptsSection,
  notesSection,
];

/** report.html */
export function reportPage(instance: Instance, plan: Plan, report: Report): string {
  const paths = traceOrders(instance, plan);
  const isWeighted = paths.some(({ weight }) => weight !== 1);
  const facts: Facts = {
    instance,
    plan,
    report,
    paths,
    late: worstFirst(paths),
    wording: new Wording(instance),
    isWeighted,
  };
  return page({
    kind: report.difference ? 'Replan' : 'Plan',
    title: instance.name,
    subtitle: scope(facts),
    sections: SECTIONS.map((section) => section(facts)),
    script: paths.length > 0 ? PLAN_SCRIPT : '',
  });
}

function scope({ instance: { orders, plants, centers }, wording }: Facts): string {
  const { clock } = wording;
  const start = clock?.read(0);
  return [
    count(orders.length, 'order'),
    count(
      sumOf(orders, ({ demand }) => demand),
      'unit',
    ),
    count(plants.length, 'plant'),
    count(centers.length, 'center'),
    ...(clock && start ? [`from ${wording.day(start, true)}, times in ${clock.timeline.zone}`] : []),
  ].join(' · ');
}
