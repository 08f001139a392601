import type { Question } from '../ledger/question.js';
import type { Algorithm } from '../settings/settings.js';
import type { Difference } from './difference.js';
import type { OrderBookSummary, SetAside } from './input-notes.js';

/** The best objective over time, as `[seconds, objective]`. */
export type Trace = [seconds: number, objective: number][];

export interface AttemptReport {
  algorithm: Algorithm;
  seed: number;
  objective: number;
  /** Percent above the run's best. Null where the best is 0 and this is not: see `difference`. */
  rpd: number | null;
  /** The objective less the run's best. */
  difference: number;
  iterations: number;
  seconds: number;
  trace: Trace;
}

export interface AlgorithmReport {
  algorithm: Algorithm;
  best: number;
  mean: number;
  meanRpd: number | null;
}

export interface FailedAttempt {
  algorithm: Algorithm;
  seed: number;
  reason: string;
}

/** The contents of report.json. */
export interface Report {
  version: 1;
  instance: string;
  objective: number;
  lowerBound: number;
  /** Percent above optimal at most; null where the bound is 0 and the objective is not. */
  gap: number | null;
  orders: number;
  lateOrders: number;
  attempts: AttemptReport[];
  algorithms: AlgorithmReport[];
  failures: FailedAttempt[];
  warnings: string[];
  /** Doubts that could make the plan wrong. A report that was stored before there were any has no such list. */
  questions?: Question[];
  /** Only where some rows or orders were set aside. */
  setAside?: SetAside[];
  /** Only where the orders came from an order book. */
  orderBook?: OrderBookSummary;
  /** Only for a replan. */
  difference?: Difference;
  /** Only in the cloud. */
  estimatedCost?: { usd: number; gbSeconds: number; stateTransitions: number };
}
