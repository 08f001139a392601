import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { rpdCsv, scheduleCsv } from '../../shared/report/csv-files.js';
import { reportOn } from '../../shared/report/report-on.js';
import { MODEST, randomInstance } from '../support/random-instance.js';
import { FORMULA, joinery, MARKUP, resultOf, weekendShop } from './results.js';

describe('schedule.csv', () => {
  it("lists each site's work and each delivery, with local dates across a clock change", () => {
    const { instance, plan } = weekendShop();
    expect(scheduleCsv(instance, plan).split('\n')).toEqual([
      'site,step,sequence,order,units,start,end,to,due,tardiness,startDate,endDate,dueDate',
      'North,make,1,A,3,0,3,Hub,,,2027-03-26 18:00:00,2027-03-26 21:00:00,',
      'North,make,2,B,3,3,61,Hub,,,2027-03-26 21:00:00,2027-03-29 08:00:00,',
      'Hub,pack,1,A,3,4,5.5,,,,2027-03-26 22:00:00,2027-03-26 23:30:00,',
      'Hub,pack,2,B,3,62,63.5,,,,2027-03-29 09:00:00,2027-03-29 10:30:00,',
      'Hub,deliver,,A,3,5.5,7,Ann,14,0,2027-03-26 23:30:00,2027-03-27 01:00:00,2027-03-27 08:00:00',
      'Hub,deliver,,B,3,63.5,65,Ann,53,12,2027-03-29 10:30:00,2027-03-29 12:00:00,2027-03-29 00:00:00',
      '',
    ]);
  });

  it('gives products, changeovers and trucks in columns after the others', () => {
    const { instance, plan } = joinery();
    const rows = parse(scheduleCsv(instance, plan)).map((row) => [row[1], ...row.slice(13)].join());
    expect([rows[0], rows[3], rows[5], rows[7]]).toEqual([
      'step,product,family,changeoverStart,changeoverStartDate,leaves,truckWait,leavesDate',
      'make,stool,pine,4,2027-03-01 10:00:00,14,5,2027-03-01 20:00:00',
      'pack,,,,,28,12,2027-03-02 10:00:00',
      'deliver,,,,,28,,2027-03-02 10:00:00',
    ]);
  });

  it('makes, packs and delivers every unit once, and has no dates without a start', () => {
    const { instance, plan } = resultOf(randomInstance(3, { ...MODEST, hours: false }));
    const rows = parse<Record<string, string>>(scheduleCsv(instance, plan), { columns: true });
    const unitsAt = (name: string) => rows.reduce((sum, { step, units }) => sum + (step === name ? +units : 0), 0);
    const demand = instance.orders.reduce((sum, order) => sum + order.demand, 0);
    expect(['make', 'pack', 'deliver'].map(unitsAt)).toEqual([demand, demand, demand]);
    expect(rows[0]).not.toHaveProperty('startDate');
  });

  it('keeps ids as text', () => {
    const { instance, plan } = weekendShop({ first: FORMULA, second: MARKUP, plant: '@P', center: '-C' });
    const [, first, second] = parse(scheduleCsv(instance, plan));
    expect([first[0], first[3], first[7], second[3]]).toEqual(["'@P", "'=1+1", "'-C", MARKUP]);
  });
});

describe('rpd.csv', () => {
  it('leaves the RPD empty, and gives the difference, where the best is 0', () => {
    const effort = { iterations: 10, seconds: 0.5, trace: [] };
    const results = [
      { algorithm: 'vns' as const, seed: 1, objective: 0, ...effort },
      { algorithm: 'sa' as const, seed: 2, objective: 2.5, ...effort },
    ];
    expect(rpdCsv(reportOn(weekendShop().plan, { results }))).toBe(
      'algorithm,seed,objective,rpd,difference,iterations,seconds\nvns,1,0,0,0,10,0.5\nsa,2,2.5,,2.5,10,0.5\n',
    );
  });
});
