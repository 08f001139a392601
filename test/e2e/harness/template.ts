import { execFileSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { projectPath, readJsonFile } from '../../support/cli.js';

export const ACCOUNT = '123456789012';
export const REGION = 'us-east-1';

/** For every SDK client and CDK call in a test: it can reach nothing but `endpoint`, and is known there as `caller`. */
export const awsEnvironment = (endpoint: string, caller: string) => ({
  AWS_ENDPOINT_URL: endpoint,
  AWS_REGION: REGION,
  AWS_ACCESS_KEY_ID: caller,
  AWS_SECRET_ACCESS_KEY: 'dummy',
  AWS_EC2_METADATA_DISABLED: 'true',
  CDK_DISABLE_CLI_TELEMETRY: 'true',
});

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- templates and events have no types worth writing here
export type Json = any;

/**
 * Runs the real app, and gives its template with made-up names in place of every reference. The CDK's own validation
 * of the template takes longer than all the rest, so one test asks for it.
 */
export function synthesize(settings: object, { validate = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'dueline-synth-'));
  const context = { ...readJsonFile(projectPath('cdk.json')).context, settings };
  execFileSync(process.execPath, ['--import', 'tsx', 'infra/app.ts'], {
    cwd: projectPath(''),
    env: {
      ...awsEnvironment('http://127.0.0.1:9', 'synth'),
      ...(validate ? {} : { CDK_VALIDATION: 'false' }),
      CDK_OUTDIR: folder,
      CDK_CONTEXT_JSON: JSON.stringify(context),
    },
  });
  const { Resources, Outputs } = readJsonFile(folder, 'Dueline.template.json');

  const nameOf = (id: string) => (id === 'AWS::Partition' ? 'aws' : id.toLowerCase());
  const arnOf = (id: string) => {
    const [, service, type] = Resources[id].Type.split('::');
    if (service === 'S3') return `arn:aws:s3:::${nameOf(id)}`;
    if (service === 'Events') return `arn:aws:events:${REGION}:${ACCOUNT}:event-bus/${nameOf(id)}`;
    const prefix = service === 'StepFunctions' ? 'states' : service.toLowerCase();
    return `arn:aws:${prefix}:${REGION}:${ACCOUNT}:${type[0].toLowerCase()}${type.slice(1)}:${nameOf(id)}`;
  };
  const resolve = (document: Json): Json =>
    JSON.parse(JSON.stringify(document), (_, value) => {
      if (value?.Ref)
        return /StateMachine|Topic/.test(Resources[value.Ref]?.Type) ? arnOf(value.Ref) : nameOf(value.Ref);
      if (value?.['Fn::GetAtt']) return arnOf(value['Fn::GetAtt'][0]);
      return value?.['Fn::Join'] ? value['Fn::Join'][1].join(value['Fn::Join'][0]) : value;
    });

  const resources = Object.entries<Json>(resolve(Resources)).map(([id, { Properties, ...rest }]) => {
    return { ...rest, ...Properties, id, name: nameOf(id), arn: arnOf(id) };
  });
  return {
    folder,
    output: (name: string): string => resolve(Outputs[name].Value),
    all: (type: string): Json[] => resources.filter(({ Type }) => Type === `AWS::${type}`),
  };
}

export type Template = ReturnType<typeof synthesize>;

/** Whether a role's policies allow a call. They hold nothing but plain "Allow" statements. */
export function allows(template: Template, roleArn: string, action: string, resource: string) {
  const fits = (patterns: string | string[], text: string) =>
    [patterns].flat().some((pattern) => {
      const parts = pattern.split('*').map((part) => part.replace(/[^\w]/g, '\\$&'));
      return new RegExp(`^${parts.join('.*')}$`, 's').test(text);
    });
  return template
    .all('IAM::Policy')
    .filter(({ Roles }) => Roles.includes(roleArn.split(':').at(-1)))
    .flatMap(({ PolicyDocument }) => PolicyDocument.Statement)
    .some(
      ({ Effect, Condition, Action, Resource }) =>
        Effect === 'Allow' && !Condition && fits(Action, action) && fits(Resource, resource),
    );
}

/** The part of EventBridge's pattern language that the rules use. */
export function matches(pattern: Json, value: Json): boolean {
  if (!Array.isArray(pattern)) return Object.keys(pattern).every((key) => matches(pattern[key], value?.[key]));
  return pattern.some((choice) => (choice.prefix ? value?.startsWith(choice.prefix) : choice === value));
}
