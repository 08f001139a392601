import { planSteps } from '../../shared/cloud/steps/plan-steps.js';
import { replanSteps } from '../../shared/cloud/steps/replan-steps.js';
import { studySteps } from '../../shared/cloud/steps/study-steps.js';

/** The steps for each kind of job. */
export const STEPS = { plan: planSteps, replan: replanSteps, study: studySteps };
