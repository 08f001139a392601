import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { reportPage } from '../../shared/report/report-page.js';
import type { Result } from '../../shared/report/result-files.js';
import { useBrowser } from '../support/browser.js';
import { backlog, eventful, FORMULA, joinery, MARKUP, weekendShop } from './results.js';

const open = useBrowser();
const markupOf = ({ instance, plan, report }: Result) => reportPage(instance, plan, report);
const detailsOn = async (page: Page) => (await page.locator('#path').innerText()).replace(/\s+/g, ' ');

/** Where a row of the chart shows a color at full strength: how many pixels, and one of them on the screen. */
function paintIn(page: Page, site: string, color: string) {
  return page.evaluate(
    async ([site, color]) => {
      await new Promise(requestAnimationFrame);
      const canvas = document.querySelector<HTMLCanvasElement>('.plot canvas')!;
      const label = [...document.querySelectorAll<HTMLElement>('.sites div')].find(({ title }) => title === site)!;
      const [frame, row] = [canvas.getBoundingClientRect(), label.getBoundingClientRect()];
      // Above the labels and the lines, which run along the middle.
      const y = row.top + row.height / 4;
      const pixels = canvas.getContext('2d')!.getImageData(0, y - frame.top, canvas.width, 1).data;
      const value = getComputedStyle(canvas).getPropertyValue(`--${color}`) || color;
      const wanted = parseInt(`${value.slice(1)}ff`, 16);
      const view = new DataView(pixels.buffer);
      const xs = [...Array(canvas.width).keys()].filter((x) => view.getUint32(4 * x) === wanted);
      return { width: xs.length, x: frame.left + xs[xs.length >> 1], y };
    },
    [site, color],
  );
}

const widthsOf = async (page: Page, color: 'late' | 'on-time') =>
  (await Promise.all(['North', 'Hub'].map((site) => paintIn(page, site, color)))).map(({ width }) => width);

describe('report.html in a browser', () => {
  it("lights up a late order's path, and dims the rest, on a click in the list", async () => {
    const page = await open(markupOf(weekendShop()), { timezoneId: 'Asia/Tokyo', locale: 'de-DE' });
    expect(await widthsOf(page, 'on-time')).not.toContain(0);

    await page.locator('#late-orders').getByRole('button', { name: 'B', exact: true }).click();
    expect(await widthsOf(page, 'on-time')).toEqual([0, 0]);
    expect(await widthsOf(page, 'late')).not.toContain(0);
    const details = await detailsOn(page);
    expect(details).toContain('12 h late: due Sun 28 Mar 24:00, delivered Mon 29 Mar 12:00. Paused 2 days 7 h');
    expect(details).toContain('Make at North 3 Fri 26 Mar 21:00 Mon 29 Mar 08:00 Mon 29 Mar 09:00 Pack at Hub');

    await page.keyboard.press('Escape');
    expect(await widthsOf(page, 'on-time')).not.toContain(0);
    expect(await page.locator('#path').isVisible()).toBe(false);
  });

  it('names the bar under the pointer, chooses it on a click, and moves on a drag', async () => {
    const page = await open(markupOf(weekendShop()));
    await page.locator('.gantt').scrollIntoViewIfNeeded();
    const { x, y } = await paintIn(page, 'North', 'on-time');
    await page.mouse.move(x, y);
    expect(await page.locator('.tip').innerText()).toContain(
      '3 units made at North, Fri 26 Mar 18:00 to Fri 26 Mar 21:00',
    );
    await page.mouse.click(x, y);
    expect(await detailsOn(page)).toContain('Order A for Ann On time, with 7 h to spare');
    expect(await widthsOf(page, 'late')).toEqual([0, 0]);

    const before = await paintIn(page, 'North', 'on-time');
    await page.keyboard.press('+');
    await page.mouse.move(300, y);
    await page.mouse.down();
    await page.mouse.move(1200, y, { steps: 2 });
    await page.mouse.up();
    expect((await paintIn(page, 'North', 'on-time')).width / before.width).toBeCloseTo(2, 0);
    expect(await detailsOn(page)).toContain('Order A');
  });

  it('colors lots by family, lights up one family, and tells of changeovers and trucks', async () => {
    const page = await open(markupOf(joinery()));
    const [oak, pine] = ['#332288', '#88ccee'].map((color) => () => paintIn(page, 'North', color));
    await page.selectOption('#coloring', 'family');
    expect(await page.locator('#family-legend span').allInnerTexts()).toEqual(['oak', 'pine']);
    expect((await oak()).width / (await pine()).width).toBeCloseTo(2, 1);
    await page.selectOption('#coloring', { label: 'pine' });
    expect((await oak()).width).toBe(0);

    await page.locator('.gantt').scrollIntoViewIfNeeded();
    const { x, y } = await pine();
    await page.mouse.move(x, y);
    expect(await page.locator('.tip').innerText()).toMatch(
      /10 units of stool \(pine\) made .*\n.*waits 5.h for the truck/,
    );
    await page.mouse.click(x, y);
    expect(await detailsOn(page)).toContain(
      'Change North over to pine Mon 1 Mar 10:00 Mon 1 Mar 13:00 Make stool at North',
    );
  });

  it('shows in full color only what is still to do', async () => {
    const result = joinery();
    const [before, after] = [
      await open(markupOf(result)),
      await open(markupOf({ ...result, plan: { ...result.plan, now: 1 } })),
    ];
    const share = (await paintIn(after, 'North', 'on-time')).width / (await paintIn(before, 'North', 'on-time')).width;
    expect(share).toBeCloseTo(0.5, 1);
  });

  it('keeps the near future readable beside an order on hold until 9999, and goes there on a click', async () => {
    const page = await open(markupOf(joinery({ release: '9999-12-31' })));
    expect((await paintIn(page, 'North', 'on-time')).width).toBeGreaterThan(50);
    await page.locator('#schedule .notice .order').click();
    expect((await paintIn(page, 'North', 'late')).width).toBeGreaterThan(50);
  });

  it('finds one order among 5,000, and lists more late ones on request', async () => {
    const page = await open(markupOf(backlog(5000)));
    await page.fill('#search', 'o432');
    expect(await page.locator('#matches').innerText()).toContain('11 orders');
    await page.keyboard.press('Enter');
    expect(await detailsOn(page)).toMatch(/^Order O432 for K .* late.* Waited .* at plant P\d/);

    await page.getByText('Show 192 more').click();
    await page.click('#more-late');
    const listed = await page.locator('#late-orders .order').allInnerTexts();
    expect(new Set(listed).size).toBe(400);
  });

  it('shows a path on its own sites alone where there are many', async () => {
    const page = await open(markupOf(backlog(30, 40)));
    await page.locator('#late-orders .order').first().click();
    const sites = await page.locator('.sites [title]').allInnerTexts();
    const steps = [...(await detailsOn(page)).matchAll(/(?:Make|Pack) at (\w+)/g)].map(([, site]) => site);
    expect(sites.toSorted()).toEqual([...steps, 'Deliveries'].toSorted());
  });

  it('keeps ids as text in every section, in the search and in the path', async () => {
    const names = {
      first: FORMULA,
      second: MARKUP,
      plant: '"><b>',
      center: '<!--<script>',
      customer: '</title><b>&lt;',
    };
    const page = await open(markupOf(eventful(weekendShop(names))));
    await page.fill('#search', '<b>');
    expect(await page.locator('#matches .order').allInnerTexts()).toEqual([FORMULA, MARKUP]);
    await page.locator('#late-orders .order').click();
    const { x, y } = await paintIn(page, names.plant, 'late');
    await page.mouse.move(x, y);
    expect(await page.locator('.tip').innerText()).toContain(`${MARKUP} ${names.customer}`);
    expect(await detailsOn(page)).toContain(`Order ${MARKUP} for ${names.customer}`);
    expect(await detailsOn(page)).toContain(`Pack at ${names.center}`);
    expect(await page.title()).toContain(names.customer);
    expect(await page.locator('b').count()).toBe(0);
  });

  it('fits a phone, and draws the convergence curves', async () => {
    const page = await open(markupOf(eventful(weekendShop())), { viewport: { width: 360, height: 700 } });
    await page.locator('#late-orders .order').click();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(await page.locator('#attempts .uplot').innerText()).toContain('vns, seed 1');
  });

  it('prints folded rows, and no controls', async () => {
    const page = await open(markupOf(backlog(60)));
    const visible = () => Promise.all(['#late-orders .folded', '#search'].map((part) => page.isVisible(part)));
    expect(await visible()).toEqual([false, true]);
    await page.emulateMedia({ media: 'print' });
    expect(await visible()).toEqual([true, false]);
  });
});
