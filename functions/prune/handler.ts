import { pruneRuns } from '../../shared/cloud/upkeep/prune.js';
import { connect } from '../support/aws.js';
import { handleSchedule } from '../support/observe.js';

/** Enough to finish the deletions that have begun. */
const SPARE_MILLISECONDS = 60_000;

export const handler = handleSchedule((context) =>
  pruneRuns(connect(), Date.now() + context.getRemainingTimeInMillis() - SPARE_MILLISECONDS),
);
