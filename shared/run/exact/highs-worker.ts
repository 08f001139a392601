import { parentPort, workerData } from 'node:worker_threads';
import highsModule from 'highs';
import { modelDataOf } from '../../solver/milp/model-data.js';
import type { HighsJob, HighsReply } from './highs.js';

// The only file that loads HiGHS. A solve blocks its thread, so it gets one of its own, which can be ended at any time.

/** Prove the optimum itself, not one within a gap. */
const EXACT = { output_flag: false, mip_rel_gap: 0, mip_abs_gap: 1e-7 };
/** From a good start nearly all the work is proof, which goes faster through many cheap nodes. */
const FROM_GOOD_START = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_allow_cut_separation_at_nodes: false,
  mip_pscost_minreliable: 1,
  // With presolve, HiGHS 1.15 has been seen to "prove" a plan of three orders that was not optimal.
  presolve: 'off',
};

const job = workerData as HighsJob;
const reply = (message: HighsReply): void => parentPort?.postMessage(message);
// Its types describe the CommonJS build, which has the loader one level down.
const highs = await (highsModule as unknown as typeof highsModule.default)();
const model = highs.createModel(modelDataOf(job.program));
model.options.set(EXACT);

if (job.task === 'export') reply({ type: 'exported', text: model.exportModel('lp') });
else {
  model.options.set(FROM_GOOD_START);
  model.setSolution({ indices: [...job.start.keys()], values: [...job.start.values()] });
  const { callbackType, modelStatus } = highs.constants;
  let bound = -Infinity;
  const outcome = model.run({
    [callbackType.mipImprovingSolution]: ({ data }) => {
      if (data.mip_solution) reply({ type: 'solution', values: data.mip_solution });
    },
    [callbackType.mipInterrupt]: ({ data: { mip_dual_bound = -Infinity } }) => {
      if (mip_dual_bound > bound) reply({ type: 'bound', bound: (bound = mip_dual_bound) });
    },
  });
  if (outcome.modelStatus !== modelStatus.optimal) {
    const status = Object.entries(modelStatus).find(([, code]) => code === outcome.modelStatus)?.[0];
    throw new Error(`it ended with the status "${status}"`);
  }
  reply({ type: 'solution', values: model.getSolution().colValue });
  reply({ type: 'bound', bound: Number(model.info.get('mip_dual_bound')) });
}
