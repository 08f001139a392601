// The headers under which ERP systems export the fields of an order. Case, accents, spaces and punctuation do not
// count. Each string is a rank: its headers are equally likely, and likelier than those of the strings below it.

const ORDER_NUMBERS = [
  'order, order no, order nr, order num, order number, sales order, sales order no, sales order number, so, so no, so number, ' +
    'auftrag, auftragsnummer, auftragsnr, kundenauftrag, commande, n commande, no commande, n de commande, ' +
    'numéro de commande, pedido, n pedido, no pedido, número de pedido, número do pedido, ordine, numero ordine, n ordine, ' +
    'ordernummer, ordernr, verkooporder',
  'order ref, order reference, order name, auftragsreferenz, référence commande, référence de la commande, ' +
    'referencia del pedido, referencia de pedido, riferimento ordine, orderreferentie',
  'document no, document number, doc no, doc number, doc num, sales document, sales doc, sd document, vbeln, ' +
    'sop number, sales order id, tran id, transaction number, verkaufsbeleg, vertriebsbeleg, verkaufsbel, belegnr, belegnummer, ' +
    'n document, no document, document de vente, no documento, documento de ventas, documentnr',
  'order id, document, beleg',
];
/** These are order numbers only where their cells have digits: a `Name` may as well be the customer's. */
export const LOOSE_NUMBERS = 'num, number, no, nr, nummer, numéro, name';
export const INTERNAL_KEYS = 'id, internal id, doc entry, external id';

export const SHIP_TO =
  'ship to, ship to party, ship to code, ship to no, ship to name, ship to customer, deliver to, delivery address, ' +
  'delivery name, shipping name, shipping company, shipping address, shipping address name, partner shipping id, consignee, ' +
  'destination, kunwe, warenempfänger, lieferadresse, lief an code, lief an name, adresse de livraison, client livré, ' +
  'destinataire, dirección de entrega, destinatario, afleveradres, some ship to';

export const OPEN_QUANTITIES = [
  'open qty, open quantity, qty open, quantity open, open order qty, open order quantity, outstanding qty, ' +
    'outstanding quantity, qty outstanding, quantity outstanding, remaining qty, remaining quantity, qty remaining, ' +
    'quantity remaining, remaining open qty, remaining open quantity, balance qty, balance quantity, pending qty, ' +
    'pending quantity, unfulfilled qty, unfulfilled quantity, quantity unfulfilled, fulfillable quantity, ' +
    'deliver remainder, offene menge, menge offen, restmenge, restauftragsmenge, restbestellmenge, quantité restante, ' +
    'qté restante, quantité ouverte, reste à livrer, reliquat, cantidad pendiente, quantità residua, quantità inevasa, ' +
    'quantidade pendente, openstaand aantal',
  'qty to deliver, quantity to deliver, to deliver, to be delivered, left to ship, outstanding qty base, noch zu liefern, ' +
    'quantité à livrer, nog te leveren',
  'some open quantity',
];
export const ORDERED_QUANTITIES = [
  'qty, quantity, order qty, order quantity, ordered qty, ordered quantity, qty ordered, quantity ordered, ' +
    'order quantity (item), lineitem quantity, line quantity, item quantity, product uom qty, kwmeng, menge, auftragsmenge, bestellmenge, ' +
    'quantité, qté, quantité commandée, qté commandée, cantidad, cantidad pedida, quantità, quantidade, aantal',
  'ordered, units, pieces, pcs, anzahl, stück',
  'some quantity',
];
/** These are open quantities where their figures fit beside the ordered ones. They may also be sums of money. */
export const REMAINDERS = 'open, outstanding, remaining, balance, offen, rest';
/** These are named as rivals, and taken only for want of any other. */
const DOUBTFUL_QUANTITIES =
  'backordered, back ordered, qty to ship, confirmed qty, confirmed quantity, bestätigte menge';

const DELIVERY_DATES = [
  'due',
  'promised date, promise date, promised delivery date, confirmed date, confirmed delivery date, commitment date, ' +
    'bestätigter liefertermin, zugesagtes lieferdatum, date de livraison confirmée',
  'delivery date, deliv date, delivery due date, deliver by, deadline, edatu, liefertermin, lieferdatum, date de livraison, ' +
    'date livraison, fecha de entrega, fecha entrega, data di consegna, data consegna, data de entrega, leverdatum, afleverdatum',
  'requested date, request date, requested delivery date, req delivery date, req dlv date, requested deliv date, ' +
    'requested receipt date, required date, date required, required by, need by, need by date, vdatu, wunschtermin, ' +
    'wunschlieferdatum, wunschliefertermin, gewünschtes lieferdatum, date de livraison demandée, date de livraison souhaitée',
  'planned delivery date, scheduled delivery date, expected delivery date, schedule line date, expected date, ' +
    'geplantes lieferdatum, date de livraison prévue',
  'some delivery date',
  'promised ship date, confirmed ship date, requested ship date, ship by, ship by date',
  'shipment date, ship date, shipping date, despatch date, dispatch date, warenausg datum, versanddatum, date d’expédition',
  'planned shipment date, planned ship date, expected ship date, scheduled ship date',
];
/** Beside a date of delivery or shipment, such a date is when the payment is due. */
export const DUE_DATES =
  'due date, due by, due at, due on, date due, due time, doc due date, fälligkeitsdatum, fällig am, termin, échéance, ' +
  'date d’échéance, fecha de vencimiento';
/** These count only with the setting `dueAfter`. */
export const ORDER_DATES = [
  'order date, date ordered, date order, auftragsdatum, bestelldatum, date de commande, fecha de pedido, orderdatum',
  'created at, created on, date created, creation date, document date, transaction date, purchase date, belegdatum',
  'date, datum, fecha, data',
];

export const PRODUCT_NAMES = 'product name, item name, lineitem name, product variant';

export const ORDER_HEADERS = {
  id: [...ORDER_NUMBERS, LOOSE_NUMBERS, INTERNAL_KEYS, 'reference'],
  demand: ['demand', ...OPEN_QUANTITIES, ...ORDERED_QUANTITIES, REMAINDERS, DOUBTFUL_QUANTITIES],
  due: [...DELIVERY_DATES, DUE_DATES],
  customer: [
    'customer',
    'customer id, customer no, customer number, customer code, customer account, sell to customer no, sold to, ' +
      'sold to party, card code, partner id, kunnr, kundennummer, kundennr, auftraggeber, verk an deb nr, code client',
    'customer name, sell to customer name, sold to name, card name, contact name, client, kunde, kundenname, cliente, klant',
    SHIP_TO,
    'bill to, bill to party, bill to name, bill to customer no, billing name, billing company, invoice address, payer, ' +
      'rechnungsempfänger, rechnungsadresse, adresse de facturation',
  ],
  product: [
    'product id, product no, product number, product code, product internal reference, item id, item no, item number, ' +
      'item code, sku, lineitem sku, material, material no, material number, matnr, part no, part number, part num, ' +
      'stock code, inventory id, inventory item code, article no, article number, artikelnummer, artikelnr, materialnummer, ' +
      'code article, référence article, codice articolo, artikelcode',
    'product, product service, part, article, artikel, produkt, produit, producto, artículo, prodotto, articolo, produto',
    'item, no, nr',
    PRODUCT_NAMES,
  ],
  line: [
    'line, line no, line nr, line num, line number, line id, order line, order line no, order line number, so line, sales document item, sales order item, ' +
      'item sd, posnr, pos, position, positionsnummer, posnummer, zeilennr, ligne, n ligne, poste, línea, posición, riga, regel',
    'item, item no, item number',
  ],
  unit: [
    'uom, unit, u/m, quantity unit, unit of measure, unit of measure code, sales unit, sales uom, product uom, su, vrkme, einheit, ' +
      'mengeneinheit, me, vme, einheitencode, unité, unité de mesure, unidad, unidad de medida, um, eenheid',
  ],
  shipped: [
    'shipped qty, shipped quantity, qty shipped, quantity shipped, delivered qty, delivered quantity, qty delivered, ' +
      'quantity delivered, delivery quantity, fulfilled qty, fulfilled quantity, quantity fulfilled, quantity fulfilled/received, ' +
      'qty despatched, quantity despatched, gelieferte menge, menge geliefert, quantité livrée, qté livrée, ' +
      'cantidad entregada, quantità consegnata, some shipped quantity',
    'shipped, delivered, fulfilled, despatched, geliefert, livré, entregado, geleverd',
  ],
  // "Priority" is left out on purpose: it is mostly a rank, in which 1 counts most.
  weight: ['tardiness weight', 'weight'],
  release: ['release', 'release date, release time, earliest start'],
  plants: ['plants', 'allowed plants'],
  centers: ['centers', 'centres, allowed centers, allowed centres'],
};

const QUANTITY = 'qty|quant|menge|qte|cantidad|aantal';

/** No list has every header. One that is in none, but has the words of a kind, is read as that kind's "some …". */
export const HEADER_KINDS: { kind: string; has: RegExp[]; lacks: RegExp }[] = [
  {
    kind: 'some open quantity',
    has: [new RegExp(QUANTITY), /open|outst|remain|offen|^rest|restant|pendiente|undelivered|unshipped/],
    lacks: /invoic|bill|amount|value|pick|stock|purchase|rechn|factur/,
  },
  {
    kind: 'some shipped quantity',
    has: [new RegExp(QUANTITY), /shipped|delivered|fulfilled|de?[ie]spatched|geliefert/],
    lacks: /not|nicht|tobe|invoic|base/,
  },
  {
    kind: 'some quantity',
    has: [new RegExp(QUANTITY), /order|^line|sales|request|auftrag|bestell|command/],
    lacks: /back|unit|min|max|total|purchase|cancel|invoic|return/,
  },
  {
    kind: 'some delivery date',
    has: [/deliv|dlv|liefer|livraison|entrega|consegna/, /date|dt$|datum|termin|fecha|data/],
    lacks: /delivered|geliefert|actual|last|^ist|record|note|schein|creat|chang/,
  },
  {
    kind: 'some ship to',
    has: [/^shipto|^deliverto|^deliverycustomer|warenempf/],
    lacks: /city|post|zip|country|state|county|contact|phone|mail|street/,
  },
];

export type OrderField = keyof typeof ORDER_HEADERS;
