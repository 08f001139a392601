import { z } from 'zod';
import { publishJob } from '../../shared/cloud/steps/publish.js';
import { connect } from '../support/aws.js';
import { aboutJob, taskSchema } from '../support/events.js';
import { handle } from '../support/observe.js';

export const handler = handle(
  taskSchema.extend({ hasResults: z.boolean(), stateMachine: z.string() }),
  aboutJob,
  ({ job, hasResults, stateMachine }) => publishJob(connect(stateMachine), job, hasResults),
);
