import { findCurrent } from '../state/change-log.js';
import type { Cloud } from '../cloud.js';
import { FOLDERS, lastFolderOf, planPrefix, stampOf } from '../state/layout.js';
import { recordChange } from '../intake/record.js';
import { findStatus } from '../state/status.js';
import { Troubles } from './troubles.js';

/** How far the nightly round through all networks has come. Its size does not grow with their number. */
export interface Round {
  /** When it was scheduled, which is `now` for each of its replans. */
  time: string;
  /** The last network that has been looked at. */
  after?: string;
  /** Networks whose replan is running, each with the time after which the round no longer waits for it. */
  running: { name: string; until: number }[];
}

export interface RoundProgress {
  round: Round;
  finished: boolean;
  /** Networks whose replan could not be started or followed. The round goes on without them. */
  skipped: Troubles['list'];
}

/** Bounds one call where most networks are retired. */
const MOST_LOOKED_AT = 200;
/** A replan whose end is never heard of holds up the others for this long. */
const PATIENCE_HOURS = 2;

/** Lets go of the replans that have ended, and asks for as many new ones. Safe to repeat. */
export async function advanceRound(cloud: Cloud, round: Round): Promise<RoundProgress> {
  const { bucket, settings } = cloud;
  const { time } = round;
  const request = { id: `nightly-${stampOf(time)}`, kind: 'nightly', time } as const;
  const running: Round['running'] = [];
  const troubles = new Troubles();
  const skipped = troubles.list;

  for (const replan of round.running) {
    await troubles.tolerate(replan.name, async () => {
      if ((await findStatus(bucket, { ...request, name: replan.name }))?.state !== 'running') return;
      if (Date.now() > replan.until) throw new Error(`its replan has not ended in ${PATIENCE_HOURS} hours`);
      running.push(replan);
    });
  }

  let { after } = round;
  let lookedAt = 0;
  for await (const folder of bucket.list(FOLDERS.plans, { folders: true, after: after && planPrefix(after) })) {
    if (running.length >= settings.nightlyNetworksAtOnce || lookedAt++ === MOST_LOOKED_AT)
      return { round: { time, after, running }, finished: false, skipped };
    const name = (after = lastFolderOf(folder));
    await troubles.tolerate(name, async () => {
      const current = await findCurrent(bucket, name);
      if (!current || current.retiredAt !== undefined) return;
      await recordChange(cloud, { version: 1, name, ...request, recordedAt: new Date().toISOString() });
      running.push({ name, until: Date.now() + PATIENCE_HOURS * 3_600_000 });
    });
  }
  return { round: { time, after, running }, finished: true, skipped };
}
