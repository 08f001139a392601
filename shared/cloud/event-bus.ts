import { setTimeout } from 'node:timers/promises';
import { EventBridgeClient, PutEventsCommand } from '@aws-sdk/client-eventbridge';
import { InputError } from '../model/faults.js';
import { CLIENT_OPTIONS } from '../storage/client-options.js';
import { EVENTS } from './cloud.js';

/** EventBridge and an asynchronous Lambda call each take 1 MB, with the event's envelope. */
const DETAIL_BYTES = 995_000;
const TRIES = 4;
const PASSING_ERRORS = ['InternalException', 'InternalFailure', 'ThrottlingException'];

export class EventBus {
  constructor(
    private readonly name: string,
    private readonly client = new EventBridgeClient(CLIENT_OPTIONS),
  ) {}

  /** With no `time`, EventBridge stamps the event by its own clock. */
  async emit(type: string, detail: object, time?: Date): Promise<void> {
    const text = JSON.stringify(detail);
    if (Buffer.byteLength(text) > DETAIL_BYTES) {
      const cause = 'are too many for one event of 1 MB: send them in parts, or upload an order book';
      throw new InputError([{ at: 'changes', cause }]);
    }
    const entry = { EventBusName: this.name, Source: EVENTS.source, DetailType: type, Detail: text, Time: time };
    for (let tries = 1; ; tries++) {
      // A rejected entry comes back inside a successful answer, so the SDK neither throws nor retries.
      const { Entries } = await this.client.send(new PutEventsCommand({ Entries: [entry] }));
      const { ErrorCode, ErrorMessage } = Entries?.[0] ?? {};
      if (ErrorCode === undefined) return;
      if (tries === TRIES || !PASSING_ERRORS.includes(ErrorCode))
        throw new Error(`EventBridge did not take the event: ${ErrorCode}: ${ErrorMessage}`);
      await setTimeout(100 * 2 ** tries);
    }
  }
}
