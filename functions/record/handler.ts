import { z } from 'zod';
import { EVENTS } from '../../shared/cloud/cloud.js';
import { recordEvent } from '../../shared/cloud/intake/record.js';
import { changeIdSchema, REQUEST_KINDS } from '../../shared/cloud/intake/requests.js';
import { connect } from '../support/aws.js';
import { timeSchema } from '../support/events.js';
import { handle } from '../support/observe.js';

const TYPES = REQUEST_KINDS.map((kind) => EVENTS[kind]);

/** Only the envelope: a fault in `detail` is the sender's, who gets a receipt for it. */
const eventSchema = z.object({
  id: changeIdSchema,
  time: timeSchema,
  'detail-type': z.enum(TYPES),
  detail: z.unknown(),
});

export const handler = handle(
  eventSchema,
  ({ id }) => ({ eventId: id }),
  ({ id, time, 'detail-type': type, detail }) =>
    recordEvent(connect(), { kind: REQUEST_KINDS[TYPES.indexOf(type)], id, time, detail }),
);
