import { sumOf } from '../../model/numbers.js';
import { optimalityGap } from '../../model/plan/plan.js';
import { count, figure, percentAtMost } from '../figures.js';
import { agreementOf, describeAgreement, describeWeakBound, distanceFromOptimal } from '../gap.js';
import { html } from '../html/html.js';
import type { Section } from '../html/page.js';
import { isOnHold } from '../lateness/order-path.js';
import type { Facts } from './facts.js';
import { meter, type Tile, tiles, withSmallUnits } from './parts.js';

export function answerSection(facts: Facts): Section {
  const { paths, late, report, wording } = facts;
  const lastDelivery = paths.reduce((last, { delivered }) => Math.max(last, delivered), 0);
  const onTime = paths.length - late.length;
  const remarks = [
    report.warnings.length > 0 && count(report.warnings.length, 'warning'),
    report.failures.length > 0 && count(report.failures.length, 'failed attempt'),
  ].filter(Boolean);
  const onTimeTile: Tile = {
    label: 'Orders on time',
    value: html`${figure(onTime)} <small>of ${figure(paths.length)}</small>`,
    note: paths.length > 0 && [meter(onTime / paths.length, 'split'), `Last delivery ${wording.at(lastDelivery)}`],
    tone: late.length === 0 && !isInDoubt(facts) ? 'good' : undefined,
  };
  return {
    id: 'answer',
    title: headline(facts),
    body: [
      tiles([onTimeTile, tardinessTile(facts), qualityTile(facts)]),
      remarks.length > 0 && html`<p class="notice">This run has <a href="#notes">${remarks.join(' and ')}</a>.</p>`,
    ],
  };
}

function isInDoubt({ report: { questions = [] } }: Facts): boolean {
  return questions.length > 0;
}

function headline(facts: Facts): string {
  const { length } = facts.report.questions ?? [];
  if (length === 0) return verdict(facts);
  const open = `${count(length, 'question')} ${length === 1 ? 'is' : 'are'} open`;
  return `${open}. As assumed for now, ${verdict(facts).replace(/^./, (first) => first.toLowerCase())}`;
}

function verdict({ paths, late, report }: Facts): string {
  // What was set aside is not on time, and the headline must not suggest so.
  const order = report.setAside?.length ? 'planned order' : 'order';
  if (paths.length === 0) return report.setAside?.length ? 'No order could be planned' : 'There are no orders to plan';
  if (late.length === 0) return `Every ${order} is on time`;
  return `${figure(late.length)} of ${count(paths.length, order)} ${late.length === 1 ? 'is' : 'are'} late`;
}

function tardinessTile(facts: Facts): Tile {
  const { plan, late, wording, isWeighted } = facts;
  const goodTone = isInDoubt(facts) ? undefined : 'good';
  const total = sumOf(late, ({ tardiness }) => tardiness);
  const longest = late.reduce((most, { tardiness }) => Math.max(most, tardiness), 0);
  const spread =
    late.length > 1 && `Late by ${wording.span(total / late.length)} on average, ${wording.span(longest)} at most`;
  const held = late.filter(isOnHold);
  const withoutHeld = sumOf(late, (path) => (isOnHold(path) ? 0 : path.weight * path.tardiness));
  const usualNote = [late.some(({ weight }) => weight !== 1) && `${wording.span(total)} without weights. `, spread];
  return {
    label: isWeighted ? 'Total weighted tardiness' : 'Total tardiness',
    value: withSmallUnits(wording.total(plan.objective)),
    // An order that is on hold for years would drown the figure that the planner can do something about.
    note:
      held.length > 0
        ? `${wording.total(withoutHeld)} without ${held.length === 1 ? 'the order' : `the ${figure(held.length)} orders`} on hold`
        : usualNote,
    tone: plan.objective > 0 ? 'late' : goodTone,
  };
}

function qualityTile({ plan, report, wording }: Facts): Tile {
  const agreement = agreementOf(plan, report.attempts);
  if (agreement) {
    return {
      label: 'Agreement of the attempts',
      value: withSmallUnits(`within ${percentAtMost(agreement.spread)}`),
      note: `${describeAgreement(agreement)}. This is no proof: ${describeWeakBound(plan, wording)}`,
    };
  }
  const label = 'Distance from optimal';
  const gap = optimalityGap(plan);
  if (gap === 0) return { label, value: 'Optimal', note: 'Proven: no plan has less tardiness', tone: 'good' };
  if (gap === null) return { label, value: 'Not known', note: 'The lower bound is 0, so a better plan may exist' };
  const floor = wording.total(plan.lowerBound ?? 0, 'floor');
  return {
    label,
    value: withSmallUnits(`at most ${distanceFromOptimal(plan, wording)}`),
    note: `No plan can get below ${floor}${gap > 5 ? '. The true distance may be much less' : ''}`,
  };
}
