import { StateMachine } from 'aws-local-stepfunctions';
import type { Json } from './template.js';

export const STATE_BYTES = 256 * 1024;
export const HISTORY_EVENTS = 25_000;
/** Waits pass a hundred times faster, except one that lasts until a stated time. */
const MILLISECONDS_PER_SECOND = 10;

/** Every state of a definition by name, with those inside a Map. */
export function statesOf(definition: Json): [string, Json][] {
  return Object.entries<Json>(definition.States).flatMap((entry) => [
    entry,
    ...(entry[1].ItemProcessor ? statesOf(entry[1].ItemProcessor) : []),
  ]);
}

/** One run of a state machine from the template, with short waits, under the limits that the service sets. */
export class Execution {
  status: 'RUNNING' | 'SUCCEEDED' | 'FAILED' | 'TIMED_OUT' | 'ABORTED' = 'RUNNING';
  historyEvents = 2;
  transitions = 0;
  largestState = 0;
  readonly ended: Promise<void>;
  private readonly abort: () => void;

  constructor(
    readonly request: { stateMachineArn: string; name: string; input: string },
    definition: Json,
    invoke: (functionArn: string, event: Json) => Promise<Json>,
  ) {
    const each = (type: string, value: (state: Json) => Json) =>
      Object.fromEntries(
        statesOf(definition).flatMap(([name, state]) => (state.Type === type ? [[name, value(state)]] : [])),
      );
    const task = (state: Json) => (event: Json) => {
      // Scheduled, started, and succeeded or failed.
      this.historyEvents += 3;
      this.measure(event);
      return this.status === 'RUNNING' ? invoke(state.Resource, event) : new Promise(() => {});
    };
    const untilStated = () => Math.max(0, Date.parse(JSON.parse(request.input).notBefore) - Date.now()) || 0;
    // The interpreter would give up on a task after a minute, which the service does not.
    for (const [, state] of statesOf(definition)) if (state.Type === 'Task') state.TimeoutSeconds ??= 900;
    const run = new StateMachine(definition).run(JSON.parse(request.input), {
      context: { StateMachine: { Id: request.stateMachineArn } },
      overrides: {
        taskResourceLocalHandlers: each('Task', task),
        retryIntervalOverrides: each('Task', () => 1),
        waitTimeOverrides: each('Wait', ({ Seconds }) =>
          Seconds === undefined ? untilStated() : Seconds * MILLISECONDS_PER_SECOND,
        ),
      },
    });
    this.abort = run.abort;
    const outcome = run.result.then(
      () => 'SUCCEEDED' as const,
      () => 'FAILED' as const,
    );
    void outcome.then((status) => this.end(status));
    this.ended = Promise.all([outcome, this.watch(run.eventLogs)]).then(() => {});
  }

  get isWithinLimits() {
    return this.largestState <= STATE_BYTES && this.historyEvents <= HISTORY_EVENTS;
  }

  /** Ends it from outside, as an operator or its timeout does. */
  stop(status: 'TIMED_OUT' | 'ABORTED') {
    this.end(status);
    this.abort();
  }

  private end(status: Execution['status']) {
    if (this.status === 'RUNNING') this.status = status;
  }

  private async watch(events: AsyncIterable<Json>) {
    for await (const { type, state } of events) {
      if (/^(StateEntered|StateExited|MapIteration)/.test(type)) this.historyEvents += 1;
      if (type === 'StateEntered' && state.type === 'Map') this.historyEvents += 2;
      if (type === 'StateEntered' || type === 'StateRetried') this.transitions += 1;
      this.measure(state?.input);
      this.measure(state?.output);
    }
  }

  private measure(state: Json = null) {
    this.largestState = Math.max(this.largestState, Buffer.byteLength(JSON.stringify(state)));
    if (!this.isWithinLimits) this.end('FAILED');
  }
}
