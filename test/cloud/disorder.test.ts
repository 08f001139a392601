import { expect, it } from 'vitest';
import { agendaOf } from '../../shared/cloud/ordering/agenda.js';
import { trimChanges } from '../../shared/cloud/ordering/late-changes.js';
import { changesOf } from '../../shared/cloud/ordering/targets.js';
import { afterReplan, afterUpload } from '../../shared/cloud/state/current.js';
import type { ChangeRecord, Verdict } from '../../shared/cloud/state/documents.js';
import { changesPrefix, entryOf } from '../../shared/cloud/state/layout.js';
import { applyChanges } from '../../shared/model/change/change-instance.js';
import { InputError } from '../../shared/model/faults.js';
import { parseInstance } from '../../shared/model/instance/parse-instance.js';
import type { Bucket } from '../../shared/storage/bucket.js';
import { projectPath, readJsonFile } from '../support/cli.js';
import { disorder, randomRequests, standingOf } from './random-requests.js';

const first = parseInstance(readJsonFile(projectPath('examples/paper-example.json')));
const second = (number: number) => new Date(Date.UTC(2024, 0, 1, 0, 0, number)).toISOString();

/** What the replans make of records that come in these groups, with no planning, so that many orders can be tried. */
async function afterAll(groups: ChangeRecord[][]) {
  const log = new Map<string, Buffer>();
  const bucket = { read: async (key: string) => log.get(key) } as unknown as Bucket;
  const upload = { key: 'inbox/a.json', time: second(0), etag: 'e', size: 1 };
  let base = afterUpload(undefined, { name: 'a', runId: 'first' }, { upload, objective: 0 })!;
  let instance = first;
  for (const group of groups) {
    const pending = [...new Set(group.map(entryOf))].filter((entry) => !log.has(changesPrefix('a') + entry)).sort();
    for (const record of group) log.set(changesPrefix('a') + entryOf(record), Buffer.from(JSON.stringify(record)));
    const verdicts = (await agendaOf(bucket, { version: 1, base, pending })).map(({ record, later }): Verdict => {
      const verdict = { entry: entryOf(record), kind: record.kind, time: record.time };
      const changes = trimChanges(changesOf(record), later);
      try {
        instance = applyChanges(instance, changes);
        return { ...verdict, state: changes.length > 0 ? 'done' : 'superseded' };
      } catch (error) {
        if (error instanceof InputError) return { ...verdict, state: 'refused' };
        throw error;
      }
    });
    base = afterReplan(base, { name: 'a', runId: 'next' }, verdicts);
  }
  return { instance, refused: base.settled.filter(({ state }) => state === 'refused') };
}

it('sound requests end where their sender’s order ends, however they are delivered', async () => {
  for (let seed = 0; seed < 60; seed++) {
    const { requests, expected } = randomRequests(first, { count: 5 + (seed % 30), seed });
    const records = requests.map((changes, sequence): ChangeRecord => {
      const time = second(1 + Math.floor(sequence / 4));
      return { version: 1, name: 'a', id: `e${sequence}`, kind: 'changes', time, recordedAt: time, sequence, changes };
    });
    const { instance, refused } = await afterAll(disorder(records, { seed, mostAtOnce: 1 + (seed % 4) }));
    expect([standingOf(instance), refused], `seed ${seed}`).toEqual([standingOf(expected), []]);
  }
});
