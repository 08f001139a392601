import type { HeaderTerm } from './terms.js';

/** No list has every header. One that is in none, but has the words of a kind, stands for that kind's term. */
export interface Kind {
  term: HeaderTerm;
  /** These are tried on the header without its separators, followed by its words in English. */
  has: RegExp[];
  lacks?: RegExp;
}

const QUANTITY = /qty|quant|menge|qte|cantidad|aantal/;
const DATE = /date|dt\b|datum|termin|fecha|data/;
const STATUS = /status|statut/;
const SHIPPED = 'shipped|delivered|fulfilled|de?[ie]spatched|geliefert';
const SENT = 'del|dely|delv|delvd|dlvd|ship|shp|shpd|desp|disp|issued';
const MONEY = /amount|amt|value|price|cost/;

/** The first that fits counts. */
export const KINDS: Kind[] = [
  {
    term: 'otherOpenQuantity',
    has: [
      QUANTITY,
      new RegExp(`open(?!ing)|outst|remain|offen|^rest|restant|pendiente|(un|not|notyet|nicht)(${SHIPPED})`),
    ],
    lacks: /invoic|bill|amount|value|pick|stock|purchase|rechn|factur/,
  },
  {
    term: 'shippedQuantity',
    has: [QUANTITY, new RegExp(SHIPPED)],
    lacks: /not|nicht|tobe|invoic|base/,
  },
  { term: 'shipped', has: [new RegExp(`^(units)?(${SHIPPED})(todate|sofar) |^(total|already)(${SHIPPED}) `)] },
  { term: 'sentQuantity', has: [new RegExp(`^((${SENT})(qty|quantity)|(qty|quantity)(${SENT})) `)] },
  {
    term: 'cancelledQuantity',
    has: [QUANTITY, /\bcancelled/],
    lacks: /\b(not|non|net|after|less|excl|base)|amount|value/,
  },
  { term: 'rejectedQuantity', has: [QUANTITY, /\b(rejected|returned|deleted|closed)/], lacks: MONEY },
  { term: 'invoicedQuantity', has: [QUANTITY, /\b(invoiced|billed)/], lacks: /\b(not|to)\b|amount|value/ },
  { term: 'backordered', has: [QUANTITY, /backorder|\bb ?o\b/], lacks: MONEY },
  {
    term: 'factor',
    has: [/\b(quantity|units|pieces|pcs|stuck) (per|pro|je|par|por)\b/],
    lacks: /hour|day|min|week|pallet/,
  },
  { term: 'baseQuantity', has: [QUANTITY, /\b(base|basis)\b/], lacks: /shipped|invoic|\bto\b|reserv|pick|price/ },
  {
    term: 'otherOrderedQuantity',
    has: [QUANTITY, /order|^line|sales|request|auftrag|bestell|command/],
    lacks: /back|unit|min|max|total|purchase|cancel|invoic|return/,
  },
  {
    term: 'otherQuantity',
    has: [/\bquantity\b/],
    lacks: /stock|hand|avail|alloc|reserv|commit|pick|pack|ship|deliver|invoic|scrap|actual|min|max|unit|price|\bper\b/,
  },
  { term: 'actualDate', has: [/\bactual\b/, /deliver|ship/], lacks: /\b(quantity|days|time|cost|status)\b/ },
  {
    term: 'otherDeliveryDate',
    has: [/deliv|dlv|liefer|livraison|entrega|consegna/, DATE],
    lacks: /delivered|geliefert|actual|last|^ist|record|note|schein|creat|chang/,
  },
  {
    term: 'shipTo',
    has: [/^shipto|^deliverto|^deliverycustomer|warenempf/],
    lacks: /city|post|zip|country|state|county|contact|phone|mail|street/,
  },
  {
    term: 'stepStatus',
    has: [
      /status|statut|\bstate\b/,
      /workorder|workcenter|(?<!co)opera[tc]ion|\b(op|wo|step|task|routing|job card)s?\b|activit|component|picking|transfer|\bmoves?\b|inspection|vorgang|arbeitsgang|etap[ae]/,
    ],
  },
  { term: 'rejectionReason', has: [/\brejected\b|^absage/, /\b(reason|rsn)\b|^absagegr/] },
  { term: 'otherStatus', has: [STATUS] },
  { term: 'otherFlag', has: [/\b(cancelled|rejected|deleted|blocked|closed)\b|sperre|loschk/], lacks: MONEY },
];
