import type { Vocabulary } from './terms.js';

/** The words of each ERP system, in any language. All count for every file, since an export does not name its system. */
export const SYSTEMS: Record<string, Vocabulary> = {
  SAP: {
    headers: {
      documentNumber:
        'sales document, sales doc, sd document, vbeln, verkaufsbeleg, vertriebsbeleg, verkaufsbel, document de vente, ' +
        'documento de ventas',
      productionOrder: 'aufnr',
      quantity: 'order quantity (item), kwmeng',
      toProduce: 'target quantity, target qty, gamng',
      shippedQuantity: 'delivery quantity',
      unit: 'sales unit, su, vrkme, vme',
      baseUnit: 'bun, bme, basismengeneinheit',
      deliveryDate: 'deliv date, edatu',
      requestedDate: 'req delivery date, req dlv date, requested deliv date, vdatu',
      plannedDate: 'schedule line date',
      finishDate: 'basic finish date, eckendtermin, gltrp',
      customerNumber: 'sold to party, kunnr, auftraggeber',
      shipTo: 'ship to party, kunwe, warenempfänger',
      billTo: 'bill to party, payer',
      productNumber: 'material, material no, material number, matnr, materialnummer',
      lineNumber: 'sales document item, sales order item, item sd, posnr',
      status:
        'overall status, overall delivery status, gbstk, gbsta, lfsta, gesamtstatus, rejection status, absagestatus',
      shippedFlag: 'delivery completed',
      rejectionReason:
        'reason for rejection, rj, rfr, abgru, absagegrund, abgr, motif de refus, motivo de rechazo, ' +
        'sales document rjcn reason',
      otherFlag: 'ab, ag, loekz, lifsk, dlbl',
    },
    cells: {
      isFinished: 'completely processed, fully processed, fully rejected',
      isOpen: 'not yet processed, partially processed, not rejected, nothing rejected',
    },
    lineSuffixes: 'sales order item',
  },
  'SAP Business One': {
    headers: {
      documentNumber: 'doc num',
      internalKey: 'doc entry',
      openQuantity: 'remaining open qty, remaining open quantity',
      baseQuantity: 'inv qty, qty (inventory uom)',
      factor: 'items per unit, num per msr',
      dueDate: 'doc due date',
      customerNumber: 'card code',
      customerName: 'card name',
      status: 'row status',
    },
  },
  'Business Central': {
    headers: {
      openQuantity: 'restauftragsmenge, restbestellmenge',
      openBaseQuantity: 'outstanding qty base, restauftragsmenge (basis)',
      backordered: 'qty to ship',
      baseQuantity: 'quantity (base), menge (basis)',
      factor: 'qty per unit of measure, menge pro einheit',
      unit: 'unit of measure code, einheitencode',
      promisedDate: 'zugesagtes lieferdatum',
      requestedDate: 'gewünschtes lieferdatum',
      plannedDate: 'geplantes lieferdatum',
      shipDate: 'warenausg datum',
      customerNumber: 'sell to customer no, verk an deb nr',
      customerName: 'sell to customer name',
      shipTo: 'ship to code, lief an code, lief an name',
      billTo: 'bill to customer no',
      lineNumber: 'zeilennr',
      shippedFlag: 'completely shipped',
    },
    cells: {
      isNoOrder: 'credit memo, return order, blanket order, comment, g/l account, charge (item), resource, sachkonto',
    },
  },
  'Other Dynamics products': {
    headers: {
      documentNumber: 'sop number',
      openQuantity: 'deliver remainder',
      requestedDate: 'requested receipt date',
    },
  },
  Odoo: {
    headers: {
      internalKey: 'external id',
      quantity: 'product uom qty',
      toProduce: 'quantity to produce, product qty',
      unit: 'product uom',
      promisedDate: 'commitment date',
      finishDate: 'date deadline',
      actualDate: 'effective date',
      orderDate: 'date order',
      customerNumber: 'partner id',
      shipTo: 'partner shipping id',
      billTo: 'invoice address',
      productNumber: 'product internal reference',
      productName: 'product variant',
    },
    cells: {
      isCancelled: 'cancel',
      isNoOrder: 'quotation sent, angebot gesendet, devis envoyé',
      isOpen: 'sale, progress',
    },
    linePrefixes:
      'order line, order lines, order_line, order_lines, lignes de commande, lignes de la commande, auftragspositionen, ' +
      'auftragszeilen, líneas de pedido, líneas del pedido, líneas de la orden, líneas del la orden, righe ordine, orderregels',
  },
  ERPNext: {
    headers: {
      toProduce: 'qty to manufacture',
      producedQuantity: 'manufactured qty',
      baseQuantity: 'qty as per stock uom, qty in stock uom',
      stockQuantity: 'stock qty',
      factor: 'conversion factor, uom conversion factor',
      baseUnit: 'stock uom',
      shipTo: 'shipping address name',
      product: 'item to manufacture, production item',
    },
    cells: { isFinished: 'to bill', isOpen: 'to deliver, to deliver and bill', piece: 'nos' },
    lineSuffixes: 'items',
  },
  NetSuite: {
    headers: {
      documentNumber: 'tran id, transaction number',
      internalKey: 'internal id',
      shippedQuantity: 'quantity fulfilled/received',
    },
    cells: { isFinished: 'billed, pending billing', isOpen: 'pending fulfillment, partially fulfilled' },
  },
  QuickBooks: {
    headers: {
      looseNumber: 'num',
      backordered: 'backordered',
      invoicedQuantity: 'invoiced, rcv’d',
      product: 'product service',
      closedFlag: 'manually closed, is manually closed',
    },
    cells: { isNoOrder: 'estimate' },
  },
  Shopify: {
    headers: {
      openQuantity: 'fulfillable quantity',
      quantity: 'lineitem quantity',
      shipTo: 'shipping name, shipping company',
      billTo: 'billing name, billing company',
      productNumber: 'lineitem sku',
      productName: 'lineitem name',
      status: 'lineitem fulfillment status',
      closedFlag: 'cancelled at, canceled at',
    },
    cells: { isFinished: 'restocked', isOpen: 'unfulfilled' },
  },
  'Sage, Epicor, Acumatica and Xero': {
    headers: { customerName: 'contact name', productNumber: 'stock code, part num, inventory id, inventory item code' },
  },
};
