import { z } from 'zod';
import { type Job, RUN_KINDS } from '../../shared/cloud/state/documents.js';

/** What every task of the state machine is given. */
export const taskSchema = z.object({ job: z.object({ kind: z.enum(RUN_KINDS), name: z.string(), runId: z.string() }) });

export const aboutJob = ({ job }: { job: Job }): Job => job;

/** The time of an event, in one spelling. */
export const timeSchema = z.iso.datetime({ offset: true }).transform((time) => new Date(time).toISOString());
