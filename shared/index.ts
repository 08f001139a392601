// Everything here is kept in every later release, so it is kept small.

export { loadInstance, loadOrderBook, loadPlan, type LoadOptions } from './files/load.js';
export type { LoadedInstance } from './files/loaded.js';
export { type LoadedProgress, loadProgress } from './files/progress/read-progress.js';
export { saveInstance } from './files/save.js';
export type { AnyChange, Change, FactoryChange, Progress, ProgressSheet } from './model/change/change.js';
export { type Fault, InputError, NoPlanError } from './model/faults.js';
export type {
  ColumnChoice,
  ColumnSample,
  OrderBookSummary,
  SetAside,
  UnlistedNames,
} from './model/plan/input-notes.js';
export type { Center, Changeover, Customer, Instance, Line, Order, Plant, Product } from './model/instance/instance.js';
export type { FactoryInput, FactoryOrderInput, InstanceInput, OrderInput } from './model/instance/instance-schema.js';
export type { Question } from './model/ledger/question.js';
export type { Lot, Plan, PlannedOrder } from './model/plan/plan.js';
export type { Difference } from './model/plan/difference.js';
export type { Report } from './model/plan/report.js';
export type { Algorithm } from './model/settings/settings.js';
export { validatePlan } from './model/validate/validate-plan.js';
export type { DelayedOrder, OrderPromise } from './replan/promise/answer.js';
export { checkInstance } from './run/check-instance.js';
export { exact, type ExactOptions } from './run/exact/exact.js';
export { type AskedOrder, promise, type PromiseOptions, type PromiseResult } from './run/promise.js';
export { type FactoryReplanOptions, replan, type ReplanOptions } from './run/replan.js';
export { solve, type SolveOptions } from './run/solve.js';
export type { Result } from './report/result-files.js';
export { generateInstance, type GenerateOptions } from './study/generate.js';
export { type FactoryOptions, generateFactory } from './study/generate-factory.js';
export { loadStudy } from './study/load-study.js';
export type { StudyReport } from './study/report/study-report.js';
export { runStudy, type StudyOptions } from './study/run-study.js';
export type { FactoryStudyInput, StudyInput } from './study/study-schema.js';
