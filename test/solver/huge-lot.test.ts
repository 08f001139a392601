import { expect, it, onTestFinished, vi } from 'vitest';
import { readInstance } from '../../shared/files/read-instance.js';
import { SiteTimes } from '../../shared/model/time/site-times.js';
import { validatePlan } from '../../shared/model/validate/validate-plan.js';
import { solve } from '../../shared/run/solve.js';
import { file } from '../support/tables.js';

const NETWORK = {
  start: '2027-03-01T06:00',
  timeZone: 'Europe/Berlin',
  plants: [{ id: 'P1', unitTime: 0.1, hours: 'Mon-Fri 06:00-22:00', departures: 'Mon-Fri 14:00', transit: { DC: 2 } }],
  centers: [{ id: 'DC', unitTime: 0.01, hours: 'Mon-Fri 06:00-18:00' }],
  customers: [{ id: '*', transit: { DC: 3 } }],
};
const read = (units: number) =>
  readInstance(file('net.json', JSON.stringify(NETWORK)), {
    orders: file('orders.csv', `Order No,Qty,Due Date\nA,${units},2027-03-03\nB,80,2027-03-02`),
  });

it('a quantity that would take decades comes with a warning', async () => {
  expect((await read(4_500_012_345)).warnings).toContainEqual(
    expect.stringMatching(/^orders.csv: check the quantity of order "A": its 4,500,012,345 units .* 51,370 years/),
  );
  expect((await read(50_000)).warnings).not.toContainEqual(expect.stringContaining('check the quantity'));
});

it.each([1e8, 4_500_012_345, 1e11])('%d units are planned without going through all their years', async (units) => {
  const { instance } = await read(units);
  const layOut = vi.spyOn(SiteTimes.prototype, 'open');
  onTestFinished(() => layOut.mockRestore());
  const { plan } = await solve(instance, {
    runs: 1,
    workers: 1,
    timeLimit: 60,
    iterations: 200_000,
    algorithms: ['vns'],
  });
  // Each call lays out one year. The work lasts for thousands.
  expect(layOut.mock.calls.length).toBeLessThan(1500);
  expect(validatePlan(instance, plan)).toEqual([]);
});
