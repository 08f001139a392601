import { describe, expect, it } from 'vitest';
import { readInstance } from '../../shared/files/read-instance.js';
import { instanceWorkbook, instanceZip } from '../../shared/files/write-instance.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { faultsOf, file, readCsvTables } from '../support/tables.js';

const FACTORY = {
  settings: 'start,2027-03-01\nminLot,5\nmakeAhead,30d',
  plants: 'id,unitTime,departures,Set up for,DC1,DC2\nP1,0.5,"Mon-Fri 14:00, 22:00",OAK,3,4\nP2,1,,,1,',
  products: 'Product,Family,Min lot,P1 (min),Unit time DC1\nchair,oak,20,6,0.05\nstool,pine,,,\nbench,,,,',
  changeovers: 'plant,from,to,time\n,,,0.5\nP1,Oak,pine,90 min\n*,any,bench,2',
  orders: 'id,product,demand,due,centers,DC1,DC2\nA,chair,10,20,DC1,1,2\nA,stool,5,,,,\nB,,3,20,,1,2',
};
const readFactory = (tables: object = {}) => readCsvTables({ ...FACTORY, ...tables });

describe('a factory as tables', () => {
  it('gives every field', async () => {
    const { instance, warnings } = await readFactory();
    expect(warnings).toEqual([]);
    expect(instance.settings).toEqual({ minLot: 5, makeAhead: 720 });
    expect(instance.plants[0]).toMatchObject({ departures: 'Mon-Fri 14:00, 22:00', setUpFor: 'oak' });
    expect(instance.products).toEqual([
      { id: 'chair', family: 'oak', minLot: 20, unitTime: { P1: 0.1, DC1: 0.05 } },
      { id: 'stool', family: 'pine' },
      { id: 'bench' },
    ]);
    expect(instance.changeovers).toEqual([
      { time: 0.5 },
      { plant: 'P1', from: 'oak', to: 'pine', time: 1.5 },
      { to: 'bench', time: 2 },
    ]);
    const [transit, lines] = [
      { DC1: 1, DC2: 2 },
      [
        { product: 'chair', demand: 10 },
        { product: 'stool', demand: 5 },
      ],
    ];
    expect(instance.orders).toEqual([
      { id: 'A', demand: 15, lines, due: 20, centers: ['DC1'], transit },
      { id: 'B', demand: 3, due: 20, transit },
    ]);
  });

  it.each([
    ['an empty corner', ',oak,pine\noak,0,1\npine,2,-'],
    ['a title, and a unit in its corner', 'Changeovers\nfrom \\ to (min),Oak,Pine\noak,x,60\npine,120,x'],
    ['"to" down the side', 'to \\ from,pine,oak\npine,,1\noak,2,'],
    ['a column of plants', 'Plant,From,oak,pine\n,oak,,1\n*,pine,2,'],
  ])('may have its changeovers as a matrix with %s', async (_, changeovers) => {
    const { instance, warnings } = await readFactory({ changeovers });
    expect(instance.changeovers).toEqual([
      { from: 'oak', to: 'pine', time: 1 },
      { from: 'pine', to: 'oak', time: 2 },
    ]);
    expect(warnings).toEqual([]);
  });

  it.each<[string, object, string]>([
    [
      'an unknown product',
      { orders: 'id,product,demand,due,DC1\nA,chair,1,9,1\nA,sofa,1,9,1\nB,sofa,1,9,1' },
      'orders.csv, row 3, column B ("product"): unknown product "sofa" (here and in 1 more place)',
    ],
    [
      'an unknown family',
      { changeovers: 'from,to,time\noak,pien,1\nbench,pien,1' },
      'changeovers.csv, row 2, column B ("to"): unknown family "pien" (here and in 1 more place); did you mean "pine"?',
    ],
    [
      'an unknown family in a matrix',
      { changeovers: ',oak,pine\noak,,1\nash,2,3' },
      'changeovers.csv, row 3, column A (""): unknown family "ash"',
    ],
    [
      'a bad cell in a matrix',
      { changeovers: ',oak,pine\noak,,1\npine,-2,' },
      'changeovers.csv, row 3, column B ("oak"): must be at least 0',
    ],
    [
      'an unknown family at a plant',
      { plants: 'id,unitTime,setUpFor,DC1\nP1,1,ash,1' },
      'plants.csv, row 2, column C ("setUpFor"): unknown family "ash"',
    ],
    [
      'a product that no allowed plant makes',
      { orders: 'id,product,demand,due,plants,DC1\nA,stool,1,9,P2,1\nA,chair,1,9,P2,1' },
      'orders.csv, row 3, column B ("product"): none of the order\'s plants ("P2") makes "chair"',
    ],
    [
      'two changeovers for one case',
      { changeovers: 'plant,from,time\nP1,oak,1\np1,Oak,2' },
      'changeovers.csv, row 3, column C ("time"): an earlier row also gives the time at "P1" from "oak" to any family',
    ],
    [
      'changeovers with no times',
      { changeovers: 'from,to,Zeit\noak,pine,1' },
      'changeovers.csv, row 1: no column for time',
    ],
    [
      'trucks that never leave',
      { centers: 'id,unitTime,departures\nDC1,1,Mon-Fri\nDC2,1,' },
      'centers.csv, row 2, column C ("departures"): "Mon-Fri" names no time, so no truck would ever leave',
    ],
    [
      'a product twice',
      { products: `${FACTORY.products}\nchair,oak,,,` },
      'products.csv, row 5, column A ("Product"): duplicate id',
    ],
    [
      'a bad unit time',
      { products: FACTORY.products.replace(',6,', ',-6,') },
      'products.csv, row 2, column D ("P1 (min)"): must be at least 0',
    ],
    [
      'a line of no units',
      { orders: 'id,product,demand,due,DC1\nA,chair,5,9,1\nA,chair,0,9,1' },
      'orders.csv, row 3, column C ("demand"): must be at least 1',
    ],
    [
      'a center with no lane to the order',
      { orders: 'id,demand,due,centers,DC1\nA,1,9,DC2,1' },
      'orders.csv, row 2, column D ("centers"): no route',
    ],
    [
      'a span that is none',
      { settings: 'start,2027-03-01\nmakeAhead,a month' },
      'settings.csv, row 2, column B (makeAhead): must be a number',
    ],
  ])('is refused in one line for %s', async (_, tables, fault) => {
    expect(await faultsOf(readFactory(tables))).toEqual([expect.stringContaining(fault)]);
  });

  it('is read back the same from a workbook and from CSV, with "*" and the settings for order books', async () => {
    const { instance: read } = await readFactory();
    const instance = parseInstance({
      ...read,
      settings: {
        ...{
          ...read.settings,
          where: { Status: ['Open', '', 'a, b'], 'Ship.to': ['7'], customer: ['x'] },
          columns: { status: '' },
        },
        ...{ allRows: false, setAside: false, quantityIs: 'open', dueAfter: '14d' },
      },
      customers: [{ id: '*', transit: { DC1: 1 } }],
      products: [...(read.products ?? []), { id: '*', family: '1,5', unitTime: { P2: 1.125 } }, { id: 'any' }],
      changeovers: [...(read.changeovers ?? []), { from: '1,5', to: 'any', time: 1.125 }],
      orders: [
        ...read.orders,
        { id: 'C', customer: 'Elm', due: 9, lines: ['Total', '*'].map((product) => ({ product, demand: 5 })) },
      ],
    });
    for (const content of [instanceZip(instance), await instanceWorkbook(instance)])
      expect((await readInstance(file('copy', content))).instance).toEqual(instance);
  });

  it('may be read without its orders, and takes the factory’s settings as options', async () => {
    const options = { withoutOrders: true, makeAhead: '2d', minLot: 9 };
    const { instance } = await readCsvTables({ ...FACTORY, orders: 'nothing of use' }, options);
    expect([instance.orders, instance.settings]).toEqual([[], { minLot: 9, makeAhead: 48 }]);
  });

  it('warns of families that differ only in their spelling', async () => {
    const { warnings } = await readFactory({ products: `${FACTORY.products}\ntable,Pine,,,` });
    expect(warnings).toEqual([expect.stringContaining('look alike: "pine", "Pine"')]);
  });

  it('passes over a sheet of products that has another purpose', async () => {
    const { instance, warnings } = await readCsvTables({ products: 'Description,Price\nChair,99' });
    expect([instance.products, warnings]).toEqual([undefined, [expect.stringContaining('ignored')]]);
  });
});
