import { z } from 'zod';
import { isSpan } from '../time/spans.js';

const header = z.string();
const columnsSchema = z
  .strictObject({
    id: header,
    customer: header,
    demand: header,
    due: header,
    weight: header,
    release: header,
    plants: header,
    centers: header,
    product: header,
    line: header,
    unit: header,
    shipped: header,
    status: header,
  })
  .partial();
export const ORDER_FIELDS = columnsSchema.keyof().options;

/** How to read spreadsheets where the file itself does not say. */
export const readSettingsSchema = z
  .strictObject({
    /** The header, or letter, of the column that holds each field. An empty one says that there is no such column. */
    columns: columnsSchema,
    /** By header: the values, as a list or with commas between them, of the only rows that are read. */
    where: z.record(z.string().min(1), z.union([z.array(z.string()).min(1), z.string()])),
    /** Reads also the rows that a filter hides, or that their status says are closed. */
    allRows: z.boolean(),
    /** Whether an order book gives what is still to be shipped, or each order's total, whatever its header says. */
    quantityIs: z.enum(['open', 'total']),
    /** For an export with no due dates: each order is due this long after its date. A span, such as `14d`. */
    dueAfter: z.union([z.number().min(0), z.string().refine(isSpan, 'must be a span such as "8h" or "14d"')]),
    /** Plans what can be planned, and lists the rest, where it would otherwise refuse all. */
    setAside: z.boolean(),
    dateOrder: z.enum(['day-first', 'month-first']),
    decimalMark: z.enum(['point', 'comma']),
    /** Whether a bare number such as 46447 is a spreadsheet's date, or a time after the start. */
    serialDates: z.boolean(),
    /** The code page of files that are not Unicode. */
    encoding: z.string().min(1),
  })
  .partial();
export type ReadSettings = z.infer<typeof readSettingsSchema>;
