import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { stampOf } from '../../shared/cloud/state/layout.js';
import { advanceRound } from '../../shared/cloud/upkeep/nightly.js';
import { connect, startOnce } from '../support/aws.js';
import { timeSchema } from '../support/events.js';
import { count, handle, logger } from '../support/observe.js';

/** After so many calls a new execution takes over, long before this one's history is full. */
const CALLS_PER_EXECUTION = 500;

const eventSchema = z.object({
  stateMachine: z.string(),
  /** The schedule gives only `time`, and a start by hand need not. The rest is this function's last answer. */
  round: z.object({
    time: timeSchema.default(() => new Date().toISOString()),
    after: z.string().optional(),
    running: z.array(z.object({ name: z.string(), until: z.number() })).default([]),
    calls: z.int().default(0),
    /** Each execution draws its own, so a round that is started again finds no name taken. */
    successor: z.string().default(() => randomUUID()),
  }),
});

export const handler = handle(
  eventSchema,
  ({ round }) => round,
  async ({ stateMachine, round: before }) => {
    const { round, finished, skipped } = await advanceRound(connect(), before);
    for (const network of skipped) logger.error('Skipped a network', network);
    count('NetworksSkipped', skipped.length);

    const next = { ...round, calls: before.calls + 1 };
    const handsOver = !finished && next.calls % CALLS_PER_EXECUTION === 0;
    if (handsOver) await startOnce(stateMachine, `nightly-${stampOf(round.time)}-${before.successor}`, next);
    return { ...next, successor: before.successor, finished: finished || handsOver };
  },
);
