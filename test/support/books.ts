import type { ReadOptions } from '../../shared/files/loaded.js';
import { readOrderBook } from '../../shared/files/read-order-book.js';
import type { Instance } from '../../shared/model/instance/instance.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import { asPlanned, file } from './tables.js';

/** Time 0 is Monday 22 March 2027. */
export const works = (extra: object = {}) =>
  parseInstance({
    start: '2027-03-22',
    plants: ['P1', 'P2'].map((id) => ({ id, unitTime: 0.1, transit: { DC1: 2 } })),
    centers: [{ id: 'DC1', unitTime: 0.01 }],
    customers: ['Alder', 'Birch', 'Cedar'].map((id) => ({ id, transit: { DC1: 4 } })),
    orders: [],
    ...extra,
  });

export const PRODUCTS = { products: [{ id: 'Stool' }, { id: 'Bench' }] };
export const ANYONE = { customers: ['Alder', '*'].map((id) => ({ id, transit: { DC1: 4 } })) };

/** Reads rows that may be indented, as they are in a test. */
export const read = (text: string | Uint8Array, options: ReadOptions = {}, network: Instance = works()) =>
  readOrderBook(
    file('book', typeof text === 'string' ? text.trim().replace(/^ +/gm, '') : text),
    network,
    options,
  ).then(asPlanned);

/** The demand of each order, by id. */
export const demands = async (...args: Parameters<typeof read>) =>
  Object.fromEntries((await read(...args)).instance.orders.map(({ id, demand }) => [id, demand]));

export const warningsOf = async (...args: Parameters<typeof read>) => (await read(...args)).warnings.join('\n');
