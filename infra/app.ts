import { App, CfnOutput, Stack, Validations } from 'aws-cdk-lib';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { AwsSolutionsChecks } from 'cdk-nag';
import { Dueline } from './dueline.js';
import { parseSettings } from './settings.js';

const app = new App();
const text = (key: string): string | undefined => app.node.tryGetContext(key) as string | undefined;

// An object in cdk.json, and JSON text on the command line.
const given: unknown = app.node.tryGetContext('settings') ?? {};
const settings = parseSettings(typeof given === 'string' ? JSON.parse(given) : given);
const topicArn = text('alarmTopicArn');

const stack = new Stack(app, text('stackName') ?? 'Dueline', { description: 'dueline: supply chain planning' });
const alarmTopic = topicArn === undefined ? undefined : Topic.fromTopicArn(stack, 'AlarmTopic', topicArn);
const dueline = new Dueline(stack, 'Planner', { ...settings, alarmTopic });

const outputs = {
  Bucket: dueline.bucket.bucketName,
  Bus: dueline.bus.eventBusName,
  UploadUrl: dueline.uploadUrl?.url,
  StateMachine: dueline.stateMachine.stateMachineArn,
  NightlyStateMachine: dueline.nightlyStateMachine.stateMachineArn,
  Notices: dueline.noticeTopic.topicArn,
  FailedEvents: dueline.failedEvents.queueUrl,
};
for (const [name, value] of Object.entries(outputs)) if (value !== undefined) new CfnOutput(stack, name, { value });

Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
