import { z } from 'zod';
import { understoodOrderSchema } from '../instance/instance-schema.js';
import { lotSchema } from '../plan/lot.js';
import { readingChangeSchema } from '../settings/read-settings.js';
import { questionSchema } from './question.js';

const report = { at: z.number(), source: z.string() };
const atPlant = { plant: z.string(), units: z.number() };

/** Units of a call-off that one order of the plan has, or had. */
const shareSchema = z.strictObject({
  id: z.string(),
  units: z.number(),
  /** They have been shipped and have left the plan: when, from where, and the due date that they had then. */
  closed: z.strictObject({ at: z.number(), center: z.string().optional(), due: z.number().optional() }).optional(),
});

/** So many units by a date: a row of an export, or a line of an order that came another way. */
const callOffSchema = z.strictObject({
  /** Counted within its order. */
  id: z.int(),
  line: z.string().optional(),
  product: z.string().optional(),
  /** All that is wanted, with what has been shipped since the ledger has known it. */
  units: z.number(),
  due: z.number(),
  /** The part with which its open units are packed. The default is the order number. */
  part: z.string().optional(),
  /** Left out where its part has all of its units. */
  shares: z.array(shareSchema).optional(),
  /** Units that will not be made, because the line is done and ships short. */
  short: z.number().optional(),
  /** The latest report of its units shipped. */
  shipped: z
    .strictObject({
      units: z.number(),
      ...report,
      /** It rests only on the row having gone from the export. */
      isPresumed: z.literal(true).optional(),
      /** It is a share of a total for several call-offs, which did not say whose units were lacking. */
      isGuessed: z.literal(true).optional(),
    })
    .optional(),
  /** Its units that the last export showed as shipped. */
  posted: z.number().optional(),
  /** What an export's column of shipped units counts from before the ledger knew it. */
  shippedBefore: z.number().optional(),
  /** `export` once one has listed it, and `change` while only a change has. Neither, where the instance had it. */
  origin: z.enum(['export', 'change']).optional(),
  /** Since when it is cancelled, or gone from the export. */
  missingSince: z.number().optional(),
});

/** A total so far. It is assumed from the plan, unless it says when and where it was reported. */
const balance = { units: z.number(), reported: z.strictObject(report).optional() };

/** What is made and shipped of one product of an order. One with nothing to say is left out. */
const accountSchema = z
  .strictObject({
    product: z.string(),
    made: z.array(z.strictObject({ plant: z.string(), ...balance })),
    shipped: z.strictObject(balance),
    /** Of the units made, those that have been shipped and have left the plan. */
    closed: z.array(z.strictObject(atPlant)),
    /** Of the units made, those that only a report of their shipment tells of. */
    implied: z.array(z.strictObject(atPlant)),
    /** Units that were made for one call-off have gone to another. */
    isPooled: z.literal(true),
  })
  .partial();

const orderSchema = z.strictObject({
  number: z.string(),
  /** Other ids under which it was known. */
  aliases: z.array(z.string()).optional(),
  callOffs: z.array(callOffSchema),
  accounts: z.array(accountSchema).optional(),
  /** Made units that no call-off wants now, by the center that they were made for. */
  surplus: z.array(z.strictObject({ center: z.string(), lots: z.array(lotSchema) })).optional(),
  /** Its parts that have left the plan and may come back, with their routes and weights. */
  parts: z.array(understoodOrderSchema).optional(),
});

const subjectSchema = z
  .strictObject({
    order: z.string(),
    product: z.string(),
    callOff: z.int(),
    plant: z.string(),
    /** A column, a value or a name in the export. */
    topic: z.string(),
    /** Tells one doubt of a kind from the next on the same subject. */
    occasion: z.string(),
  })
  .partial();

/** What is wanted, made and shipped of each order. The plan's parts and rests are worked out from it. */
export const ledgerSchema = z.strictObject({
  version: z.literal(1),
  orders: z.array(orderSchema),
  /** An answered one stays while its doubt does, so that it is not asked again. */
  questions: z
    .array(questionSchema.extend({ subject: subjectSchema, isAnswered: z.literal(true).optional() }))
    .optional(),
  /** How many questions have been asked so far. */
  asked: z.int().optional(),
  /** What answers have said of how to read exports. It outlives a new network. */
  reading: readingChangeSchema.optional(),
  /** The last export: a digest of its rows, when it was taken, and the date that it stated. */
  lastExport: z
    .strictObject({
      digest: z.string(),
      at: z.number(),
      asOf: z.strictObject({ from: z.number(), to: z.number() }).optional(),
    })
    .optional(),
  /** The latest progress sheets, and when each was last taken. */
  sheets: z.array(z.strictObject({ digest: z.string(), at: z.number() })).optional(),
});

export type StoredLedger = z.infer<typeof ledgerSchema>;
export type StoredOrder = z.infer<typeof orderSchema>;
export type StoredCallOff = z.infer<typeof callOffSchema>;
export type StoredQuestion = NonNullable<StoredLedger['questions']>[number];
export type Account = z.infer<typeof accountSchema>;
export type Share = z.infer<typeof shareSchema>;
export type Subject = z.infer<typeof subjectSchema>;

/** The units that a call-off asks for now. */
export function wantedOf({ units, short = 0, missingSince }: StoredCallOff): number {
  return missingSince === undefined ? Math.max(0, units - short) : 0;
}

export function sharesOf(callOff: StoredCallOff, orderNumber: string): Share[] {
  const units = wantedOf(callOff);
  return callOff.shares ?? (units > 0 ? [{ id: callOff.part ?? orderNumber, units }] : []);
}

export function accountOf({ accounts }: Pick<StoredOrder, 'accounts'>, product: string | undefined): Account {
  return accounts?.find((account) => account.product === product) ?? {};
}

export function unitsAt(figures: readonly { plant: string; units: number }[] | undefined, plant: string): number {
  return figures?.find((figure) => figure.plant === plant)?.units ?? 0;
}

/** The ids that an order of the ledger goes by, other than its number. */
export function otherIdsOf({ number, aliases = [], callOffs }: StoredOrder): string[] {
  const ids = [...aliases];
  for (const { part = number, shares = [] } of callOffs) {
    if (part !== number) ids.push(part);
    for (const { id } of shares) if (id !== number && id !== part) ids.push(id);
  }
  return ids;
}

/** Looks up the order number of a part or a rest. */
export function orderNumberIn(ledger: StoredLedger | undefined): (id: string) => string {
  const numbers = new Map<string, string>();
  for (const order of ledger?.orders ?? []) for (const id of otherIdsOf(order)) numbers.set(id, order.number);
  return (id) => numbers.get(id) ?? id;
}
