import { Logger } from '@aws-lambda-powertools/logger';
import { Metrics, MetricUnit } from '@aws-lambda-powertools/metrics';
import type { Context } from 'aws-lambda';
import { z } from 'zod';
import type { Metric } from '../../shared/cloud/cloud.js';
import { inert } from '../../shared/model/faults.js';

export const logger = new Logger({ jsonReplacerFn: (_, value) => (typeof value === 'string' ? inert(value) : value) });
const metrics = new Metrics();

export function count(metric: Metric, value = 1): void {
  metrics.singleMetric().addMetric(metric, MetricUnit.Count, value);
}

/** A Lambda handler that checks its event, and logs how each call ended. `about` picks what the log lines carry. */
export function handle<Event, Answer>(
  schema: z.ZodType<Event>,
  about: (event: Event) => object,
  work: (event: Event, context: Context) => Promise<Answer>,
): (event: unknown, context: Context) => Promise<Answer> {
  return async (payload, context) => {
    logger.addContext(context);
    let keys = {};
    try {
      const event = schema.parse(payload);
      keys = about(event);
      const answer = await work(event, context);
      logger.info('Handled', keys);
      return answer;
    } catch (error) {
      logger.error('Failed', { ...keys, error });
      throw error;
    }
  };
}

/** A handler that a schedule calls, with nothing to tell it. */
export function handleSchedule(work: (context: Context) => Promise<void>): ReturnType<typeof handle> {
  return handle(
    z.unknown(),
    () => ({}),
    (_, context) => work(context),
  );
}
