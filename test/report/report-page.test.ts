import { describe, expect, it } from 'vitest';
import type { Report } from '../../shared/model/plan/report.js';
import { html } from '../../shared/report/html/html.js';
import { reportOn } from '../../shared/report/report-on.js';
import { reportPage } from '../../shared/report/report-page.js';
import type { Result } from '../../shared/report/result-files.js';
import { factsOf } from '../../shared/report/sections/facts.js';
import { siteLoads } from '../../shared/report/sections/site-load.js';
import { attemptsAt, backlog, eventful, INPUT_NOTES, joinery, resultOf, weekendShop } from './results.js';

/** The words of each section, by its anchor. */
function sectionsOf({ instance, plan, report }: Result, more: Partial<Report> = {}) {
  const markup = reportPage(instance, plan, { ...report, ...more }).replace(/<script.*?<\/script>/gs, '');
  const words = (part: string) => part.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');
  return Object.fromEntries(
    [...markup.matchAll(/<section id="(.*?)">(.*?)<\/section>/gs)].map(([, id, part]) => [id, words(part)]),
  );
}

describe('html', () => {
  it('escapes values, however deep in lists, and leaves markup and zeros alone', () => {
    const markup = html`<p title="${`"'`}">${[['<&>'], html`<br />`, false, null, 0]}</p>`;
    expect(markup.text).toBe('<p title="&quot;&#39;">&lt;&amp;&gt;<br />0</p>');
  });
});

describe('report.html', () => {
  it('gives what is left out and the answer first, and the search last but for the notes', () => {
    expect(Object.keys(sectionsOf(eventful(weekendShop())))).toEqual([
      'set-aside',
      'answer',
      'changes',
      'late-orders',
      'schedule',
      'site-load',
      'order-book',
      'attempts',
      'notes',
    ]);
  });

  it.each([
    [12, 'Optimal'],
    [11, 'at most 9.1 %'],
    [11.999, 'at most 0.1 %'],
    [2, 'at most 10 h'],
    [0, 'Not known'],
  ])('words a tardiness of 12 over a bound of %d as "%s"', (lowerBound, gap) => {
    const result = weekendShop();
    const { answer } = sectionsOf({ ...result, plan: { ...result.plan, lowerBound } });
    expect(answer).toMatch(/Orders on time 1 of 2 .* Total tardiness 12 h/);
    expect(answer).toContain(gap);
  });

  it('leads with the agreement of the attempts where the bound is weak, and calls it no proof', () => {
    const result = weekendShop();
    const plan = { ...result.plan, lowerBound: 2 };
    const { answer } = sectionsOf({ ...result, plan }, reportOn(plan, { results: attemptsAt(12, 12.06) }));
    expect(answer).toMatch(/Agreement of the attempts within 0.5 % Both .* no proof.* below 2 h/);
  });

  it('puts what was set aside first, and tells how the order book was understood', () => {
    const sections = sectionsOf(backlog(2), INPUT_NOTES);
    expect(Object.keys(sections).slice(0, 2)).toEqual(['set-aside', 'answer']);
    expect(sections['set-aside']).toMatch(/1 row or order could not be planned.* SO9 book.csv, row 4 has no route/);
    expect(sections.answer).toContain('Every planned order is on time');
    expect(sections['order-book']).toMatch(/2 orders, 3 lines and 4 units.* demand Open qty C .*Left out: subtotal 7/);
  });

  it('tells what a replan changed, what went wrong and what the run cost', () => {
    const { answer, changes, notes } = sectionsOf(eventful(weekendShop()));
    expect(answer).toContain('1 warning and 1 failed attempt');
    expect(changes).toMatch(/before the change 0 .* old sequence 20 h Replanned 12 h Replanning saves 8 h/);
    expect(changes).toMatch(/Newly late 1 B .*Cancelled 1 Ann .* B Ann → Hub .* 5 h later/);
    expect(changes).toMatch(/Changed work lists 1 Ann .*Reported behind: 1 .* A 1 unit made at Ann, not 2/);
    expect(changes).toMatch(/Cut short: 1 .* A Ann stops at 1 of 3 × Ann .* A 2 units from Ann to South and West/);
    expect(changes).toMatch(/On hold: 1 .* B until Fri 26 Mar 21:00/);
    expect(notes).toMatch(/About Ann .* sa, seed 2: Ann broke .*\$0\.0042/);
  });

  it('shows a difference in place of an RPD where the best is 0', () => {
    const result = weekendShop();
    const results = attemptsAt(0, 2.5);
    expect(sectionsOf(result, reportOn(result.plan, { results })).attempts).toMatch(
      /seed 0 0 0.00 % .* seed 1 2 h 30 min \+2 h 30 min/,
    );
  });

  it('names an order on hold until 9999 beside the chart, and gives the tardiness without it', () => {
    const sections = sectionsOf(joinery({ release: '9999-12-31' }));
    expect(sections.answer).toMatch(/7,973 years 0 without the order on hold/);
    expect(sections['late-orders']).toContain('on hold until Fri 31 Dec 9999 00:00');
    expect(sections.schedule).toMatch(/Far beyond the chart's end, 1 order is delivered Fri 31 Dec 9999 18:00: B/);
  });

  it('has no list of late orders where all are on time', () => {
    const sections = sectionsOf(backlog(2));
    expect(sections.answer).toMatch(/Every order is on time .* Optimal/);
    expect(sections).not.toHaveProperty('late-orders');
  });

  it('has only an answer where there are no orders', () => {
    const sections = sectionsOf(resultOf({ ...weekendShop().instance, orders: [] }));
    expect(sections).toEqual({ answer: expect.stringContaining('There are no orders to plan') });
  });

  it('starts under 200 kB, and grows by under 250 bytes for each small order', () => {
    const [few, many] = [backlog(500), backlog(2500)].map(({ instance, plan, report }) =>
      reportPage(instance, plan, report),
    );
    const { instance, plan, report } = weekendShop();
    expect(reportPage(instance, plan, report).length).toBeLessThan(200_000);
    expect((many.length - few.length) / 2000).toBeLessThan(250);
  });
});

describe('siteLoads', () => {
  const loadsOf = ({ instance, plan, report }: Result) => siteLoads(factsOf(instance, plan, report));

  it('leaves closed hours out of both the work and the time for it', () => {
    // The plant is open for 4 hours on Friday, and for 4.5 on Monday until the last order is packed.
    expect(loadsOf(weekendShop())).toMatchObject([
      { orders: 2, units: 6, busy: 6, share: 6 / 8.5, done: 61 },
      { orders: 2, units: 6, busy: 3, share: 3 / 63.5, done: 63.5 },
    ]);
  });

  it('counts only what is left in a replan', () => {
    const result = weekendShop();
    const [plant] = loadsOf({ ...result, plan: { ...result.plan, now: 60 } });
    expect(plant).toMatchObject({ orders: 1, units: 3, busy: 1 });
  });

  it('counts changeovers apart from making, and both towards the load', () => {
    const [plant] = loadsOf(joinery());
    expect(plant).toMatchObject({ busy: 6, changeovers: 1, changeoverTime: 3, share: 9 / 16, changeoverShare: 3 / 16 });
  });

  it('is not thinned out by an order that is on hold for ages', () => {
    expect(loadsOf(joinery({ release: '9999-12-31' }))[0]).toMatchObject({ busy: 6, share: 2 / 24 });
  });
});
