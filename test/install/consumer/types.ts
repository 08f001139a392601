// The types of release 1.0, spelled out. Users' programs both build and read such values, so each type must still
// accept what it accepted and give no more than it gave. A new optional field passes; a wider union does not.
import type * as dueline from 'dueline';

type Same<Today extends Released, Released extends Again, Again = Today> = Today;

type Transit = Record<string, number>;
type Algorithm = 'vns' | 'sa' | 'paper-vns' | 'paper-sa';
type Time = number | string;

interface Site<At> {
  id: string;
  unitTime: number;
  availableFrom?: At;
  downtime?: { from: At; to: At }[];
  hours?: string;
}
type Plant<At> = Site<At> & { transit: Transit };
type Center<At> = Site<At> & { capacity?: number };

interface Customer {
  id: string;
  transit: Transit;
}

interface Order<At> {
  id: string;
  demand: number;
  due: At;
  weight?: number;
  release?: At;
  plants?: string[];
  customer?: string;
  transit?: Transit;
}

type PaperSaParameter =
  'firstWorsening' | 'firstAcceptance' | 'coolingRate' | 'firstTemperature' | 'movesPerTemperature';

interface SearchSettings {
  algorithms?: Algorithm[];
  runs?: number;
  timeLimit?: number;
  iterations?: number;
  seed?: number;
  paperSa?: Partial<Record<PaperSaParameter, number>>;
}

interface ReplanSettings {
  freeze?: number;
  changePenalty?: number;
  keepDeliveredDays?: number;
}

interface ReadSettings {
  columns?: Partial<Record<'id' | 'customer' | 'demand' | 'due' | 'weight' | 'release' | 'plants', string>>;
  dateOrder?: 'day-first' | 'month-first';
  decimalMark?: 'point' | 'comma';
  serialDates?: boolean;
  encoding?: string;
}

interface InstanceWith<At> {
  version?: 1;
  name?: string;
  start?: string;
  timeUnit?: 'minutes' | 'hours' | 'days';
  timeZone?: string;
  settings?: SearchSettings & ReplanSettings & ReadSettings;
  plants: Plant<At>[];
  centers: Center<At>[];
  customers?: Customer[];
  orders: Order<At>[];
}
type Instance = InstanceWith<number> & { version: 1; name: string };
type InstanceInput = InstanceWith<Time> & { $schema?: string };

type Removable<Fields> = { [Name in keyof Fields]?: Fields[Name] | null };
type OrderFields = Partial<Pick<Order<Time>, 'demand' | 'due' | 'customer' | 'transit'>> &
  Removable<Pick<Order<Time>, 'weight' | 'release' | 'plants'>>;
type SiteFields = Partial<Pick<Plant<Time>, 'unitTime' | 'transit'>> &
  Removable<Pick<Center<Time>, 'availableFrom' | 'downtime' | 'hours' | 'capacity'>>;
type Change =
  | { type: 'add-order'; order: Order<Time> }
  | { type: 'update-order'; id: string; set: OrderFields }
  | { type: 'cancel-order'; id: string }
  | { type: 'downtime'; site: string; from: Time; to: Time }
  | { type: 'update-site'; id: string; set: SiteFields };

interface Lot {
  plant: string;
  units: number;
  start: number;
  end: number;
}

interface PlannedOrder extends Record<'packStart' | 'packEnd' | 'delivered' | 'tardiness', number> {
  id: string;
  center: string;
  lots: Lot[];
}

interface Plan {
  $schema?: string;
  version: 1;
  instance: string;
  objective: number;
  lowerBound?: number;
  now: number;
  algorithm?: string;
  seed?: number;
  iterations?: number;
  orders: PlannedOrder[];
  fulfilled?: string[];
}

interface Difference {
  now: number;
  added: string[];
  gone: { id: string; reason: 'cancelled' | 'delivered' }[];
  moved: { id: string; centerBefore: string; center: string; deliveredBefore: number; delivered: number }[];
  newlyLate: string[];
  recovered: string[];
  tardiness: { before: number; oldSequence: number; replanned: number };
  penalty: number;
}

type AttemptFigures = Record<'seed' | 'objective' | 'difference' | 'iterations' | 'seconds', number> & {
  rpd: number | null;
};

interface Report extends Record<'objective' | 'lowerBound' | 'orders' | 'lateOrders', number> {
  version: 1;
  instance: string;
  gap: number | null;
  attempts: (AttemptFigures & { algorithm: Algorithm; trace: [number, number][] })[];
  algorithms: { algorithm: Algorithm; best: number; mean: number; meanRpd: number | null }[];
  failures: { algorithm: Algorithm; seed: number; reason: string }[];
  warnings: string[];
  difference?: Difference;
  estimatedCost?: { usd: number; gbSeconds: number; stateTransitions: number };
}

interface RunOptions<Progress extends string> {
  out?: string;
  signal?: AbortSignal;
  onProgress?: (progress: Record<'progress' | Progress, number>) => void;
}
type SolveOptions = SearchSettings & RunOptions<'bestCost'> & { workers?: number; warnings?: string[] };
type ExactOptions = RunOptions<'objective' | 'lowerBound'> & { timeLimit?: number; lp?: string; warnings?: string[] };

interface ReplanOptions extends SolveOptions, ReplanSettings {
  now: Time;
  orders?: readonly Order<Time>[];
  changes?: readonly Change[];
  sources?: { orders?: string; changes?: string };
}

type Size = Record<'plants' | 'centers' | 'orders', number>;

interface GenerateOptions extends Size {
  unbalanced?: boolean;
  tardinessFactor?: number;
  dueRange?: number;
  seed?: number;
  name?: string;
}

interface StudyInput extends SearchSettings {
  $schema?: string;
  version?: 1;
  name?: string;
  preset?: 'small' | 'large' | 'sa-design';
  instances?: { generate?: GenerateOptions; instance?: Instance | InstanceInput; reference?: number; group?: string }[];
  timeScale?: number;
  paperSaLevels?: Partial<Record<PaperSaParameter, number[]>>;
}

type Interval = Record<'low' | 'high', number | null>;
type Estimate = Interval & { instances: number; meanRpd: number };
type Comparison = Interval &
  Record<'first' | 'second', string> &
  Record<'wins' | 'losses' | 'ties' | 'meanDifference' | 'p' | 'adjustedP', number>;
type InstanceSummary = Size &
  Record<'instance' | 'group' | 'algorithm', string> &
  Record<'base' | 'attempts' | 'best' | 'mean', number> &
  Record<'timeLimit' | 'reference' | 'meanRpd', number | null>;

interface StudyReport {
  version: 1;
  study: string;
  runs: number;
  timeScale?: number;
  iterations?: number;
  plannedAttempts: number;
  warnings: string[];
  algorithms: (Estimate & { algorithm: string })[];
  comparisons: Comparison[];
  groups: (Estimate & { group: string; algorithm: string })[];
  sizes: (Estimate & Size & { group: string; algorithm: string })[];
  orderCounts: (Estimate & { orders: number; algorithm: string })[];
  convergence: (Estimate & { share: number; algorithm: string })[];
  levels: (Estimate & { parameter: string; level: number })[];
  instances: InstanceSummary[];
  attempts: (AttemptFigures & { instance: string; algorithm: string })[];
  failures: { instance: string; algorithm: string; seed: number; reason: string }[];
}

export type Unchanged = [
  Same<dueline.Algorithm, Algorithm>,
  Same<dueline.Center, Center<number>>,
  Same<dueline.Change, Change>,
  Same<dueline.Customer, Customer>,
  Same<dueline.Difference, Difference>,
  Same<dueline.ExactOptions, ExactOptions>,
  Same<dueline.Fault, { at: string; cause: string }>,
  Same<dueline.GenerateOptions, GenerateOptions>,
  Same<dueline.Instance, Instance>,
  Same<dueline.InstanceInput, InstanceInput>,
  Same<dueline.LoadedInstance, { instance: Instance; warnings: string[] }>,
  Same<dueline.LoadOptions, ReadSettings & { orders?: string; underway?: boolean }>,
  Same<dueline.Lot, Lot>,
  Same<dueline.Order, Order<number>>,
  Same<dueline.OrderInput, Order<Time>>,
  Same<dueline.Plan, Plan>,
  Same<dueline.PlannedOrder, PlannedOrder>,
  Same<dueline.Plant, Plant<number>>,
  Same<dueline.ReplanOptions, ReplanOptions>,
  Same<dueline.Report, Report>,
  Same<dueline.Result, { instance: Instance; plan: Plan; report: Report }>,
  Same<dueline.SolveOptions, SolveOptions>,
  Same<dueline.StudyInput, StudyInput>,
  Same<dueline.StudyOptions, RunOptions<'done' | 'attempts'> & { workers?: number }>,
  Same<dueline.StudyReport, StudyReport>,
];
