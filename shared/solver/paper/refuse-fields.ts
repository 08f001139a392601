import { InputError, quote } from '../../model/faults.js';
import { paperFieldsWith, unhonouredFields } from '../../model/instance/fields-in-use.js';
import type { Problem } from '../problem.js';

const HONOURED = paperFieldsWith({ order: ['weight', 'plants'], plant: ['availableFrom'], center: ['availableFrom'] });
const INSTEAD = 'use vns or sa';

/** Throws an InputError that names each field that the paper's algorithms do not honour. */
export function refuseFieldsBeyondPaper({ instance, commitments }: Problem): void {
  const faults = unhonouredFields(
    instance,
    HONOURED,
    (field) => `paper-vns and paper-sa cannot honour ${quote(field)}: remove it, or ${INSTEAD}`,
  );
  if (commitments.now > 0 || commitments.kept.length > 0 || commitments.pledges.length > 0)
    faults.unshift({ at: 'replan', cause: `paper-vns and paper-sa plan only from scratch: ${INSTEAD}` });
  if (faults.length > 0) throw new InputError(faults);
}
