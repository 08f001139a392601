import { describe, expect, it } from 'vitest';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { faultsOf } from '../support/tables.js';

const plant = { id: 'P1', unitTime: 1, transit: { DC1: 1 } };
const order = { id: 'A', demand: 5, due: 9, transit: { DC1: 1 } };
const SOUND = { plants: [plant], centers: [{ id: 'DC1', unitTime: 1, capacity: 10 }], orders: [order] };
const faults = (changes: object) => faultsOf(() => parseInstance({ ...SOUND, ...changes }, { source: 'w.json' }));

describe('an instance', () => {
  it('may have no orders, no unit time and a due date that is past', () => {
    expect(parseInstance({ ...SOUND, orders: [] }).orders).toEqual([]);
    const edge = { ...SOUND, plants: [{ ...plant, unitTime: 0 }], orders: [{ ...order, due: -4 }] };
    expect(parseInstance(edge)).toMatchObject(edge);
  });

  it('has its dates turned into times, and its downtime sorted and merged', () => {
    const downtime = [
      { from: '2027-03-02', to: '2027-03-02' },
      { from: 40, to: 50 },
      { from: 1, to: 2 },
    ];
    const orders = [{ ...order, due: '2027-03-02', release: '2027-03-02' }];
    expect(parseInstance({ ...SOUND, start: '2027-03-01', plants: [{ ...plant, downtime }], orders })).toMatchObject({
      plants: [
        {
          downtime: [
            { from: 1, to: 2 },
            { from: 24, to: 50 },
          ],
        },
      ],
      orders: [{ due: 48, release: 24 }],
    });
  });

  it('has all its faults reported at once, several in one row too', async () => {
    const orders = [order, { id: 'A', demand: 1.5, due: 'soon', wieght: 2, transit: { DC7: 1 } }, 7];
    expect(await faults({ timezone: 'UTC', plants: [{ ...plant, unitTime: '1' }], orders })).toEqual([
      'w.json, timezone: unknown field; did you mean "timeZone"?',
      'w.json, plant "P1" (plants[0]), unitTime: must be a number, not "1"',
      'w.json, order "A" (orders[1]), demand: must be a whole number, not 1.5',
      'w.json, order "A" (orders[1]), wieght: unknown field; did you mean "weight"?',
      'w.json, order "A" (orders[1]), due: must be a number, not "soon"; dates need the instance to have a "start"',
      'w.json, orders[2]: must be an object, not 7',
      'w.json, order "A" (orders[1]), id: duplicate id: an earlier order is also called "A"',
      'w.json, order "A" (orders[1]), transit.DC7: unknown center "DC7"; did you mean "DC1"?',
    ]);
  });

  it.each<[string, object, string]>([
    ['a missing table', { orders: undefined }, 'orders: is missing'],
    ['no plants', { plants: [] }, 'plants: must not be empty'],
    ['a later version', { version: 2 }, 'version: must be 1, not 2'],
    ['a longer name for a field', { orders: [{ ...order, dueDate: 1 }] }, 'did you mean "due"?'],
    ['a slip in a nested setting', { settings: { columns: { demnd: 'Qty' } } }, 'did you mean "demand"?'],
    [
      'a plant and a center with one id',
      { plants: [{ ...plant, id: 'DC1' }] },
      'an earlier plant is also called "DC1"',
    ],
    ['an unknown customer', { orders: [{ ...order, transit: undefined, customer: 'K' }] }, 'unknown customer "K"'],
    ['an order with no lanes', { orders: [{ ...order, transit: undefined }] }, 'no route: give the order'],
    ['an order whose lanes are all closed', { orders: [{ ...order, transit: {} }] }, 'no route: no center has a lane'],
    ['a center that no plant supplies', { plants: [{ ...plant, transit: {} }] }, 'no route: no plant that may make it'],
    [
      'too little capacity',
      { orders: [order, { ...order, id: 'B', demand: 8 }] },
      '13 units exceeds total capacity of 10: 3 short',
    ],
    [
      'hours with no start',
      { plants: [{ ...plant, hours: 'Mon 06:00-08:00' }] },
      'need the instance to have a "start"',
    ],
    [
      'an unknown time zone',
      { start: '2027-03-01', timeZone: 'local', orders: [{ ...order, due: '2027-03-02' }] },
      'not a time zone',
    ],
    [
      'a start that is no date',
      { start: 'Monday', orders: [{ ...order, due: '2027-03-02' }] },
      'start: "Monday" is not a date',
    ],
    ['too many plants', { plants: Array(201).fill(plant) }, 'has 201 entries; the limit is 200'],
    ['endless downtime', { plants: [{ ...plant, downtime: Array(100_001).fill({}) }] }, 'too many entries'],
  ])('is refused in one line for %s', async (_, changes, cause) => {
    expect(await faults(changes)).toEqual([expect.stringContaining(cause)]);
  });

  it('is refused where only a plant that may not make an order can reach its center', async () => {
    const plants = [plant, { id: 'P2', unitTime: 1, transit: {} }];
    expect(await faults({ plants, orders: [{ ...order, plants: ['P2'] }] })).toEqual([
      expect.stringContaining('no route'),
    ]);
  });

  it('is refused where an order is larger than any center on its routes', async () => {
    const centers = [...SOUND.centers, { id: 'DC2', unitTime: 1 }];
    expect(await faults({ centers, orders: [{ ...order, demand: 11 }] })).toEqual([
      expect.stringContaining(
        'demand: 11 units are more than any center on its routes can take: the largest capacity is 10',
      ),
    ]);
  });

  it('cannot forge a line of the message with an id', async () => {
    expect(await faults({ orders: [{ ...order, 'x\n\u001b[2J': 1 }] })).toEqual([
      expect.stringContaining('x\\u000a\\u001b[2J'),
    ]);
  });
});

describe('a factory', () => {
  const lined = (...products: string[]) => ({
    ...order,
    demand: undefined,
    lines: products.map((product) => ({ product, demand: 2 })),
  });
  const FACTORY = { products: [{ id: 'chair', family: 'oak' }], orders: [lined('chair')] };

  it('has a span for makeAhead turned into its time unit', () => {
    expect(parseInstance({ ...SOUND, timeUnit: 'days', settings: { makeAhead: '36 h' } }).settings).toEqual({
      makeAhead: 1.5,
    });
  });

  it('lists a copy of "*" for each unlisted name, which follows "*" and goes with its orders', () => {
    const instance = parseInstance({ ...SOUND, products: [{ id: '*', minLot: 2 }], orders: [lined('sofa')] });
    const products = [{ id: '*', minLot: 3 }, ...(instance.products ?? []).slice(1)];
    expect(parseInstance({ ...instance, products }).products?.[1]).toEqual({ id: 'sofa', minLot: 3, unlisted: true });
    expect(parseInstance({ ...instance, orders: [] }).products).toHaveLength(1);
  });

  it.each<[string, object, string]>([
    ['a line twice', { orders: [lined('chair', 'chair')] }, 'lines[1].product: the order has two lines of "chair"'],
    ['a demand that is not the sum', { orders: [{ ...lined('chair'), demand: 3 }] }, 'the lines add up to 2'],
    ['an unknown site', { products: [{ id: 'chair', unitTime: { P9: 1 } }] }, 'unitTime.P9: unknown site "P9"'],
    [
      'departures with no start',
      { plants: [{ ...plant, departures: '14:00' }] },
      'need the instance to have a "start"',
    ],
    ['a span that is none', { settings: { makeAhead: 'soon' } }, 'settings.makeAhead: must be a number, or a span'],
    [
      'products that reach no one center',
      {
        plants: [plant, { id: 'P2', unitTime: 1, transit: { DC2: 1 } }],
        centers: [...SOUND.centers, { id: 'DC2', unitTime: 1 }],
        products: ['P1', 'P2'].map((id) => ({ id, unitTime: { [id]: 1 } })),
        orders: [{ ...lined('P1', 'P2'), transit: { DC1: 1, DC2: 1 } }],
      },
      'can be supplied with all of its products',
    ],
    [
      'too many families',
      { products: Array.from({ length: 2001 }, (_, id) => ({ id: `${id}` })), changeovers: [{ time: 1 }], orders: [] },
      'has 2001 families; with changeovers the limit is 2000',
    ],
  ])('is refused in one line for %s', async (_, changes, cause) => {
    expect(await faults({ ...FACTORY, ...changes })).toEqual([expect.stringContaining(cause)]);
  });
});
