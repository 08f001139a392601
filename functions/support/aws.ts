import { ExecutionAlreadyExists, SFNClient, StartExecutionCommand } from '@aws-sdk/client-sfn';
import { type Cloud, EVENTS, type StackSettings } from '../../shared/cloud/cloud.js';
import type { PlanPublished } from '../../shared/cloud/state/documents.js';
import { EventBus } from '../../shared/cloud/event-bus.js';
import { executionName } from '../../shared/cloud/state/layout.js';
import { CLIENT_OPTIONS } from '../../shared/storage/client-options.js';
import { S3Bucket } from '../../shared/storage/s3-bucket.js';
import { count } from './observe.js';

export function environment(name: string): string {
  const value = process.env[name];
  if (value === undefined) throw new Error(`${name} is not set`);
  return value;
}

export const bucket = new S3Bucket(environment('DUELINE_BUCKET'));
const stepFunctions = new SFNClient(CLIENT_OPTIONS);
const bus = new EventBus(environment('DUELINE_BUS'));

/**
 * The stack, as the steps see it. The state machine tells its own functions its ARN: to have it in their
 * environment would make each wait for the other to be created.
 */
export function connect(stateMachine = process.env.DUELINE_STATE_MACHINE): Cloud {
  return {
    bucket,
    settings: JSON.parse(environment('DUELINE_SETTINGS')) as StackSettings,
    // Only the very same input makes a second start harmless, so the order of the fields is fixed here.
    start: ({ kind, name, runId }, notBefore) =>
      startOnce(stateMachine, executionName({ name, runId }), { job: { kind, name, runId }, notBefore }),
    async announce({ version, name, runId, results, objective, revision }) {
      const detail: PlanPublished = { version, name, runId, bucket: bucket.name, results, objective, revision };
      await bus.emit(EVENTS.published, detail);
      count('PlansPublished');
    },
  };
}

/** Resolves to false if the execution of this name has ended. While it runs, starting it again does nothing. */
export async function startOnce(stateMachineArn: string | undefined, name: string, input: object): Promise<boolean> {
  try {
    await stepFunctions.send(new StartExecutionCommand({ stateMachineArn, name, input: JSON.stringify(input) }));
    return true;
  } catch (error) {
    if (error instanceof ExecutionAlreadyExists) return false;
    throw error;
  }
}
