import { z } from 'zod';
import { ingestUpload } from '../../shared/cloud/intake/ingest.js';
import { connect } from '../support/aws.js';
import { timeSchema } from '../support/events.js';
import { handle } from '../support/observe.js';
import { STEPS } from '../support/steps.js';

/** S3's "Object Created" event, by way of EventBridge. */
const eventSchema = z.object({
  time: timeSchema,
  detail: z.object({
    object: z.object({
      key: z.string(),
      size: z.number().default(0),
      etag: z.string(),
      'version-id': z.string().optional(),
      sequencer: z.hex().min(1),
    }),
  }),
});

export const handler = handle(
  eventSchema,
  ({ detail }) => ({ key: detail.object.key }),
  ({ time, detail }) => {
    const { 'version-id': versionId, ...object } = detail.object;
    return ingestUpload(connect(), { ...object, versionId, time }, STEPS);
  },
);
