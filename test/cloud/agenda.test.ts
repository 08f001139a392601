import { expect, it } from 'vitest';
import { agendaOf } from '../../shared/cloud/ordering/agenda.js';
import { afterUpload } from '../../shared/cloud/state/current.js';
import { changesPrefix, entryOf } from '../../shared/cloud/state/layout.js';
import type { Bucket } from '../../shared/storage/bucket.js';

it('an upload supersedes a change that came before it, even one that was dated in the future', async () => {
  const upload = { key: 'inbox/a.json', sequencer: '01', time: '2024-01-02T00:00:00Z', etag: 'e', size: 1 };
  const base = afterUpload(undefined, { name: 'a', runId: 'first' }, { upload, objective: 1 })!;
  const records = [
    { id: 'mistyped', time: '2204-01-01T00:00:00Z', recordedAt: '2024-01-01T00:00:00Z' },
    { id: 'what-if', time: '2204-01-02T00:00:00Z', recordedAt: '2024-01-03T00:00:00Z' },
  ].map((record) => ({ version: 1, name: 'a', kind: 'changes', changes: [], ...record }));
  const read = async (key: string) =>
    Buffer.from(JSON.stringify(records.find((record) => changesPrefix('a') + entryOf(record) === key)));

  const agenda = await agendaOf({ read } as unknown as Bucket, { version: 1, base, pending: records.map(entryOf) });
  expect(agenda.map(({ outcome }) => outcome?.state)).toEqual(['superseded', undefined]);
});
