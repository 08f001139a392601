import { headersOf } from './words/lexicon.js';
import type { HeaderTerm } from './words/terms.js';

export const OPEN_QUANTITIES: HeaderTerm[] = ['openQuantity', 'toDeliver', 'openBaseQuantity', 'otherOpenQuantity'];
export const ORDERED_QUANTITIES: HeaderTerm[] = ['quantity', 'pieces', 'otherOrderedQuantity', 'toProduce'];
/** These count only with the setting `dueAfter`. */
export const ORDER_DATES: HeaderTerm[] = ['orderDate', 'creationDate', 'date'];

export function ranksOf(...terms: HeaderTerm[]): string[] {
  return terms.map((term) => headersOf(term));
}

/** The headers of each field. Each string is a rank: its headers are equally likely, and likelier than later ones. */
export const ORDER_HEADERS = {
  id: [
    ...ranksOf('orderNumber', 'orderReference', 'documentNumber', 'orderId', 'looseNumber', 'internalKey'),
    ...ranksOf('reference', 'productionOrder', 'purchaseOrder'),
  ],
  demand: [
    'demand',
    ...ranksOf(...OPEN_QUANTITIES, ...ORDERED_QUANTITIES, 'remainder'),
    headersOf('backordered', 'confirmedQuantity'),
    ...ranksOf('baseQuantity', 'otherQuantity'),
  ],
  due: [
    'due',
    ...ranksOf('promisedDate', 'deliveryDate', 'requestedDate', 'plannedDate', 'otherDeliveryDate'),
    ...ranksOf('promisedShipDate', 'shipDate', 'plannedShipDate', 'dueDate', 'finishDate'),
  ],
  customer: ['customer', ...ranksOf('customerNumber', 'customerName', 'shipTo', 'billTo')],
  product: ranksOf('productNumber', 'product', 'item', 'productName'),
  line: ranksOf('lineNumber', 'itemNumber'),
  unit: ranksOf('unit'),
  shipped: ranksOf('shippedQuantity', 'shipped'),
  cancelled: ranksOf('cancelledQuantity', 'cancelled'),
  factor: ranksOf('factor'),
  // "Priority" is left out on purpose: it is mostly a rank, in which 1 counts most.
  weight: ['tardiness weight', 'weight'],
  release: ['release', 'release date, release time, earliest start'],
  plants: ['plants', 'allowed plants'],
  centers: ['centers', 'centres, allowed centers, allowed centres'],
};

export type OrderField = keyof typeof ORDER_HEADERS;
