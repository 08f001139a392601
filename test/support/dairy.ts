import type { FactoryInput } from '../../shared/model/instance/instance-schema.js';

/** One line that makes 100 yogurts an hour around the clock, and a center that packs 1,000. It has no orders. */
export const dairy = (start = '2097-03-04T06:00'): FactoryInput => ({
  name: 'dairy',
  start,
  plants: [{ id: 'Line', unitTime: 0.01, transit: { DC: 1 } }],
  centers: [{ id: 'DC', unitTime: 0.001 }],
  customers: [{ id: 'Ann', transit: { DC: 2 } }],
  products: [{ id: 'yogurt' }],
  orders: [],
});

export const yogurtOrder = (id: string, demand = 50, due: number | string = 500) => ({
  id,
  customer: 'Ann',
  due,
  lines: [{ product: 'yogurt', demand }],
});

/** Orders that are added by hand, so that an export which lacks them raises a question about each. */
export const byHand = (...ids: string[]) => ids.map((id) => ({ type: 'add-order' as const, order: yogurtOrder(id) }));

export const dairyExport = (units: Record<string, number>, due = '2097-03-20') =>
  [
    'Order No,Customer,Item,Open Qty,Due Date',
    ...Object.entries(units).map(([id, open]) => `${id},Ann,yogurt,${open},${due}`),
  ].join('\n');
