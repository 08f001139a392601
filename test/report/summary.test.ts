import { expect, it } from 'vitest';
import { summaryOf } from '../../cli/support/summary.js';
import { reportOn } from '../../shared/report/report-on.js';
import { attemptsAt, eventful, INPUT_NOTES, weekendShop } from './results.js';

it('sums up what was set aside, the answer, and how the order book was understood', () => {
  const { instance, plan } = weekendShop();
  const report = { ...reportOn(plan, { results: attemptsAt(12, 12.06) }), ...INPUT_NOTES };
  expect(summaryOf({ instance, plan, report }, 'out')).toBe(`Set aside: 1 row or order could not be planned
  SO9: book.csv, row 4: has no route

Ann: 1 of 2 orders on time
Total tardiness 12 h
Both attempts ended within 0.5 % of this plan
This is no proof: the lower bound is 0

book.csv gave 2 orders, 3 lines and 4 units from 3 rows, with 7 more left out
  columns: demand = "Open qty"
  left out: subtotal (7)

  algorithm   best         mean   mean RPD
  sa          12 h   12 h 2 min     0.25 %

Results are in out: open report.html`);
});

it('tells what a replan did on the shop floor', () => {
  const summary = summaryOf(eventful(weekendShop()), 'out');
  expect(summary).toMatch(/reported behind +1 +A \(1 unit made at Ann, not 2\)\n +cut short +1 /);
  expect(summary).toMatch(/moved to another plant +1 .*\n +on hold +1 +B \(until .*\)\nChanged work lists: Ann\n/);
});
