import { z } from 'zod';
import { isSpan } from '../time/spans.js';

const header = z.string();
const aliases = z.record(z.string().min(1), z.string().min(1));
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
    cancelled: header,
    factor: header,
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
    /** By header: the values of rows that are no open orders, besides those that a status or `where` leaves out. */
    leaveOut: z.record(z.string().min(1), z.array(z.string())),
    /** By a name that the network does not list: the listed customer or product that it stands for, in place of `*`. */
    customerAliases: aliases,
    productAliases: aliases,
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

/** The settings that an answer to a question may store. */
export const readingChangeSchema = readSettingsSchema.pick({
  columns: true,
  quantityIs: true,
  leaveOut: true,
  customerAliases: true,
  productAliases: true,
});
export type ReadingChange = z.infer<typeof readingChangeSchema>;

/** The settings with the entries of a change among their own. Values to leave out add up, and an empty list ends them. */
export function withReading<Settings extends ReadingChange>(settings: Settings, change: ReadingChange): Settings {
  const merged = { ...settings, ...(change.quantityIs && { quantityIs: change.quantityIs }) };
  for (const key of ['columns', 'customerAliases', 'productAliases'] as const)
    if (change[key]) Object.assign(merged, { [key]: { ...settings[key], ...change[key] } });
  if (!change.leaveOut) return merged;
  const lists = new Map(Object.entries(settings.leaveOut ?? {}));
  for (const [name, values] of Object.entries(change.leaveOut))
    if (values.length === 0) lists.delete(name);
    else lists.set(name, [...new Set([...(lists.get(name) ?? []), ...values])]);
  return { ...merged, leaveOut: Object.fromEntries(lists) };
}
