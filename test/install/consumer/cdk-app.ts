// A CDK app written for release 1.0, which uses every setting and member. It must compile and run as it is.
import assert from 'node:assert/strict';
import { App, CfnOutput, Stack } from 'aws-cdk-lib';
import { AccountRootPrincipal, Role } from 'aws-cdk-lib/aws-iam';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { Dueline, type DuelineProps, type DuelineSettings } from 'dueline/cdk';

const settings: DuelineSettings = {
  search: { algorithms: ['vns'], runs: 2, timeLimit: 5, seed: 3 },
  replan: { freeze: 4, changePenalty: 1, keepDeliveredDays: 7 },
  maxRunSeconds: 600,
  maxStudySeconds: 3600,
  attemptsAtOnce: 2,
  mergeSeconds: 10,
  attemptMemoryMb: 2048,
  stepMemoryMb: 2048,
  uploadUrl: true,
  nightly: { enabled: true, time: '05:00', timeZone: 'Europe/Berlin', effort: 2, networksAtOnce: 2 },
};

const app = new App({ outdir: 'cdk.out' });
const stack = new Stack(app, 'Planning');
const props: DuelineProps = {
  ...settings,
  logRetention: RetentionDays.ONE_WEEK,
  alarmTopic: new Topic(stack, 'Alarms'),
  accessLogsBucket: new Bucket(stack, 'Logs'),
};
const dueline = new Dueline(stack, 'Dueline', props);
dueline.grantUse(new Role(stack, 'Planner', { assumedBy: new AccountRootPrincipal() }));
[
  dueline.bucket.bucketName,
  dueline.bus.eventBusName,
  dueline.uploadUrl?.url ?? '',
  dueline.stateMachine.stateMachineArn,
  dueline.nightlyStateMachine.stateMachineArn,
  dueline.failedEvents.queueUrl,
  dueline.alarms[0].alarmName,
].forEach((value, index) => new CfnOutput(stack, `Output${index}`, { value }));

const [{ template, assets }] = app.synth().stacks;
assert.match(JSON.stringify(template), /AWS::StepFunctions::StateMachine/);
assert.ok(assets.every(({ packaging }) => packaging !== 'container-image'));

// A new logical id would replace the bucket or the bus of a deployed stack.
const kept = Object.keys(template.Resources).filter((id) => /^Dueline(Bucket|Bus)[0-9A-F]{8}$/.test(id));
assert.deepEqual(kept.sort(), ['DuelineBucket0F671297', 'DuelineBusDC128A9F']);
