import { LIMITS } from '../../model/limits.js';
import { type SpanUnit, timeUnitNamed } from '../cells/numbers.js';
import { MOST_ROWS } from '../formats/sheet.js';
import { ORDER_HEADERS } from '../orders/headers.js';
import { headerLike, LISTED_HEADERS, OF_THE_LINES } from '../orders/words/lexicon.js';

export interface Layout {
  /** What the sheet or file may be called. The first name is the one that is written. */
  names: string;
  mostRows: number;
  /**
   * The headers of each field, besides its own name. Those in one string are equally likely, so two of them in one
   * table are refused; a later string counts only where no earlier one is found.
   */
  fields: Record<string, string[]>;
  required: string[];
  /** Its rows may be grouped under headings. */
  hasHeadings?: boolean;
  /** Gives the key by which a header is looked up, in place of `headerKey`. */
  keyOf?: (header: string) => string;
}

const SITE = {
  unitTime: ['time per unit, unit duration, processing time, production time, packing time, cycle time'],
  availableFrom: ['available'],
  hours: ['opening hours, working hours, shifts'],
  departures: ['departure, departure times, trucks, truck departures'],
};

export const LAYOUTS = {
  plants: {
    names: 'plants, plant, factories',
    mostRows: LIMITS.plants,
    fields: {
      id: ['plant id, site id', 'plant, site, factory', 'name, plant name'],
      ...SITE,
      setUpFor: ['setup, current setup, current family'],
    },
    required: ['id', 'unitTime'],
  },
  centers: {
    names: 'centers, center, centres, centre, distribution centers, distribution centres, dcs, warehouses',
    mostRows: LIMITS.centers,
    fields: {
      id: ['center id, centre id, site id', 'center, centre, site, dc, warehouse', 'name, center name, centre name'],
      ...SITE,
      capacity: ['max units'],
    },
    required: ['id', 'unitTime'],
  },
  customers: {
    names: 'customers, customer',
    mostRows: MOST_ROWS,
    fields: { id: ['customer id, customer no, customer number', 'customer', 'name, customer name'] },
    required: ['id'],
  },
  products: {
    names: 'products, product',
    mostRows: LIMITS.products,
    fields: {
      id: [
        'product id, product no, product number, product code, item no, item code, sku',
        'product, item, material, article',
        'name, product name',
      ],
      family: ['product family, changeover family, setup family'],
      minLot: ['minimum lot, min lot size, minimum lot size, least lot'],
      shortTolerance: ['under delivery tolerance'],
    },
    required: ['id'],
  },
  changeovers: {
    names: 'changeovers, changeover, changeover times, changeover matrix',
    mostRows: LIMITS.changeovers,
    fields: {
      plant: ['plant id, site'],
      from: ['from family, from product'],
      to: ['to family, to product'],
      time: ['changeover, changeover time, setup time, duration, minutes, hours, days'],
    },
    required: ['time'],
  },
  orders: {
    names: 'orders, order, order book, sales orders, sales order',
    // Closed lines, headings and totals are rows too.
    mostRows: 2 * LIMITS.lines,
    fields: ORDER_HEADERS,
    keyOf: orderHeaderKey,
    hasHeadings: true,
    required: ['id', 'demand', 'due'],
  },
  lanes: {
    names: 'lanes, lane, transit, transit times, routes',
    mostRows: MOST_ROWS,
    fields: {
      from: ['origin, source'],
      to: ['destination'],
      time: ['transit, transit time, lead time, duration, minutes, hours, days'],
    },
    required: ['from', 'to', 'time'],
  },
  downtime: {
    names: 'downtime, downtimes, closures',
    mostRows: MOST_ROWS,
    fields: { site: ['site id, plant, center, centre', 'id'], from: ['start, begin'], to: ['end, until'] },
    required: ['site', 'from', 'to'],
  },
  settings: {
    names: 'settings, setting',
    mostRows: 200,
    fields: { setting: ['key, field, option, parameter, name'], value: [] },
    required: ['setting', 'value'],
  },
} satisfies Record<string, Layout>;

export type TableName = keyof typeof LAYOUTS;

/** A name without its case, accents, spaces and punctuation: `Due date`, `due_date` and `DueDate` are one. */
export function nameKey(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

const KEYS = new Map<string, string[]>();

/** The keys of a list of names in the program's own vocabulary. */
export function keysOf(names: string): string[] {
  const keys = KEYS.get(names) ?? names.split(',').map(nameKey);
  KEYS.set(names, keys);
  return keys;
}

function bareHeader(header: string): string {
  return splitHeader(header.replace(OF_THE_LINES, '')).name;
}

/** The key of a header, without its unit. */
export function headerKey(header: string): string {
  return nameKey(bareHeader(header));
}

/** The table that a sheet or file holds. `Week 12 - orders` is how some spreadsheets name an exported sheet. */
export function tableNamed(name: string): TableName | undefined {
  const key = nameKey(name.split(' - ').at(-1) ?? '');
  return (Object.keys(LAYOUTS) as TableName[]).find((table) => keysOf(LAYOUTS[table].names).includes(key));
}

const HARMLESS_NOTE = /^(pcs?|pieces|units?|ea|each|st|stk|stück|date|optional|required)\.?$/i;

/** Parts `Unit time (min)` into a name and a unit. Any other note stays in the name: `Weight (kg)` is no weight. */
export function splitHeader(header: string): { name: string; unit?: SpanUnit } {
  const [suffix, note] = /[([]([^()[\]]{1,10})[)\]]$/.exec(header) ?? [];
  if (!suffix) return { name: header, unit: timeUnitNamed(header) };
  const unit = timeUnitNamed(note.trim());
  return unit || HARMLESS_NOTE.test(note.trim())
    ? { name: header.slice(0, -suffix.length).trim(), unit }
    : { name: header };
}

const KNOWN_HEADERS = new Set(
  Object.values<Layout>(LAYOUTS).flatMap(({ fields }) => Object.entries(fields).flat(2).flatMap(keysOf)),
);

const LISTED_KEYS = new Set([...KNOWN_HEADERS, ...LISTED_HEADERS.map(nameKey)]);

/** The key of the listed header that this one is, or means. */
export function orderHeaderKey(header: string): string {
  const key = headerKey(header);
  return LISTED_KEYS.has(key) || !/\p{L}/u.test(key) ? key : nameKey(headerLike(bareHeader(header)) ?? key);
}

export function isKnownHeader(header: string): boolean {
  return KNOWN_HEADERS.has(orderHeaderKey(header.trim()));
}
