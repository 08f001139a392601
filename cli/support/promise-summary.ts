import { printable } from '../../shared/model/faults.js';
import type { Instance } from '../../shared/model/instance/instance.js';
import type { OrderPromise } from '../../shared/replan/promise/answer.js';
import { Wording } from '../../shared/report/wording.js';
import type { PromiseResult } from '../../shared/run/promise.js';
import { tableLines } from './summary.js';

const MOST_ROWS = 20;

/** A paragraph for each order. */
export function describePromises({ orders }: PromiseResult, instance: Instance): string[] {
  const wording = new Wording(instance);
  const plain = (line: string): string => printable(line.replaceAll('\u00a0', ' '));
  return orders.map((order) => linesOn(order, wording).map(plain).join('\n'));
}

function linesOn(order: OrderPromise, wording: Wording): string[] {
  const { id, earliest, soonest, wished, canMeetWish, due, delayed, plants, center } = order;
  const by = (time: number): string => (wording.clock ? wording.due(time) : wording.moment(time));
  const others = delayed.length === 1 ? '1 other order' : `${delayed.length} other orders`;
  const isForced = due < earliest;
  // Only where the order takes another's room at a center.
  const cost = delayed.length > 0 && !isForced ? `but any date delays ${others}` : 'without making another order late';

  const lines = [`${id} can be delivered by ${by(earliest)}, ${cost}.`];
  if (wished !== undefined) {
    const limit = soonest > wished ? `: even ahead of all other work it would arrive by ${by(soonest)}` : '';
    const verdict = !canMeetWish
      ? `cannot be met${limit}`
      : isForced
        ? `can be met at the expense of ${others}`
        : 'can be met';
    lines.push(`The wished date, ${by(wished)}, ${verdict}.`);
  }
  if (delayed.length > 0) lines.push('', ...delayTable(order, wording), '');
  return [...lines, `For ${by(due)}, it would be made at ${plants.join(' and ')}, and packed at ${center}.`];
}

function delayTable({ delayed }: OrderPromise, wording: Wording): string[] {
  const rows = delayed
    .slice(0, MOST_ROWS)
    .map(({ id, due, planned, delivered }) => [
      id,
      wording.due(due),
      wording.time(planned),
      wording.time(delivered),
      wording.span(delivered - due),
    ]);
  const table = tableLines([['order', 'due', 'planned', 'would arrive', 'late by'], ...rows]);
  return delayed.length > MOST_ROWS
    ? [...table, `  and ${delayed.length - MOST_ROWS} more, which --json lists`]
    : table;
}
