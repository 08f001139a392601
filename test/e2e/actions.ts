import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { validatePlan } from '../../shared/model/validate/validate-plan.js';
import { dueline, projectPath, readJsonFile, scratchFolder } from '../support/cli.js';
import type { Stack } from './harness/stack.js';
import type { Json } from './harness/template.js';

export const EXAMPLE = readJsonFile(projectPath('examples/paper-example.json'));

/** The example with room for more orders, and a mark by which a test tells one upload from another. */
export const network = (due = 10, more: object = {}) => ({
  ...EXAMPLE,
  centers: EXAMPLE.centers.map(({ id, unitTime }: Json) => ({ id, unitTime })),
  orders: EXAMPLE.orders.with(0, { ...EXAMPLE.orders[0], due }),
  ...more,
});

export const addOrder = (id: string) => ({ type: 'add-order', order: { id, demand: 3, due: 40, transit: { DC1: 2 } } });
export const setDue = (id: string, due: number) => ({ type: 'update-order', id, set: { due } });
export const cancel = (id: string) => ({ type: 'cancel-order', id });
export const book = (...rows: string[]) => ['id,demand,due,DC1', ...rows].join('\n');
export const hoursFromNow = (hours: number) =>
  new Date(Date.now() + hours * 3_600_000).toISOString().replace(/\.\d+/, '');

const contentOf = (content: object | string) =>
  typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content);

/** What a user does to a stack, and sees of it. */
export function actionsOn(stack: Stack) {
  const put = (file: string, content: object | string) => stack.bucket.write(`inbox/${file}`, contentOf(content));
  const current = (name: string) => stack.json(`plans/${name}/current.json`);

  /** The current plan, which must be valid, with its instance and report. */
  async function published(name: string) {
    const { results, runId } = await current(name);
    const [instance, plan, report] = await Promise.all(
      ['instance', 'plan', 'report'].map((file) => stack.json(`${results}${file}.json`)),
    );
    expect(validatePlan(instance, plan)).toEqual([]);
    const order = (id: string) => instance.orders.find((one: Json) => one.id === id);
    return { runId, results, instance, plan, report, order };
  }

  function request(type: string, { time, ...detail }: Json) {
    const entry = { Detail: JSON.stringify(detail), Time: time && Date.parse(time) / 1000, DetailType: type };
    const eventId = stack.putEvent({ EventBusName: stack.environment.DUELINE_BUS, Source: 'test', ...entry });
    return detail.id ?? eventId;
  }
  /** Sends one change event, and gives its id. */
  const send = (name: string, changes: unknown, more: Json = {}) =>
    request('Change Requested', { name, changes, ...more });
  const receipt = (name: string, id: string) => stack.json(`receipts/${name}/${id}.json`);
  const receiptWhenIdle = (name: string, id: string) => stack.idle().then(() => receipt(name, id));

  return {
    put,
    current,
    published,
    async upload(file: string, content: object | string) {
      await put(file, content);
      await stack.idle();
    },
    send,
    receipt,
    /** These three send an event, and give its receipt once all is quiet. */
    settle: (...args: Parameters<typeof send>) => receiptWhenIdle(args[0], send(...args)),
    retire: (name: string) => receiptWhenIdle(name, request('Retirement Requested', { name })),
    rollBack: (name: string, runId: string, more: Json = {}) =>
      receiptWhenIdle(name, request('Rollback Requested', { name, runId, ...more })),
    idsIn: async (name: string) => (await published(name)).plan.orders.map(({ id }: Json) => id).sort(),
    /** Runs the command in a folder that holds these files. */
    run(args: string, files: Record<string, object | string> = {}) {
      const cwd = scratchFolder();
      for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), contentOf(content));
      return dueline(args.split(' '), { cwd, env: stack.environment });
    },
    /** Of the name's uploads, oldest first, or of its replans. */
    async statuses(name: string, of = 'upload') {
      const keys = (await stack.keys(`runs/${name}/${of}-`)).filter((key) => key.endsWith('/status.json'));
      return Promise.all(keys.map(stack.json));
    },
    announced: () => stack.events.filter((event) => event['detail-type'] === 'Plan Published'),

    /** Holds the next call of a function until `release`. */
    holdNext(name: string) {
      const [arrival, gate] = [Promise.withResolvers<Json>(), Promise.withResolvers<undefined>()];
      let isTaken = false;
      stack.hooks.invoke = async (called, event, proceed) => {
        if (called === name && !isTaken) {
          isTaken = true;
          arrival.resolve(event);
          await gate.promise;
        }
        return proceed();
      };
      return { reached: arrival.promise, release: () => gate.resolve(undefined) };
    },
    until: (check: () => unknown) => vi.waitFor(check, { timeout: 60_000, interval: 20 }),
  };
}
