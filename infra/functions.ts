import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Duration, RemovalPolicy, Validations } from 'aws-cdk-lib';
import type { IEventBus } from 'aws-cdk-lib/aws-events';
import { PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Architecture, Code, Function as Lambda, LoggingFormat, Runtime } from 'aws-cdk-lib/aws-lambda';
import { LogGroup, type RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import type { StackSettings } from '../shared/cloud/cloud.js';
import { FOLDERS, STATUS_FILE } from '../shared/cloud/state/layout.js';
import type { Settings } from './settings.js';

export const METRICS_NAMESPACE = 'dueline';

const [inbox, arrivals, changes, receipts, runs, plans, turns, notices, work] = (
  ['inbox', 'arrivals', 'changes', 'receipts', 'runs', 'plans', 'turns', 'notices', 'work'] as const
).map((folder) => `${FOLDERS[folder]}*`);
const statuses = `${runs}/${STATUS_FILE}`;
const pinned = `${runs}/upload.*`;
const instances = `${runs}/instance.json`;

interface Needs {
  memory: 'attemptMemoryMb' | 'stepMemoryMb' | number;
  minutes: number;
  reads: string[];
  /** A function may read what it writes, which a conditional write needs. */
  writes: string[];
  deletes?: string[];
}

/** To put a request into a network's log. It may take an instance's worth of memory. */
const RECORDING = { reads: [plans, arrivals, statuses, instances], writes: [changes, receipts, turns, notices] };
/** To end a run. It may take a plan's worth of memory. */
const CONCLUDING = { reads: [work, runs, plans, changes, arrivals], writes: [statuses, receipts, turns, notices] };
const INGESTING = { reads: [inbox, plans, instances], writes: [...RECORDING.writes, arrivals, statuses, pinned] };

/** One entry for each folder in functions/. */
const FUNCTIONS = {
  upload: { memory: 'stepMemoryMb', minutes: 1, reads: [plans, runs], writes: [inbox] },
  ingest: { memory: 'stepMemoryMb', minutes: 5, ...INGESTING },
  record: { memory: 1024, minutes: 1, ...RECORDING },
  prepare: {
    memory: 'stepMemoryMb',
    minutes: 15,
    reads: [runs, plans, changes, receipts],
    writes: [work, statuses, notices],
  },
  attempt: { memory: 'attemptMemoryMb', minutes: 15, reads: [], writes: [work] },
  compare: { memory: 'stepMemoryMb', minutes: 15, reads: [work], writes: [runs] },
  publish: { memory: 1024, minutes: 2, ...CONCLUDING, writes: [...CONCLUDING.writes, plans] },
  abandon: { memory: 1024, minutes: 2, ...CONCLUDING },
  nightly: { memory: 1024, minutes: 5, ...RECORDING },
  sweep: { memory: 'stepMemoryMb', minutes: 5, reads: [inbox, plans, runs, work], writes: INGESTING.writes },
  notify: { memory: 512, minutes: 4, reads: [notices, statuses, receipts], writes: [], deletes: [notices] },
  prune: { memory: 512, minutes: 15, reads: [plans, statuses], writes: [], deletes: [runs] },
} satisfies Record<string, Needs>;

/** `prune` exists only where old runs are to be deleted. */
export type Functions = Record<Exclude<keyof typeof FUNCTIONS, 'prune'>, Lambda> & { prune?: Lambda };

interface FunctionsProps {
  bucket: IBucket;
  bus: IEventBus;
  settings: Settings;
  logRetention: RetentionDays;
}

/** The package's build leaves a bundle for each function here, so a synthesis needs neither esbuild nor Docker. */
const BUNDLES = join(dirname(createRequire(import.meta.url).resolve('dueline/package.json')), 'dist', 'functions');

export function createFunctions(scope: Construct, props: FunctionsProps): Functions {
  const { search, replan, read, maxRunSeconds, maxStudySeconds, attemptMemoryMb, stepMemoryMb, nightly } =
    props.settings;
  const { mergeSeconds, minReplanSeconds, maxAheadSeconds, keepRunsDays } = props.settings;
  const stackSettings: StackSettings = {
    ...{ search, replan, read, maxRunSeconds, maxStudySeconds, attemptMemoryMb, stepMemoryMb },
    ...{ mergeSeconds, minReplanSeconds, maxAheadSeconds, keepRunsDays },
    nightlyEffort: nightly.effort,
    nightlyNetworksAtOnce: nightly.networksAtOnce,
  };
  const environment = {
    DUELINE_BUCKET: props.bucket.bucketName,
    DUELINE_BUS: props.bus.eventBusName,
    DUELINE_SETTINGS: JSON.stringify(stackSettings),
    POWERTOOLS_METRICS_NAMESPACE: METRICS_NAMESPACE,
    POWERTOOLS_SERVICE_NAME: serviceName(scope),
  };
  const wanted = Object.entries(FUNCTIONS).filter(([name]) => name !== 'prune' || keepRunsDays !== undefined);
  const entries = wanted.map(([name, needs]) => [
    name,
    createFunction(new Construct(scope, name[0].toUpperCase() + name.slice(1)), name, needs, props, environment),
  ]);
  return Object.fromEntries(entries) as Functions;
}

/** The `service` dimension of the metrics, which keeps two deployments apart. */
export function serviceName(scope: Construct): string {
  return scope.node.path;
}

function createFunction(
  scope: Construct,
  name: string,
  { memory, minutes, reads, writes, deletes = [] }: Needs,
  { bucket, settings, logRetention }: FunctionsProps,
  environment: Record<string, string>,
): Lambda {
  const logGroup = new LogGroup(scope, 'Logs', { retention: logRetention, removalPolicy: RemovalPolicy.DESTROY });
  const role = new Role(scope, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
  const allow = (actions: string[], resources: string[]): void => {
    if (resources.length > 0) role.addToPolicy(new PolicyStatement({ actions, resources }));
  };
  const objects = (patterns: string[]): string[] => patterns.map((pattern) => bucket.arnForObjects(pattern));

  logGroup.grantWrite(role);
  allow(['s3:GetObject'], objects([...reads, ...writes]));
  allow(['s3:PutObject'], objects(writes));
  allow(['s3:DeleteObject'], objects(deletes));
  if (reads.includes(inbox)) allow(['s3:GetObjectVersion'], objects([inbox]));
  // Without it, and with any condition on the prefix, S3 may answer 403 for a key that is merely missing.
  allow(['s3:ListBucket'], [bucket.bucketArn]);
  Validations.of(role).acknowledge({
    id: 'AwsSolutions-IAM5',
    reason: 'Keys hold the names of networks and runs, so each function is limited by folder.',
  });

  const lambda = new Lambda(scope, 'Function', {
    description: `dueline: ${name}`,
    runtime: Runtime.NODEJS_24_X,
    architecture: Architecture.ARM_64,
    code: Code.fromAsset(join(BUNDLES, name)),
    handler: 'handler.handler',
    memorySize: typeof memory === 'number' ? memory : settings[memory],
    timeout: Duration.minutes(minutes),
    loggingFormat: LoggingFormat.JSON,
    role,
    logGroup,
    environment,
  });
  Validations.of(lambda).acknowledge({
    id: 'AwsSolutions-L1',
    reason: 'The runtime is the long-term release that the tests run on, and moves with them.',
  });
  return lambda;
}
