/** What a header may stand for. headers.ts says which of these a field is read from, and in what sequence. */
export type HeaderTerm =
  | 'orderNumber'
  | 'orderReference'
  | 'documentNumber'
  | 'orderId'
  /** An order number only where its cells have digits: a `Name` may as well be the customer's. */
  | 'looseNumber'
  | 'internalKey'
  | 'reference'
  | 'productionOrder'
  | 'purchaseOrder'
  | 'openQuantity'
  | 'toDeliver'
  | 'openBaseQuantity'
  | 'otherOpenQuantity'
  | 'quantity'
  | 'pieces'
  | 'otherOrderedQuantity'
  | 'toProduce'
  /** An open quantity where its figures fit beside the ordered ones. It may also be a sum of money, or yes and no. */
  | 'remainder'
  /** What is open in some systems, and what is out of stock or in the next shipment in others. */
  | 'backordered'
  | 'confirmedQuantity'
  | 'otherQuantity'
  | 'shippedQuantity'
  | 'shipped'
  /** Cut so short that it may be what has been shipped, or what is to be. */
  | 'sentQuantity'
  | 'invoicedQuantity'
  | 'producedQuantity'
  | 'cancelledQuantity'
  | 'cancelled'
  | 'rejectedQuantity'
  /** The ordered quantity in the unit in which the goods are kept. */
  | 'baseQuantity'
  /** The same, or else what is in stock. */
  | 'stockQuantity'
  | 'factor'
  | 'unit'
  | 'baseUnit'
  | 'promisedDate'
  | 'deliveryDate'
  | 'requestedDate'
  | 'plannedDate'
  | 'otherDeliveryDate'
  | 'promisedShipDate'
  | 'shipDate'
  | 'plannedShipDate'
  /** Beside a date of delivery or shipment, it is when the payment is due. */
  | 'dueDate'
  | 'finishDate'
  /** The day on which the goods did leave or arrive. */
  | 'actualDate'
  | 'orderDate'
  | 'creationDate'
  | 'date'
  | 'customerNumber'
  | 'customerName'
  | 'shipTo'
  | 'billTo'
  | 'productNumber'
  | 'product'
  | 'item'
  | 'productName'
  | 'lineNumber'
  /** A line's number in some systems, and a product's in others. */
  | 'itemNumber'
  | 'status'
  /** A status, or part of an address. */
  | 'state'
  /** That of the payment, for instance. */
  | 'otherStatus'
  /** That of a step or of another document, which may be called off while the order goes on. */
  | 'stepStatus'
  | 'documentType'
  /** These end a row by saying yes, or by giving a date. */
  | 'closedFlag'
  | 'shippedFlag'
  /** Beside a `shippedFlag` it may mean a part, and it may count units. */
  | 'looseShippedFlag'
  /** Any code in it ends a row. */
  | 'rejectionReason'
  /** It has a word such as cancelled or blocked, but is none of the above. */
  | 'otherFlag';

/** What a cell may say. Only a whole cell counts: "Partly shipped" is not "Shipped". */
export type CellTerm =
  /** These end an order in any column of statuses, such as that of its payment. */
  | 'isCancelled'
  /** These end an order only in a column that is about the order, its line or its delivery. */
  | 'isFinished'
  /** Documents and lines that are no orders for goods. */
  | 'isNoOrder'
  | 'isOpen'
  | 'yes'
  | 'no'
  /** In place of a figure. */
  | 'notApplicable'
  | 'piece'
  | 'pack';

/** The words of one language or system. Each string is a list. Case, accents, spaces and punctuation do not count. */
export interface Vocabulary {
  headers?: Partial<Record<HeaderTerm, string>>;
  cells?: Partial<Record<CellTerm, string>>;
  /** By an English word: those that mean the same within a header. So `id_cliente` is found as `customer id`. */
  synonyms?: Record<string, string>;
  /** Words that a header may have or lack. */
  smallWords?: string;
  /** What stands before the slash in the header of a column of the order's lines, as in `Order Lines/Quantity`. */
  linePrefixes?: string;
  /** What stands in brackets after such a header, as in `Quantity (Items)`. */
  lineSuffixes?: string;
}
