import { planSteps } from '../../shared/cloud/plan-steps.js';
import { replanSteps } from '../../shared/cloud/replan-steps.js';
import { studySteps } from '../../shared/cloud/study-steps.js';

/** The steps for each kind of job. */
export const STEPS = { plan: planSteps, replan: replanSteps, study: studySteps };
