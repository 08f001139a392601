import type { EventBus } from 'aws-cdk-lib/aws-events';
import type { Bucket } from 'aws-cdk-lib/aws-s3';
import type { Queue } from 'aws-cdk-lib/aws-sqs';
import type { StateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import type { Construct } from 'constructs';

/** The construct, as its triggers and alarms see it. */
export interface Resources extends Construct {
  readonly bucket: Bucket;
  readonly bus: EventBus;
  readonly stateMachine: StateMachine;
  readonly nightlyStateMachine: StateMachine;
  readonly failedEvents: Queue;
}
