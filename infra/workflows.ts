import { Duration, RemovalPolicy, Stack, Validations } from 'aws-cdk-lib';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { LogGroup, type RetentionDays } from 'aws-cdk-lib/aws-logs';
import * as sfn from 'aws-cdk-lib/aws-stepfunctions';
import { LambdaInvoke } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import { Construct } from 'constructs';
import type { Functions } from './functions.js';
import type { Settings } from './settings.js';

const { Condition, JsonPath } = sfn;

/** A throttled call waits for a place, over an hour on average before it gives up. */
const WHEN_THROTTLED: sfn.RetryProps = {
  errors: ['Lambda.TooManyRequestsException'],
  interval: Duration.seconds(4),
  backoffRate: 3,
  maxDelay: Duration.minutes(25),
  maxAttempts: 10,
  jitterStrategy: sfn.JitterType.FULL,
};
/** These would come out the same again. */
const WHEN_HOPELESS: sfn.RetryProps = { errors: ['AllAttemptsFailedError', 'InputError'], maxAttempts: 0 };
const WHEN_CRASHED: sfn.RetryProps = { errors: [sfn.Errors.ALL], interval: Duration.seconds(2), maxAttempts: 3 };

const SPARE_HOURS = 6;
const NIGHTLY_POLL_SECONDS = 15;

/** One run: prepare, attempts side by side, compare, publish. Its state holds a job's name and no more. */
export function createRunWorkflow(
  parent: Construct,
  functions: Functions,
  settings: Settings,
  logRetention: RetentionDays,
): sfn.StateMachine {
  const scope = new Construct(parent, 'Run');
  const job = JsonPath.objectAt('$.job');
  const stateMachine = JsonPath.stateMachineId;

  const failed = new sfn.Fail(scope, 'Failed', { errorPath: '$.error.Error', causePath: '$.error.Cause' });
  const error = JsonPath.objectAt('$.error');
  const abandon = call(scope, 'Abandon', functions.abandon, { job, error, stateMachine }).next(failed);
  const step = (...args: [id: string, lambda: IFunction, payload: object, output?: object]): sfn.TaskStateBase =>
    call(scope, ...args).addCatch(abandon, { resultPath: '$.error' });

  const prepare = step('Prepare', functions.prepare, { job }, { resultPath: '$.prepared' });
  const attempts = new sfn.Map(scope, 'Attempts', {
    itemsPath: '$.prepared.tasks',
    itemSelector: { job, task: JsonPath.numberAt('$$.Map.Item.Value') },
    maxConcurrency: settings.attemptsAtOnce,
    resultPath: '$.attempts',
  }).itemProcessor(oneAttempt(scope, functions.attempt));
  const compare = step('Compare', functions.compare, { job, attempts: JsonPath.objectAt('$.attempts') });
  const hasResults = JsonPath.objectAt('$.prepared.hasTasks');
  const publish = step('Publish', functions.publish, { job, hasResults, stateMachine });

  prepare.next(
    new sfn.Choice(scope, 'Anything to search?')
      .when(Condition.booleanEquals('$.prepared.hasTasks', true), attempts.next(compare).next(publish))
      .otherwise(publish),
  );
  const gather = new sfn.Wait(scope, 'Gather changes', {
    time: sfn.WaitTime.duration(Duration.seconds(settings.mergeSeconds)),
  });
  const pace = new sfn.Wait(scope, 'Keep replans apart', { time: sfn.WaitTime.timestampPath('$.notBefore') });
  const start = new sfn.Choice(scope, 'Replan?')
    .when(Condition.isPresent('$.notBefore'), pace.next(gather))
    .when(Condition.stringEquals('$.job.kind', 'replan'), gather.next(prepare))
    .otherwise(prepare);

  // Long enough for all the search that the caps allow, should it be one attempt or be throttled into single file.
  const seconds = Math.ceil(Math.max(settings.maxRunSeconds, settings.maxStudySeconds)) + SPARE_HOURS * 3600;
  return stateMachineOf(scope, start, Duration.seconds(seconds), logRetention);
}

/** Calls the function until the attempt is over. A failure ends this item alone, and passes on just the error's name. */
function oneAttempt(scope: Construct, lambda: IFunction): sfn.IChainable {
  const payload = { job: JsonPath.objectAt('$.job'), task: JsonPath.numberAt('$.task') };
  const attempt = call(scope, 'Attempt', lambda, payload, { resultPath: '$.attempt' });
  const lost = new sfn.Pass(scope, 'Attempt failed', { parameters: { error: JsonPath.stringAt('$.Error') } });
  return attempt
    .addCatch(lost)
    .next(
      new sfn.Choice(scope, 'Budget left?')
        .when(Condition.booleanEquals('$.attempt.finished', false), attempt)
        .otherwise(new sfn.Succeed(scope, 'Attempt done', { outputPath: '$.attempt' })),
    );
}

/** Walks through the networks, a few at a time. The replans themselves are executions of the run workflow. */
export function createNightlyWorkflow(
  parent: Construct,
  functions: Functions,
  logRetention: RetentionDays,
): sfn.StateMachine {
  const scope = new Construct(parent, 'NightlyRound');
  const payload = { round: JsonPath.objectAt('$'), stateMachine: JsonPath.stateMachineId };
  const advance = call(scope, 'Advance', functions.nightly, payload, {});
  const wait = new sfn.Wait(scope, 'Let them run', {
    time: sfn.WaitTime.duration(Duration.seconds(NIGHTLY_POLL_SECONDS)),
  });
  const definition = advance.next(
    new sfn.Choice(scope, 'Networks left?')
      .when(Condition.booleanEquals('$.finished', false), wait.next(advance))
      .otherwise(new sfn.Succeed(scope, 'Round done')),
  );
  return stateMachineOf(scope, definition, Duration.days(1), logRetention);
}

function call(
  scope: Construct,
  id: string,
  lambdaFunction: IFunction,
  payload: object,
  output: { resultPath?: string } = { resultPath: JsonPath.DISCARD },
): sfn.TaskStateBase {
  return new LambdaInvoke(scope, id, {
    lambdaFunction,
    payload: sfn.TaskInput.fromObject(payload),
    payloadResponseOnly: true,
    retryOnServiceExceptions: false,
    ...output,
  })
    .addRetry(WHEN_THROTTLED)
    .addRetry(WHEN_HOPELESS)
    .addRetry(WHEN_CRASHED);
}

function stateMachineOf(
  scope: Construct,
  definition: sfn.IChainable,
  timeout: Duration,
  retention: RetentionDays,
): sfn.StateMachine {
  const policies = { retention, removalPolicy: RemovalPolicy.DESTROY };
  // A stack that logged here before it was upgraded would lose those logs if this group left the template.
  new LogGroup(scope, 'Logs', policies);
  // With any other prefix, each group takes up room in one small resource policy that the whole account shares.
  const logGroupName = `/aws/vendedlogs/states/${Stack.of(scope).stackName}-${scope.node.id}-${scope.node.addr}`;
  const destination = new LogGroup(scope, 'VendedLogs', { ...policies, logGroupName });
  const machine = new sfn.StateMachine(scope, 'StateMachine', {
    definitionBody: sfn.DefinitionBody.fromChainable(definition),
    timeout,
    logs: { destination, level: sfn.LogLevel.ALL },
  });
  Validations.of(machine).acknowledge(
    { id: 'AwsSolutions-SF2', reason: 'The execution history times each step already, and they call only S3.' },
    {
      id: 'AwsSolutions-IAM5',
      reason: 'The actions that set up log delivery take no resource, and the CDK grants a function with its versions.',
    },
  );
  return machine;
}
