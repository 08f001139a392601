import { sweep } from '../../shared/cloud/upkeep/sweep.js';
import { connect } from '../support/aws.js';
import { handleSchedule } from '../support/observe.js';
import { STEPS } from '../support/steps.js';

export const handler = handleSchedule(() => sweep(connect(), STEPS));
