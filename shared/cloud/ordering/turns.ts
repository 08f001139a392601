import { type Bucket, updateDocument } from '../../storage/bucket.js';
import { findDocument } from '../../storage/storage.js';
import type { Cloud } from '../cloud.js';
import { replanId, turnKey } from '../state/layout.js';

/*
 * A network's replans take turns, so that a burst of changes becomes one run and not twenty that race.
 *
 * The lock is the execution's name, which holds the turn's number: Step Functions starts a name once, and says
 * whether it still runs. So there is no lease to expire, and none to be left behind by a crash.
 *
 * No change falls between two turns. A sender records its change and then reads the turn; a run passes the turn and
 * then lists what is pending. Whichever comes second sees what the other wrote.
 */

interface Turn {
  version: 1;
  /** The replan that is running, or the next to run. */
  turn: number;
}

/** Makes sure that a replan is running which will either take what has been recorded, or start one that does. */
export async function ensureReplan(cloud: Cloud, name: string): Promise<void> {
  for (;;) {
    const turn = (await findDocument<Turn>(cloud.bucket, turnKey(name)))?.turn ?? 1;
    if (await cloud.start({ kind: 'replan', name, runId: replanId(turn) })) return;
    await passTurn(cloud.bucket, name, turn);
  }
}

export async function passTurn(bucket: Bucket, name: string, ended: number): Promise<void> {
  await updateDocument<Turn>(bucket, turnKey(name), (standing) =>
    (standing?.turn ?? 1) > ended ? undefined : { version: 1, turn: ended + 1 },
  );
}
