import { z } from 'zod';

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
  })
  .partial();
export const ORDER_FIELDS = columnsSchema.keyof().options;

/** How to read spreadsheets where the file itself does not say. */
export const readSettingsSchema = z
  .strictObject({
    /** The header under which an order book holds each field. An empty one says that it has no such column. */
    columns: columnsSchema,
    dateOrder: z.enum(['day-first', 'month-first']),
    decimalMark: z.enum(['point', 'comma']),
    /** Whether a bare number such as 46447 is a spreadsheet's date, or a time after the start. */
    serialDates: z.boolean(),
    /** The code page of files that are not Unicode. */
    encoding: z.string().min(1),
  })
  .partial();
export type ReadSettings = z.infer<typeof readSettingsSchema>;
