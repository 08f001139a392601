import { type Instance, laneTime, type Site, type Transit } from '../../model/instance/instance.js';
import { linesOf } from '../../model/instance/products.js';
import { isListed } from '../../model/instance/unlisted.js';
import { member } from '../../model/shape.js';
import { type DayEdge, type Timeline, timelineOf } from '../../model/time/timeline.js';
import { dateOfNumber } from '../cells/dates.js';
import { cellFor, exactly, listCell, valuesOf } from '../cells/text.js';
import type { Cell } from '../formats/sheet.js';
import { LEAST_DATE_CODE } from './date-column.js';
import { isKnownHeader, splitHeader, type TableName } from './layouts.js';
import { entrySetting, RECORDS, SETTINGS } from './settings-table.js';
import { LANE_PREFIX } from './table.js';

/** Rows that a template shows even where they are not set. */
const USUAL_SETTINGS = ['name', 'start', 'timeUnit', 'timeZone'];

/** The tables, each with its header, that are read back as this very instance. Unused columns are there to fill in. */
export function toTables(instance: Instance): [TableName, Cell[][]][] {
  const { plants, centers, changeovers = [] } = instance;
  // The copies of `*` are made again when the tables are read.
  const [customers, products] = [instance.customers?.filter(isListed) ?? [], instance.products?.filter(isListed) ?? []];
  const time = timeWriter(instance);
  const laneHeaders = centers.map(({ id }) => siteHeader(id, 'transit'));
  const lanes = (transit?: Transit): Cell[] => centers.map(({ id }) => laneTime(transit, id));
  const sites = [...plants, ...centers];
  const siteHeaders = ['id', 'unitTime', 'availableFrom', 'hours', 'departures'];
  const siteCells = (site: Site): Cell[] => [
    ...[text(site.id), site.unitTime, time(site.availableFrom), text(site.hours), text(site.departures)],
  ];

  return [
    ['orders', orderRows(instance, laneHeaders, lanes)],
    [
      'plants',
      [
        [...siteHeaders, 'setUpFor', ...laneHeaders],
        ...plants.map((plant) => [...siteCells(plant), text(plant.setUpFor), ...lanes(plant.transit)]),
      ],
    ],
    ['centers', [[...siteHeaders, 'capacity'], ...centers.map((center) => [...siteCells(center), center.capacity])]],
    ['customers', [['id', ...laneHeaders], ...customers.map(({ id, transit }) => [text(id), ...lanes(transit)])]],
    [
      'products',
      [
        ['id', 'family', 'minLot', ...sites.map(({ id }) => siteHeader(id, 'unit time')), 'shortTolerance'],
        ...products.map(({ id, family, minLot, unitTime, shortTolerance }) => [
          ...[text(id), text(family), minLot, ...sites.map((site) => laneTime(unitTime, site.id)), shortTolerance],
        ]),
      ],
    ],
    [
      'changeovers',
      [
        ['plant', 'from', 'to', 'time'],
        ...changeovers.map(({ plant, from, to, time }) => [text(plant), text(from), text(to), time]),
      ],
    ],
    [
      'downtime',
      [
        ['site', 'from', 'to'],
        ...sites.flatMap(({ id, downtime = [] }) =>
          downtime.map(({ from, to }) => [text(id), time(from), time(to, 'end')]),
        ),
      ],
    ],
    ['settings', [['setting', 'value'], ...settingRows(instance)]],
  ];
}

/** One row for each line. */
function orderRows(instance: Instance, laneHeaders: string[], lanes: (transit?: Transit) => Cell[]): Cell[][] {
  const { customers, products, orders } = instance;
  const time = timeWriter(instance);
  // Where every order goes to a customer, empty columns for the centers would only invite mistakes.
  const hasOwnLanes = !customers || orders.some(({ transit }) => transit);
  const rowOf = (head: Cell[], product: Cell, demand: Cell, rest: Cell[], transit: Cell[]): Cell[] => [
    ...head,
    ...(products ? [product, demand, ...rest] : [demand, ...rest, product]),
    ...(hasOwnLanes ? transit : []),
  ];
  return [
    rowOf(['id', 'customer'], 'product', 'demand', ['due', 'weight', 'release', 'plants', 'centers'], laneHeaders),
    ...orders.flatMap((order) => {
      const [head, transit] = [[text(order.id), text(order.customer)], lanes(order.transit)];
      const sites = [order.plants, order.centers].map((ids) => ids && listCell(ids));
      const rest = [time(order.due, 'end'), order.weight, time(order.release), ...sites];
      return linesOf(order).map(({ product, demand }) => rowOf(head, text(product), demand, rest, transit));
    }),
  ];
}

function text(value?: string): Cell {
  return value === undefined ? undefined : cellFor(value);
}

function settingRows(instance: Instance): Cell[][] {
  const entries = Object.keys(RECORDS).flatMap((record) =>
    Object.keys(member(instance.settings, record) ?? {}).map((key) => entrySetting(record, key)),
  );
  return [...SETTINGS, ...entries].flatMap(({ name, path }): Cell[][] => {
    const stated = path.reduce<unknown>(member, instance);
    const value = path[1] === 'where' && typeof stated === 'string' ? valuesOf(stated) : stated;
    if (value === undefined) return USUAL_SETTINGS.includes(name) ? [[name, undefined]] : [];
    if (Array.isArray(value)) return [[cellFor(name), listCell(value.map(String))]];
    return [[cellFor(name), typeof value === 'number' ? value : cellFor(String(value))]];
  });
}

/** A site's id, marked where it could be taken for another header. */
function siteHeader(id: string, mark: string): string {
  const isPlain = cellFor(id) === id && !isKnownHeader(id) && !LANE_PREFIX.test(id) && splitHeader(id).name === id;
  return isPlain ? id : `${mark} ${exactly(id)}`;
}

/** Writes a point in time as a date wherever that reads back as exactly the same time. */
function timeWriter(instance: Instance): (time: number | undefined, edge?: DayEdge) => Cell {
  const timeline = timelineOf(instance);
  const known = new Map<string, Cell>();
  return (time, edge = 'start') => {
    if (time === undefined || !(timeline ?? instance.settings?.serialDates)) return time;
    // With its unit, a time such as 46447 is not taken for a serial date, nor 271115 for a date in some other code.
    const number =
      dateOfNumber(time) || (instance.settings?.serialDates && time >= LEAST_DATE_CODE)
        ? `${time} ${instance.timeUnit ?? 'hours'}`
        : time;
    const cell = known.get(edge + time) ?? (timeline && dateCell(timeline, time, edge)) ?? number;
    known.set(edge + time, cell);
    return cell;
  };
}

function dateCell(timeline: Timeline, time: number, edge: DayEdge): Cell {
  const moment = timeline.dateOf(time);
  if (!(moment.year > 1900 && moment.year < 9999)) return undefined;
  const clock = moment.toISO({ includeOffset: false, suppressMilliseconds: true, suppressSeconds: true }) ?? '';
  if (clock.endsWith('T00:00')) {
    const date = (edge === 'end' ? moment.minus({ days: 1 }) : moment).toISODate() ?? '';
    if (timeline.timeOf(date, edge) === time) return { date };
  } else if (timeline.timeOf(clock) === time) return { date: clock };
  // The hour that comes twice when the clocks go back needs its offset, which only text can hold.
  const withOffset = moment.toISO({ suppressMilliseconds: true }) ?? '';
  return timeline.timeOf(withOffset) === time ? withOffset : undefined;
}
