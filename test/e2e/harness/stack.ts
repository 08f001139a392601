import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { S3Client } from '@aws-sdk/client-s3';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { listAll } from '../../../shared/storage/bucket.js';
import { S3Bucket } from '../../../shared/storage/s3-bucket.js';
import { projectPath, readJsonFile } from '../../support/cli.js';
import { Execution } from './execution.js';
import { type Call, jsonReply, type Reply, s3Error, type Services, startGateway } from './gateway.js';
import { Lambda } from './lambda.js';
import { allows, awsEnvironment, type Json, matches, REGION, synthesize, type Template } from './template.js';

export const sampleEvent = (name: string): Json => readJsonFile(projectPath(`events/${name}.json`));

/** Where a test steps in. Each is handed what would happen without it. */
export interface Hooks {
  invoke?: (name: string, event: Json, proceed: () => Promise<Json>) => Promise<Json>;
  call?: (call: Call, proceed: () => Promise<Reply>) => Promise<Reply>;
  /** True keeps an event from its rules. */
  hold?: (event: Json) => boolean;
}

/** The synthesized stack, running on loopback. What it does is read from the template. */
export class Stack implements Services {
  template!: Template;
  bucket!: S3Bucket;
  lambdas: Record<string, Lambda> = {};
  /** For the CLI, as a user whom IAM does not limit. */
  environment: Record<string, string> = {};
  hooks: Hooks = {};
  /** These four hold what has happened in the present test. */
  events: Json[] = [];
  executions: Execution[] = [];
  messages: { subject: string; text: string }[] = [];
  /** What went to the failure queue, was denied by IAM, or broke a limit. A test fails if it leaves any. */
  mishaps: string[] = [];

  private readonly byName = new Map<string, Execution>();
  private readonly busy = new Set<Promise<unknown>>();
  private clock = Math.floor(Date.now() / 1000);
  private isClockStopped = false;
  private sequencer = 0xff0;

  async start(settings: object) {
    this.template = synthesize(settings);
    const [name, bus] = [this.template.output('Bucket'), this.template.output('Bus')];
    const { endpoint, close } = await startGateway(name, this);
    const credentials = { accessKeyId: 'user', secretAccessKey: 'dummy' };
    this.bucket = new S3Bucket(name, new S3Client({ endpoint, credentials, region: REGION }));
    this.environment = { ...awsEnvironment(endpoint, 'user'), DUELINE_BUCKET: name, DUELINE_BUS: bus };
    for (const resource of this.template.all('Lambda::Function')) {
      const lambda = new Lambda(resource, this.template, endpoint);
      this.lambdas[lambda.name] = lambda;
    }
    return () => {
      for (const lambda of Object.values(this.lambdas)) lambda.kill();
      close();
      rmSync(this.template.folder, { recursive: true });
    };
  }

  /** Whole seconds, as events have. Each reading is later than the last, except `withinOneSecond`. */
  now = () => {
    if (!this.isClockStopped) this.clock = Math.max(this.clock + 1, Math.floor(Date.now() / 1000));
    return new Date(this.clock * 1000).toISOString().replace('.000', '');
  };
  text = async (key: string) => new TextDecoder().decode(await this.bucket.read(key));
  json = async (key: string): Promise<Json> => JSON.parse((await this.text(key)) || 'null') ?? undefined;
  keys = (prefix: string) => listAll(this.bucket, prefix);

  /** Resolves once no function and no execution is running. */
  async idle() {
    while (this.busy.size > 0) await Promise.allSettled(this.busy);
  }

  invoke(name: string, event: Json): Promise<Json> {
    const proceed = () => this.lambdas[name].invoke(event);
    return this.track(this.hooks.invoke?.(name, event, proceed) ?? proceed());
  }

  /** Hands an event to every rule that matches. Lambda tries an asynchronous call three times. */
  deliver(event: Json, bus?: string) {
    for (const { EventBusName, EventPattern, Targets } of this.template.all('Events::Rule')) {
      if (EventBusName !== bus || !matches(EventPattern, event)) continue;
      const call = () => this.invoke(this.nameOf(Targets[0].Arn), event);
      const delivery = call().catch(call).catch(call);
      this.track(delivery.catch((error) => this.mishaps.push(`${event['detail-type']} failed: ${error.message}`)));
    }
  }

  /** Gives all that is sent meanwhile the same time. */
  async withinOneSecond(send: () => unknown) {
    this.now();
    this.isClockStopped = true;
    try {
      await send();
    } finally {
      this.isClockStopped = false;
    }
  }

  /** Keeps the uploads and requests that are sent meanwhile from their rules, for the test to deliver or to lose. */
  async intercept(send: () => unknown) {
    const held: Json[] = [];
    const isRequest = (event: Json) =>
      event['detail-type'].endsWith('Requested') || event.detail.object?.key.startsWith('inbox/');
    this.hooks.hold = (event) => isRequest(event) && held.push(event) > 0;
    await send();
    this.hooks.hold = undefined;
    return held;
  }

  /** Delivers intercepted events in any order, and any of them twice. Those in one inner list come side by side. */
  async deliverInTurn(events: (Json | Json[])[]) {
    for (const together of events) {
      for (const event of [together].flat())
        this.deliver(event, event.source === 'aws.s3' ? undefined : this.environment.DUELINE_BUS);
      await this.idle();
    }
  }

  /** Does what the schedule of this function does when its time comes. */
  async runSchedule(name: string) {
    for (const { Target } of this.template.all('Scheduler::Schedule'))
      if (Target.Arn === this.lambdas[name]?.resource.arn) await this.invoke(name, {});
    await this.idle();
  }

  /** Does what the nightly schedule does when its time comes. */
  startNightly(time = this.now()) {
    const { Target } = this.template.all('Scheduler::Schedule').find(({ Target }) => Target.Arn.includes(':states:'));
    const input = Target.Input.replace('<aws.scheduler.scheduled-time>', time);
    this.startExecution({ stateMachineArn: Target.Arn, name: randomUUID(), input });
  }

  async serve(call: Call, proceed: () => Promise<Reply>) {
    const { caller, action, resource, key, headers } = call;
    const may = (what: string, where: string) =>
      caller === 'user' || allows(this.template, this.lambdas[caller].resource.Role, what, where);
    const deny = () => {
      this.mishaps.push(`${caller} may not ${action} ${resource}`);
      return key === undefined ? jsonReply(400, { __type: 'AccessDeniedException' }) : s3Error(403, 'AccessDenied');
    };
    if (!may(action, resource) || (headers['if-match'] && !may('s3:GetObject', resource))) return deny();
    const reply = await (this.hooks.call?.(call, proceed) ?? proceed());
    return reply.status === 404 && !may('s3:ListBucket', resource.split('/')[0]) ? deny() : reply;
  }

  objectCreated(object: { key: string; size: number; etag: string }) {
    const sample = sampleEvent('ingest');
    const sequencer = (++this.sequencer).toString(16).toUpperCase();
    const detail = {
      ...sample.detail,
      bucket: { name: this.bucket.name },
      object: { ...object, sequencer, 'version-id': `v${sequencer}` },
    };
    // Only the inbox moves the clock, so that it stays close to the real one.
    const time = object.key.startsWith('inbox/') ? this.now() : sample.time;
    if (this.template.all('S3::Bucket')[0].NotificationConfiguration?.EventBridgeConfiguration)
      this.emit({ ...sample, time, detail });
    return { versionId: detail.object['version-id'], time };
  }

  publish(message: Stack['messages'][number]) {
    if (!/^[ -~]{1,99}$/.test(message.subject)) this.mishaps.push(`${message.subject} is no subject for SNS`);
    this.messages.push(message);
  }

  putEvent({ EventBusName, Source, DetailType, Detail, Time }: Json) {
    const time = Time ? new Date(Time * 1000).toISOString() : this.now();
    return this.emit({ source: Source, 'detail-type': DetailType, time, detail: JSON.parse(Detail) }, EventBusName);
  }

  startExecution(request: Execution['request']) {
    const { stateMachineArn, name, input } = request;
    if (!/^[\w-]{1,80}$/.test(name)) this.mishaps.push(`${name} is no name for an execution`);
    const earlier = this.byName.get(stateMachineArn + name);
    if (earlier) return earlier.status === 'RUNNING' && earlier.request.input === input;

    const machine = this.template.all('StepFunctions::StateMachine').find(({ arn }) => arn === stateMachineArn);
    const invoke = (arn: string, event: Json) => this.invoke(this.nameOf(arn), event);
    const execution = new Execution(request, JSON.parse(machine.DefinitionString), invoke);
    this.byName.set(stateMachineArn + name, execution);
    this.executions.push(execution);
    this.track(
      execution.ended.then(() => {
        if (!execution.isWithinLimits) this.mishaps.push(`${name} broke the limit on state or history`);
        const sample = sampleEvent('abandon');
        this.emit({ ...sample, detail: { ...sample.detail, ...request, status: execution.status } });
      }),
    );
    return true;
  }

  private emit(fields: Json, bus?: string) {
    const event = { ...fields, id: randomUUID() };
    this.events.push(event);
    if (!this.hooks.hold?.(event)) this.deliver(event, bus);
    return event.id;
  }

  private nameOf(functionArn: string) {
    return Object.values(this.lambdas).find(({ resource }) => resource.arn === functionArn)!.name;
  }

  private track<T>(work: Promise<T>) {
    const forget = () => this.busy.delete(work);
    this.busy.add(work);
    work.then(forget, forget);
    return work;
  }
}

/** One stack for the tests of a file. They keep apart by using networks of their own. */
export function useStack(settings: object) {
  const stack = new Stack();
  let stop: () => void;
  beforeAll(async () => void (stop = await stack.start(settings)));
  afterAll(() => stop());
  afterEach(async () => {
    await stack.idle();
    const { mishaps } = stack;
    Object.assign(stack, { hooks: {}, events: [], executions: [], messages: [], mishaps: [] });
    for (const lambda of Object.values(stack.lambdas)) lambda.seconds = lambda.resource.Timeout;
    expect(mishaps).toEqual([]);
  });
  return stack;
}
