import type { OrderBookSummary, SetAside } from '../../model/plan/input-notes.js';
import { figure } from '../figures.js';
import { html } from '../html/html.js';
import type { Section } from '../html/page.js';
import { type Column, table } from '../html/table.js';
import { describeOrderBook, describeSetAside } from '../input-wording.js';
import type { Facts } from './facts.js';
import { unlisted } from './parts.js';

const MOST_SET_ASIDE = 500;

export function setAsideSection({ report: { setAside = [], difference } }: Facts): Section | false {
  if (setAside.length === 0) return false;
  const columns: Column<SetAside>[] = [
    { header: 'Order', cell: ({ order = '–' }) => order },
    { header: 'Where', cell: ({ at }) => at },
    { header: 'Why', kind: 'wide', cell: ({ cause }) => cause },
  ];
  return {
    id: 'set-aside',
    title: 'Set aside',
    lead: html`<strong>${describeSetAside(setAside)}.</strong> The figures below leave
      ${setAside.length === 1 ? 'it' : 'them'} out.
      ${difference && 'An order that was in the plan before stays as it was.'}`,
    body: [table(columns, setAside.slice(0, MOST_SET_ASIDE), { foldAfter: 5 }), unlisted(setAside, MOST_SET_ASIDE)],
  };
}

export function orderBookSection({ report: { orderBook } }: Facts): Section | false {
  if (!orderBook) return false;
  const { columns, rowsUsed, rowsLeftOut } = orderBook;
  const fieldColumns: Column<OrderBookSummary['columns'][number]>[] = [
    { header: 'Field', cell: ({ field }) => field },
    { header: 'Read from', cell: ({ header }) => header },
    { header: 'Column', cell: ({ letter }) => letter },
  ];
  const rowColumns: Column<[what: string, rows: number]>[] = [
    { header: 'Rows', cell: ([what]) => what },
    { header: 'Count', kind: 'number', cell: ([, rows]) => figure(rows) },
  ];
  const leftOut = rowsLeftOut.map(({ reason, rows }): [string, number] => [`Left out: ${reason}`, rows]);
  return {
    id: 'order-book',
    title: 'Order book',
    lead: `${describeOrderBook(orderBook)}.`,
    body: html`<div class="pair">
      ${table(fieldColumns, columns)}${table(rowColumns, [['Used', rowsUsed], ...leftOut], { foldAfter: 8 })}
    </div>`,
  };
}
