import { z } from 'zod';
import { EVENTS } from '../../shared/cloud/cloud.js';
import { changeIdSchema, recordEvent } from '../../shared/cloud/intake/record.js';
import { connect } from '../support/aws.js';
import { timeSchema } from '../support/events.js';
import { handle } from '../support/observe.js';

/** Only the envelope: a fault in `detail` is the sender's, who gets a receipt for it. */
const eventSchema = z.object({
  id: changeIdSchema,
  time: timeSchema,
  'detail-type': z.enum([EVENTS.change, EVENTS.retire]),
  detail: z.unknown(),
});

export const handler = handle(
  eventSchema,
  ({ id }) => ({ eventId: id }),
  ({ id, time, 'detail-type': type, detail }) =>
    recordEvent(connect(), { kind: type === EVENTS.retire ? 'retire' : 'changes', id, time, detail }),
);
