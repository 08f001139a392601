import { Duration, Validations } from 'aws-cdk-lib';
import type { Alarm } from 'aws-cdk-lib/aws-cloudwatch';
import { EventBus } from 'aws-cdk-lib/aws-events';
import { Grant, type IGrantable, Policy, PolicyStatement } from 'aws-cdk-lib/aws-iam';
import { type FunctionUrl, FunctionUrlAuthType, type IFunction } from 'aws-cdk-lib/aws-lambda';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { Bucket, IBucket } from 'aws-cdk-lib/aws-s3';
import { type ITopic, Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import { Queue, QueueEncryption } from 'aws-cdk-lib/aws-sqs';
import type { StateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { FOLDERS } from '../shared/cloud/state/layout.js';
import { createAlarms } from './alarms.js';
import { createBucket } from './bucket.js';
import { createFunctions } from './functions.js';
import { type DuelineSettings, parseSettings } from './settings.js';
import { createRules, createSchedules } from './triggers.js';
import { createNightlyWorkflow, createRunWorkflow } from './workflows.js';

export type { DuelineSettings };

export interface DuelineProps extends DuelineSettings {
  /** The default is one month. */
  logRetention?: RetentionDays;
  /** Told of every alarm. */
  alarmTopic?: ITopic;
  accessLogsBucket?: IBucket;
}

/** The whole of dueline on AWS: put a file into the bucket's inbox/, and a plan comes back. */
export class Dueline extends Construct {
  readonly bucket: Bucket;
  /** Takes change events, and carries "Plan Published". */
  readonly bus: EventBus;
  /** Undefined where the setting `uploadUrl` is false. */
  readonly uploadUrl?: FunctionUrl;
  readonly stateMachine: StateMachine;
  readonly nightlyStateMachine: StateMachine;
  /** Events that could not be handled. */
  readonly failedEvents: Queue;
  /** Carries word to people: refusals, failures, rows set aside and orders that are newly late. */
  readonly noticeTopic: Topic;
  readonly alarms: Alarm[];

  constructor(scope: Construct, id: string, props: DuelineProps = {}) {
    super(scope, id);
    const { logRetention = RetentionDays.ONE_MONTH, alarmTopic, accessLogsBucket, ...given } = props;
    const settings = parseSettings(given);

    this.bucket = createBucket(this, settings, accessLogsBucket);
    this.bus = new EventBus(this, 'Bus');
    this.failedEvents = new Queue(this, 'FailedEvents', {
      encryption: QueueEncryption.SQS_MANAGED,
      enforceSSL: true,
      retentionPeriod: Duration.days(14),
    });
    Validations.of(this.failedEvents).acknowledge({
      id: 'AwsSolutions-SQS3',
      reason: 'This is the dead-letter queue.',
    });

    const functions = createFunctions(this, { bucket: this.bucket, bus: this.bus, settings, logRetention });
    if (settings.uploadUrl) this.uploadUrl = functions.upload.addFunctionUrl({ authType: FunctionUrlAuthType.AWS_IAM });
    this.stateMachine = createRunWorkflow(this, functions, settings, logRetention);
    this.nightlyStateMachine = createNightlyWorkflow(this, functions, logRetention);

    for (const lambda of [functions.ingest, functions.record, functions.nightly, functions.sweep]) {
      lambda.addEnvironment('DUELINE_STATE_MACHINE', this.stateMachine.stateMachineArn);
      this.stateMachine.grantStartExecution(lambda);
    }
    this.letRestart('StartNextRun', this.stateMachine, [functions.publish, functions.abandon]);
    this.letRestart('ContinueRound', this.nightlyStateMachine, [functions.nightly]);
    for (const lambda of [functions.publish, functions.abandon, functions.sweep]) this.bus.grantPutEventsTo(lambda);

    this.noticeTopic = new Topic(this, 'Notices', { displayName: 'dueline', enforceSSL: true });
    for (const address of new Set(settings.notifyEmails))
      this.noticeTopic.addSubscription(new EmailSubscription(address));
    functions.notify.addEnvironment('DUELINE_TOPIC', this.noticeTopic.topicArn);
    this.noticeTopic.grantPublish(functions.notify);

    createRules(this, functions);
    createSchedules(this, functions, settings.nightly);
    this.alarms = createAlarms(this, functions, alarmTopic);
  }

  /** Allows all that `dueline upload`, `send`, `rollback`, `status` and `download` do, and posting to the upload URL. */
  grantUse(grantee: IGrantable): void {
    const allow = (action: string, resourceArns: string[]): Grant =>
      Grant.addToPrincipal({ grantee, actions: [action], resourceArns });
    const objects = (...folders: string[]): string[] =>
      folders.map((folder) => this.bucket.arnForObjects(`${folder}*`));
    allow('s3:PutObject', objects(FOLDERS.inbox));
    allow('s3:GetObject', objects(FOLDERS.runs, FOLDERS.plans, FOLDERS.receipts));
    allow('s3:ListBucket', [this.bucket.bucketArn]);
    this.bus.grantPutEventsTo(grantee);
    this.uploadUrl?.grantInvokeUrl(grantee);
  }

  /** In a policy of its own: a function waits for its default policy, and the state machine for the function. */
  private letRestart(id: string, { stateMachineArn }: StateMachine, functions: IFunction[]): void {
    new Policy(this, id, {
      roles: functions.flatMap(({ role }) => role ?? []),
      statements: [new PolicyStatement({ actions: ['states:StartExecution'], resources: [stateMachineArn] })],
    });
  }
}
