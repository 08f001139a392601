import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import validateAsl from 'asl-validator';
import { afterAll, describe, expect, it } from 'vitest';
import { parseSettings } from '../../infra/settings.js';
import { allows, type Json, synthesize } from '../e2e/harness/template.js';
import { projectPath, readJsonFile } from '../support/cli.js';

const template = synthesize(
  { nightly: { time: '23:05', timeZone: 'Europe/Berlin' }, keepRunsDays: 30, notifyEmails: ['planner@example.com'] },
  { validate: true },
);
afterAll(() => rmSync(template.folder, { recursive: true }));

const [bucket] = template.all('S3::Bucket');
const functions = template.all('Lambda::Function');
const namesOf = (some: Json[]) => some.map(({ Description }) => Description.replace('dueline: ', '')).sort();
const whoMay = (action: string, key: string) =>
  namesOf(functions.filter(({ Role }) => allows(template, Role, action, `${bucket.arn}/${key}`)));

describe('the template', () => {
  it('is clean under cdk-nag', () => {
    expect(readJsonFile(template.folder, 'validation-report.json').pluginReports).toEqual([]);
  });

  it('has a private, encrypted, TLS-only, versioned bucket that outlives the stack', () => {
    expect(bucket).toMatchObject({
      DeletionPolicy: 'Retain',
      VersioningConfiguration: { Status: 'Enabled' },
      BucketEncryption: { ServerSideEncryptionConfiguration: [{}] },
    });
    expect(Object.values(bucket.PublicAccessBlockConfiguration)).toEqual([true, true, true, true]);
    expect(template.all('S3::BucketPolicy')[0].PolicyDocument.Statement).toMatchObject([
      { Effect: 'Deny', Condition: { Bool: { 'aws:SecureTransport': 'false' } } },
    ]);
  });

  it('expires nothing that a current plan needs', () => {
    const expiring = bucket.LifecycleConfiguration.Rules.filter(({ ExpirationInDays }: Json) => ExpirationInDays);
    expect(expiring.map(({ Prefix }: Json) => Prefix)).toEqual(['inbox/', 'work/', 'arrivals/']);
  });

  it('lets each function write and delete only where it must', () => {
    expect(whoMay('s3:PutObject', 'plans/a/current.json')).toEqual(['publish']);
    expect(whoMay('s3:PutObject', 'inbox/a.json')).toEqual(['upload']);
    expect(whoMay('s3:PutObject', 'runs/a/r/plan.json')).toEqual(['compare']);
    expect(whoMay('s3:PutObject', 'changes/a/c.json')).toEqual(['ingest', 'nightly', 'record', 'sweep']);
    expect(whoMay('s3:GetObject', 'inbox/a.json')).toEqual(['ingest', 'sweep', 'upload']);
    expect(whoMay('s3:DeleteObject', 'work/a/r/brief.json')).toEqual([]);
    expect(whoMay('s3:DeleteObject', 'plans/a/current.json')).toEqual([]);
    expect(whoMay('s3:DeleteObject', 'runs/a/r/plan.json')).toEqual(['prune']);
    expect(whoMay('s3:DeleteObject', 'notices/a/r.failed.json')).toEqual(['notify']);
    expect(whoMay('s3:PutObject', 'arrivals/a.json')).toEqual(['ingest', 'sweep']);
  });

  it('has one arm64 function for each handler, none with reserved concurrency, and logs that expire', () => {
    expect(namesOf(functions)).toEqual(readdirSync(projectPath('functions')).filter((name) => name !== 'support'));
    for (const lambda of functions) {
      expect(lambda.Architectures).toEqual(['arm64']);
      expect(lambda.ReservedConcurrentExecutions).toBeUndefined();
      expect(lambda.LoggingConfig.LogGroup).toBeDefined();
    }
    expect(new Set(template.all('Logs::LogGroup').map(({ RetentionInDays }) => RetentionInDays))).toEqual(
      new Set([30]),
    );
    expect(template.all('Lambda::Url')).toMatchObject([{ AuthType: 'AWS_IAM' }]);
  });

  it('keeps every event that cannot be delivered or handled', () => {
    const [{ arn }] = template.all('SQS::Queue');
    const targets = template.all('Events::Rule').flatMap(({ Targets }) => Targets);
    const scheduled = template.all('Scheduler::Schedule').map(({ Target }) => Target);
    for (const target of [...targets, ...scheduled]) expect(target.DeadLetterConfig).toEqual({ Arn: arn });
    expect(template.all('Lambda::EventInvokeConfig')).toMatchObject(
      targets.map(() => ({ DestinationConfig: { OnFailure: { Destination: arn } } })),
    );
  });

  it('has valid state machines, and a schedule in the time zone that was set', () => {
    const results = template
      .all('StepFunctions::StateMachine')
      .map(({ DefinitionString }) => validateAsl(JSON.parse(DefinitionString)).errors);
    expect(results).toEqual([[], []]);
    expect(template.all('Scheduler::Schedule')).toMatchObject([
      { ScheduleExpression: 'cron(5 23 * * ? *)', ScheduleExpressionTimezone: 'Europe/Berlin' },
      ...['5 minutes', '5 minutes', '6 hours'].map((rate) => ({ ScheduleExpression: `rate(${rate})` })),
    ]);
  });

  it('logs its state machines under /aws/vendedlogs/, and keeps the groups that they logged to before', () => {
    const groups = template.all('Logs::LogGroup');
    for (const { LoggingConfiguration } of template.all('StepFunctions::StateMachine')) {
      const { LogGroupArn } = LoggingConfiguration.Destinations[0].CloudWatchLogsLogGroup;
      expect(groups.find(({ arn }) => arn === LogGroupArn).LogGroupName).toMatch(/^\/aws\/vendedlogs\/states\//);
    }
    const unnamed = groups.filter(({ LogGroupName }) => !LogGroupName).map(({ id }) => id);
    expect(unnamed).toEqual(expect.arrayContaining(['PlannerRunLogsDBB1060A', 'PlannerNightlyRoundLogsF8D0A359']));
  });

  it('has the bucket and the bus of the first release, so that a redeploy replaces neither', () => {
    const [bus] = template.all('Events::EventBus');
    expect([bucket.id, bucket.BucketName]).toEqual(['PlannerBucket67B3598C', undefined]);
    expect([bus.id, bus.Name]).toEqual(['PlannerBusDEAA2765', 'DuelinePlannerBus08237BDE']);
  });

  it('has a topic for the addresses that were set, to which one function may publish', () => {
    const [{ arn }] = template.all('SNS::Topic');
    expect(template.all('SNS::Subscription')).toMatchObject([{ TopicArn: arn, Endpoint: 'planner@example.com' }]);
    expect(namesOf(functions.filter(({ Role }) => allows(template, Role, 'sns:Publish', arn)))).toEqual(['notify']);
  });

  it('has a section of the runbook for each alarm', () => {
    const runbook = readFileSync(projectPath('docs/operating.md'), 'utf8');
    const names = template.all('CloudWatch::Alarm').map(({ AlarmDescription }) => /"(\w+)"/.exec(AlarmDescription)![1]);
    expect(names).toHaveLength(10);
    for (const name of names) expect(runbook).toContain(`### ${name}\n`);
  });
});

it('the upload URL can be left out, and by default nothing may delete a run', () => {
  const plain = synthesize({ uploadUrl: false });
  rmSync(plain.folder, { recursive: true });
  expect([template, plain].map(({ all }) => all('Lambda::Url').length)).toEqual([1, 0]);
  expect(namesOf(plain.all('Lambda::Function'))).toEqual(namesOf(functions).filter((name) => name !== 'prune'));
});

it('a slip in the settings stops the synthesis, and is named', () => {
  expect(() => parseSettings({ maxRunSecs: 1, nightly: { time: '25:00', timeZone: 'Berlin' } })).toThrow(
    /nightly\.time: [^]*nightly\.timeZone: [^]*did you mean "maxRunSeconds"/,
  );
});

describe('the bundles', () => {
  const read = (...path: string[]) => readFileSync(join(projectPath('dist'), ...path), 'utf8');

  it('of the functions hold no HiGHS', () => {
    for (const name of namesOf(functions)) {
      for (const file of readdirSync(projectPath(`dist/functions/${name}`)))
        expect(['handler.mjs', 'package.json', 'xls-worker.mjs']).toContain(file);
      expect(/highs\.wasm|Highs_|["']highs["']/.test(read('functions', name, 'handler.mjs')), name).toBe(false);
    }
  });

  it('of the command and the library load neither the AWS SDK nor the CDK at their start', () => {
    const importsOf = (file: string): string[] =>
      [...read(file).matchAll(/^(?:import|\} from).*?"([^"]+)";$/gm)].flatMap(([, path]) =>
        path.startsWith('./') ? importsOf(path) : path,
      );
    const packages = ['dueline.js', 'index.js'].flatMap(importsOf);
    expect(packages).toContain('zod');
    expect(packages.filter((name) => /aws|constructs/.test(name))).toEqual([]);
  });
});
