import type { Vocabulary } from './terms.js';

/** The words that belong to no one system. */
export const ENGLISH: Vocabulary = {
  headers: {
    orderNumber:
      'order, order no, order nr, order num, order number, sales order, sales order no, sales order number, so, so no, so number',
    orderReference: 'order ref, order reference, order name',
    documentNumber: 'document no, document number, doc no, doc number, sales order id',
    orderId: 'order id, document, so id',
    looseNumber: 'number, no, nr, name',
    internalKey: 'id',
    reference: 'reference',
    productionOrder:
      'production order, production order no, production order id, manufacturing order, manufacturing order no, mo, ' +
      'mo no, work order, work order no, work order id, wo, wo no, job, job no, job id',
    purchaseOrder:
      'po, po no, po id, purchase order, purchase order no, purchase order id, customer po, customer po no',
    openQuantity:
      'open qty, open quantity, qty open, quantity open, open order qty, open order quantity, outstanding qty, ' +
      'outstanding quantity, qty outstanding, quantity outstanding, remaining qty, remaining quantity, qty remaining, ' +
      'quantity remaining, balance qty, balance quantity, pending qty, pending quantity, unfulfilled qty, ' +
      'unfulfilled quantity, quantity unfulfilled',
    toDeliver: 'qty to deliver, quantity to deliver, to deliver, to be delivered, left to ship',
    quantity:
      'qty, quantity, order qty, order quantity, ordered qty, ordered quantity, qty ordered, quantity ordered, ' +
      'line quantity, item quantity',
    pieces: 'ordered, units, pieces, pcs, units ordered',
    toProduce: 'quantity to make, planned quantity, production quantity, required quantity',
    remainder: 'open, is open, outstanding, remaining, balance, rest',
    backordered: 'back ordered, backorder, backorder quantity, backordered quantity, quantity on backorder, to ship',
    confirmedQuantity: 'confirmed qty, confirmed quantity',
    shippedQuantity:
      'shipped qty, shipped quantity, qty shipped, quantity shipped, delivered qty, delivered quantity, qty delivered, ' +
      'quantity delivered, fulfilled qty, fulfilled quantity, quantity fulfilled, qty despatched, quantity despatched, ' +
      'units shipped, units delivered',
    shipped: 'shipped, delivered, fulfilled, despatched, dispatched, quantity sent',
    invoicedQuantity: 'invoiced quantity, billed quantity, billed, received quantity, received',
    producedQuantity: 'produced quantity, produced, completed quantity, finished quantity',
    cancelledQuantity: 'cancelled quantity, units cancelled',
    cancelled: 'cancelled, canceled',
    rejectedQuantity: 'rejected quantity, returned quantity',
    baseQuantity: 'base quantity, quantity in pieces, total pieces, total units, eaches',
    factor:
      'factor, uom factor, unit factor, uom conversion, pack size, case size, case pack, pack quantity, units per case, ' +
      'units per box, units per pack, pieces per box, pieces per case',
    unit: 'uom, unit, u/m, quantity unit, unit of measure, sales uom, order unit, order uom',
    baseUnit: 'base unit, base uom, base unit of measure, stock unit, inventory unit',
    promisedDate: 'promised date, promise date, promised delivery date, confirmed date, confirmed delivery date',
    deliveryDate: 'delivery date, delivery due date, deliver by, deadline',
    requestedDate:
      'requested date, request date, requested delivery date, required date, date required, required by, need by, ' +
      'need by date, required delivery date',
    plannedDate:
      'planned delivery date, scheduled delivery date, expected delivery date, expected date, expected delivery',
    promisedShipDate: 'promised ship date, confirmed ship date, requested ship date, ship by, ship by date',
    shipDate: 'shipment date, ship date, shipping date, despatch date, dispatch date',
    plannedShipDate: 'planned shipment date, planned ship date, expected ship date, scheduled ship date',
    dueDate: 'due date, due by, due at, due on, date due, due time',
    finishDate: 'finish date, planned finish date, planned end date',
    actualDate:
      'shipped date, shipped at, shipped on, delivered date, delivered at, delivered on, fulfillment date, fulfilled at',
    orderDate: 'order date, date ordered',
    creationDate: 'created at, created on, date created, creation date, document date, transaction date, purchase date',
    date: 'date',
    customerNumber: 'customer id, customer no, customer number, customer code, customer account, sold to',
    customerName: 'customer name, sold to name, client',
    shipTo:
      'ship to, ship to no, ship to name, ship to customer, deliver to, delivery address, delivery name, ' +
      'shipping address, consignee, destination',
    billTo: 'bill to, bill to name',
    productNumber:
      'product id, product no, product number, product code, item id, item no, item number, item code, sku, sku id, ' +
      'part no, part number, part id, article no, article number, product reference',
    product: 'product, part, article',
    item: 'item, no, nr',
    productName: 'product name, item name',
    lineNumber:
      'line, line no, line nr, line num, line number, line id, order line, order line no, order line number, so line, ' +
      'pos, position',
    itemNumber: 'item, item no, item number',
    status:
      'status, order status, order state, sales order status, so status, document status, doc status, line status, ' +
      'item status, delivery status, shipping status, shipment status, despatch status, fulfillment status, ' +
      'fulfilment status, production order status, po status',
    state: 'state',
    documentType: 'type, document type, transaction type, line type',
    closedFlag: 'cancelled, canceled, is cancelled, cancelled on, closed, is closed, line closed, completed',
    shippedFlag: 'fully shipped, fully delivered, is shipped, is delivered',
    looseShippedFlag: 'shipped, delivered, fulfilled',
    rejectionReason: 'rejection reason, rejection code',
  },
  cells: {
    isCancelled: 'cancelled, canceled, canc, cncl, void, voided, refunded, deleted',
    isFinished:
      'closed, clsd, shipped in full, delivered in full, complete, completed, done, finished, shipped, delivered, ' +
      'fulfilled, dispatched, despatched, fully shipped, fully delivered, completely shipped, completely delivered, ' +
      'shipped complete, invoiced, fully billed, fully invoiced, rejected, returned, expired, lost, archived',
    isNoOrder: 'quote, quotation, invoice, credit note, return',
    isOpen:
      'open, new, active, released, confirmed, approved, sales order, pending, processing, in progress, in process, ' +
      'partial, partly shipped, partially shipped, partly delivered, partially delivered, unshipped, not shipped, ' +
      'not delivered, backorder, backordered, open order, ordered, planned, scheduled, in production, not started, ' +
      'late, delayed, overdue',
    yes: 'yes, y, true, t, x, 1',
    no: 'no, n, false, f, 0, 00, none',
    notApplicable: 'n/a, none, nil, not applicable',
    piece: 'ea, each, pc, pcs, pce, piece, pieces, unit, units, un, u',
    pack: 'box, boxes, bx, case, cases, cs, carton, cartons, ctn, pack, packs, pk, pallet, pallets, pal, dozen, dz',
  },
  synonyms: {
    no: 'number, num, nr, nbr, n',
    id: 'code, cd, cod',
    reference: 'ref',
    order: 'ord',
    document: 'doc',
    customer: 'cust, client',
    product: 'article',
    quantity: 'qty, qnty, quant',
    date: 'dt',
    delivery: 'deliv, dlv',
    ship: 'shipping, shipment',
    requested: 'request, req',
    promised: 'promise',
    expected: 'estimated, est, exp',
    cancelled: 'canceled, cancel, cancellation, canc, cncl, cxl, voided, void',
    rejected: 'rejection, reject, rej',
    conversion: 'conv',
    deleted: 'deletion',
    blocked: 'block, hold',
  },
  smallWords: 'of, the, for',
  linePrefixes: 'items, lines, line items',
  lineSuffixes: 'lines, line items',
};
