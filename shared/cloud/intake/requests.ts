import { z } from 'zod';
import { parseChanges } from '../../model/change/change.js';
import { LIMITS } from '../../model/limits.js';
import { parseShape } from '../../model/shape.js';
import type { ChangeRecord } from '../state/documents.js';
import { parseName } from '../state/layout.js';

/** What a sender may ask for on the bus. */
export const REQUEST_KINDS = ['changes', 'rollback', 'retire'] as const;
export type RequestKind = (typeof REQUEST_KINDS)[number];

export const changeIdSchema = z.string().regex(/^\w[\w.-]{0,99}$/, 'must be 1 to 100 letters, digits, "_", "." or "-"');

const retireSchema = z.strictObject({
  version: z.literal(1).optional(),
  name: z.string(),
  /** The sender's own id. An event that repeats one is ignored, so sending again is safe. */
  id: changeIdSchema.optional(),
  /** Of two events in one second, the one with the lower number takes effect first. */
  sequence: z.number().min(0).optional(),
});
const replanSchema = retireSchema.extend({ now: z.number().min(0).max(LIMITS.time).optional() });
const SCHEMAS = {
  changes: replanSchema.extend({ changes: z.unknown() }),
  rollback: replanSchema.extend({ runId: changeIdSchema }),
  retire: retireSchema,
};

type Request<Record = ChangeRecord> = Record extends { kind: RequestKind }
  ? Omit<Record, 'version' | 'name' | 'id' | 'time' | 'recordedAt'>
  : never;

/** What the `detail` of an event asks for. Throws an InputError with every fault. */
export function parseDetail(kind: RequestKind, detail: unknown): Request {
  const parse = <Detail extends { name: string }>(schema: z.ZodType<Detail>): Detail => {
    const parsed = parseShape(schema, detail, 'detail');
    parseName(parsed.name);
    return parsed;
  };
  if (kind === 'retire') return { kind, sequence: parse(SCHEMAS.retire).sequence };
  if (kind === 'rollback') {
    const { sequence, now, runId } = parse(SCHEMAS.rollback);
    return { kind, sequence, now, runId };
  }
  const { sequence, now, changes } = parse(SCHEMAS.changes);
  return { kind, sequence, now, changes: parseChanges(changes, 'detail.changes') };
}
