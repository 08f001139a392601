import { Duration, TimeZone, Validations } from 'aws-cdk-lib';
import { type EventPattern, type IEventBus, Rule } from 'aws-cdk-lib/aws-events';
import { LambdaFunction } from 'aws-cdk-lib/aws-events-targets';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { Function as Lambda } from 'aws-cdk-lib/aws-lambda';
import { SqsDestination } from 'aws-cdk-lib/aws-lambda-destinations';
import { ContextAttribute, Schedule, ScheduleExpression, ScheduleTargetInput } from 'aws-cdk-lib/aws-scheduler';
import { LambdaInvoke, StepFunctionsStartExecution } from 'aws-cdk-lib/aws-scheduler-targets';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { EVENTS, UPKEEP_MINUTES } from '../shared/cloud/cloud.js';
import { FOLDERS } from '../shared/cloud/state/layout.js';
import type { Functions } from './functions.js';
import type { Resources } from './resources.js';
import type { Settings } from './settings.js';

/** The three kinds of event that start a function. One that cannot be delivered, or handled, ends in the queue. */
export function createRules(dueline: Resources, { ingest, record, abandon }: Functions): void {
  const route = (id: string, lambda: Lambda, eventPattern: EventPattern, eventBus?: IEventBus): void => {
    const deadLetterQueue: IQueue = dueline.failedEvents;
    lambda.configureAsyncInvoke({ onFailure: new SqsDestination(deadLetterQueue) });
    new Rule(dueline, id, { eventBus, eventPattern, targets: [new LambdaFunction(lambda, { deadLetterQueue })] });
  };

  route('Uploads', ingest, {
    source: ['aws.s3'],
    detailType: ['Object Created'],
    detail: { bucket: { name: [dueline.bucket.bucketName] }, object: { key: [{ prefix: FOLDERS.inbox }] } },
  });
  route('Changes', record, { detailType: [EVENTS.changes, EVENTS.rollback, EVENTS.retire] }, dueline.bus);
  route('BrokenRuns', abandon, {
    source: ['aws.states'],
    detailType: ['Step Functions Execution Status Change'],
    detail: { stateMachineArn: [dueline.stateMachine.stateMachineArn], status: ['FAILED', 'TIMED_OUT', 'ABORTED'] },
  });
}

export function createSchedules(dueline: Resources, functions: Functions, nightly: Settings['nightly']): void {
  scheduleNightly(dueline, nightly);
  const often = Duration.minutes(UPKEEP_MINUTES);
  scheduleUpkeep(dueline, 'Sweeping', functions.sweep, often, 'take up what was lost or is stuck');
  scheduleUpkeep(dueline, 'Notifying', functions.notify, often, 'send word to people');
  if (functions.prune) scheduleUpkeep(dueline, 'Pruning', functions.prune, Duration.hours(6), 'delete old runs');
}

function scheduleUpkeep(dueline: Resources, id: string, lambda: Lambda, every: Duration, purpose: string): void {
  const scope = new Construct(dueline, id);
  const role = new Role(scope, 'ScheduleRole', {
    assumedBy: new ServicePrincipal('scheduler.amazonaws.com', {
      conditions: { StringEquals: { 'aws:SourceAccount': lambda.stack.account } },
    }),
  });
  new Schedule(scope, 'Schedule', {
    description: `dueline: ${purpose}`,
    schedule: ScheduleExpression.rate(every),
    target: new LambdaInvoke(lambda, { role, deadLetterQueue: dueline.failedEvents, maxEventAge: every }),
  });
  Validations.of(role).acknowledge({ id: 'AwsSolutions-IAM5', reason: 'The CDK grants a function with its versions.' });
}

function scheduleNightly(scope: Resources, { enabled, time, timeZone }: Settings['nightly']): void {
  const [hour, minute] = time.split(':').map((part) => String(Number(part)));
  new Schedule(scope, 'Schedule', {
    description: 'dueline: replan every network',
    enabled,
    schedule: ScheduleExpression.cron({ hour, minute, timeZone: TimeZone.of(timeZone) }),
    target: new StepFunctionsStartExecution(scope.nightlyStateMachine, {
      input: ScheduleTargetInput.fromObject({ time: ContextAttribute.scheduledTime }),
      deadLetterQueue: scope.failedEvents,
      maxEventAge: Duration.hours(2),
    }),
  });
}
