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

export interface Turn {
  version: 1;
  /** The replan that is running, or the next to run. */
  turn: number;
  /** It waits until then, while changes gather. */
  notBefore?: string;
  /** Earlier replans that ended without passing the turn, and whose statuses the sweep has yet to end. */
  unheard?: number[];
}

const FIRST: Turn = { version: 1, turn: 1 };

export async function readTurn(bucket: Bucket, name: string): Promise<Turn> {
  return (await findDocument<Turn>(bucket, turnKey(name))) ?? FIRST;
}

/** Resolves to false if the turn's replan has ended. */
export function startTurn(cloud: Cloud, name: string, { turn, notBefore }: Turn): Promise<boolean> {
  return cloud.start({ kind: 'replan', name, runId: replanId(turn) }, notBefore);
}

/** Makes sure that a replan is running which will either take what has been recorded, or start one that does. */
export async function ensureReplan(cloud: Cloud, name: string): Promise<void> {
  for (;;) {
    const standing = await readTurn(cloud.bucket, name);
    if (await startTurn(cloud, name, standing)) return;
    await passTurn(cloud, name, standing.turn, { isUnheard: true });
  }
}

export async function passTurn(
  { bucket, settings }: Cloud,
  name: string,
  ended: number,
  { isUnheard = false } = {},
): Promise<void> {
  const pause = settings.minReplanSeconds;
  const notBefore = pause > 0 ? new Date(Math.ceil(Date.now() / 1000 + pause) * 1000).toISOString() : undefined;
  await updateDocument<Turn>(bucket, turnKey(name), (standing = FIRST) => {
    const others = standing.unheard?.filter((turn) => turn !== ended) ?? [];
    if (isUnheard) others.push(ended);
    const unheard = others.length > 0 ? others : undefined;
    if (standing.turn <= ended) return { version: 1, turn: ended + 1, notBefore, unheard };
    return !isUnheard && standing.unheard?.includes(ended) ? { ...standing, unheard } : undefined;
  });
}

/** Why a request that comes now is not planned at once, if it is not. */
export async function describeWait({ bucket, settings }: Cloud, name: string): Promise<string | undefined> {
  if (settings.minReplanSeconds === 0) return undefined;
  const { notBefore } = await readTurn(bucket, name);
  const start = notBefore && Date.parse(notBefore) > Date.now() ? `; the next starts at ${notBefore}` : '';
  return `The network’s replans are at least ${settings.minReplanSeconds} s apart${start}.`;
}
