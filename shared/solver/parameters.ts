/*
 * Every parameter of `vns` and `sa`. None depends on the units of time or weight:
 *
 * - Costs and temperatures are in natural costs, and times in natural steps. See `Scale`.
 * - Effort counts the work done in a way that is the same on every machine. One unit takes roughly 30 nanoseconds.
 * - A mix gives each kind of move its share of the draws.
 */

/** How an attempt divides its effort between the leader and explicit lots. */
export const PHASES = {
  /** The form that is ahead gets so much effort for each order or, once that is more, this share of all effort so far. */
  leastEffort: 10_000,
  share: 0.25,
  /** The effort on lots for each unit on the leader. It starts at the least, and moves towards the form that gains more. */
  lotRatio: { least: { list: 0.08, targets: 0.25, sequence: 0.02 }, most: 40 },
  /** With weekly hours, the list leads up to so many orders of one line: where every plant may make them all, and otherwise. */
  longestListWithHours: { allShared: 1500, otherwise: 60 },
  /** A leader's plan that costs this share more than the best plan is no longer worth polishing. */
  reach: 0.02,
  /** With more possible lots than this, explicit lots would take too much memory. */
  mostLots: 2.5e6,
};

export const LIST = {
  /** The estimate of arrivals gives way to levelling once it is too high, or too low, by these shares of the cost. */
  bearableError: { high: 0.008, low: 0.05 },
  /** Levelling is so slow on a longer list that even a rough estimate is worth a first phase. */
  longList: 300,
  /** Positions past a move after which a trial that costs too much is given up: soon, unless it has gained time. */
  patience: { behind: 2, ahead: 40 },
  /** For a mean demand over capacity. The first price forbids overload, so that the first, long episode is not lost. */
  overloadPrice: { first: 1e9, most: 1e6, least: 0.01 },
  moveMix: {
    recenter: 2,
    crossQueues: 1,
    tradeCenters: 2,
    insert: 3,
    insertElsewhere: 3,
    swap: 2,
    swapElsewhere: 1,
    swapPlaces: 6,
  },
  /** How many positions a move spans at most. */
  reach: { near: 4, swapPlaces: 8, crossQueues: 20 },
  /** A jolt may cost this much, sends the largest or costliest of a few orders so far, and stirs a margin beside that. */
  jolt: { worst: 25, contestants: 4, distance: [10, 100] as const, margin: 3 },
};

export const LIST_SA = {
  /** An episode draws its first temperature from a range, unless a jolt has done the stirring. */
  temperature: { opening: 0.1, first: [0.2, 1] as const, afterJolt: 0.4, hot: 0.15, last: 0.02 },
  window: [10, 100] as const,
  /** An episode makes at least so many moves for each position, and otherwise a share of all that they have had. */
  moves: { opening: 100, least: 200, share: 0.1, shareAfterJolt: 0.04 },
  joltChance: 0.25,
  /**
   * Where moves are quick, a short list is first annealed whole, with so many moves in each round. That settles which
   * orders are left until last. The short rounds show early whether the estimate of arrivals misleads.
   */
  wholeList: { rounds: [50_000, 50_000, 380_000, 380_000, 380_000], temperature: 0.75 },
  /** One move in so many is a leap. A cold list takes few, but beside levelling they cost little to look for. */
  leapOdds: { estimated: { hot: 10, cold: 80 }, levelled: { hot: 5, cold: 15 } },
};

export const LIST_VNS = {
  window: 30,
  /** An episode has one shake for each position or, once that is more, this share of all that they have had. */
  shakes: { share: 0.2, shareAfterJolt: 0.05 },
  joltChance: 0.3,
  /** How much worse than the last, and than the episode's best, a local optimum may be and still be moved to. */
  skew: { step: 0.4, drift: 2 },
  /** A shake has up to so many kicks. The descent would only undo a milder kick, and now and then anything goes. */
  kicks: { most: 4, worst: 6, wildOdds: 16, wildFactor: 20, spread: 3, tries: 10 },
  kickMix: { leap: 2, crossQueues: 4, insert: 7, swap: 7 },
  /** The descent swaps this far. Moves that upset two queues, or the orders in between, pay only when close. */
  descent: { swapReach: 4, closeReach: 2, leapTries: 3, mostCenters: 16 },
};

export const TARGETS = {
  /** The first episodes, with their effort for each order. A very long plan has time for only one or two. */
  openings: [
    { effort: 6000, temperature: 0.3, price: 4 },
    { effort: 18_000, temperature: 1, price: 1.2 },
    { effort: 125_000, temperature: 1.5, price: 1.7 },
    { effort: 330_000, temperature: 2, price: 1.7 },
  ],
  /**
   * Later episodes have so much effort for each order or, once that is more, a share of all effort so far. They draw
   * their first temperature and price from these ranges. A bold one decides anew which orders are late.
   */
  bold: { effort: 250_000, share: 0.2, temperature: { least: 0.8, most: 2.5 }, price: { least: 1, most: 2 } },
  gentle: { effort: 60_000, share: 0.02, temperature: { least: 0.2, most: 0.6 }, price: { least: 3, most: 12 } },
  /** The last temperature and the last price of overtime. Prices are in mean weights for a unit of time. */
  last: { temperature: 0.17, price: 10 },
  /** The price of a plant's work and changeovers, and the power of the surcharges with which it grows. */
  slope: { first: 0.85, last: 0.18, surcharged: 0.8 },
  /** The last share of an episode takes only gains. */
  quench: 0.18,
  surcharge: {
    /** In one episode it can grow by the factor e so many times, and faster by `rush` where overtime is far too high. */
    pace: 14,
    rush: 0.35,
    /** Factors on that pace: as it falls, and in the quench. */
    fall: 1.3,
    inQuench: { rise: 2.5, fall: 1 },
    /** The share of a site's tasks that may each have a temperature's worth of overtime. */
    bearable: 0.05,
    most: 1e4,
    /** The next episode starts with this power of it. */
    remembered: 0.3,
  },
  /** The rebuilds in a batch, and the batches after which the schedule is timed for real. */
  batch: { least: 22, perOrder: 0.14, most: 100, perTiming: 7 },
  mix: { lines: 10, orders: 8, packings: 4 },
  /**
   * The most items in a rebuild of each kind. The chances that it takes the lots of one family, within so many places,
   * and that it begins with a late order. How many places apart its stretches lie at different sites.
   */
  ruin: { lines: 11, orders: 5, packings: 14, family: 0.2, familySpan: 16, late: 0.4, spread: 5, orderSpread: 6 },
  /** The chance that a ruin of each kind begins at overtime, and how many places before that it may begin. */
  sore: { chance: { lines: 0.45, orders: 0.6, packings: 0.2 }, back: 12 },
  /**
   * The chance that a ruin of orders takes lines that are in the first one's way, and how many in place of an order.
   * They come in stretches, from so many places before its deadline.
   */
  inTheWay: { chance: 0.4, linesPerOrder: 2, longest: 3, reach: 8 },
  /** The chance that it takes orders that compete at the plants, not at the centers. Each is the best of a few. */
  rivals: { chance: 0.4, contestants: 3, reach: 20 },
  /** The chance that the largest items are put back first. */
  largestFirst: 0.35,
  /** How many places are looked at. In a busy plant, the nearest spare time may be weeks before a lot's deadline. */
  reach: { plant: 100, center: 16 },
  /** An order that is rebuilt whole tries its own center, and about so many others. */
  otherCenters: 2,
  /** In temperatures: the noise on each choice, and the time that a late order buys when spare time is shared out. */
  noise: 0.22,
  looseness: 0.9,
  /** The chance that a batch on lines gives the plants all spare time. */
  allToPlants: 0.3,
  /** What a unit of room is worth, in mean weights, and a later handover, as a share of the price of overtime. */
  tieBreak: { room: 0.07, handover: 0.3 },
  /** In natural steps: the first delay that is tried for an order, and its growth. The chance that its old target is nudged. */
  ladder: { first: 8, growth: 3, nudge: 0.35 },
  /** Rebuilds come in so many sizes, and may lose so many temperatures. */
  vns: { levels: 4, threshold: 1 },
};

export const SEQUENCE = {
  /** A longer sequence takes too long to fill the elite, and does better on targets. */
  mostJobs: 500,
  /** An episode's length. A scan tries the moves that begin at one place. */
  scansPerJob: 11,
  /**
   * An episode draws its first temperature from a range, and ends at a share of that. The unit is `floor` natural costs,
   * and what it costs if a share of the late weight waits for a natural step.
   */
  temperature: { least: 0.02, most: 0.35, cooling: 0.03, floor: 0.3, lateShare: 0.1 },
  /** The last share of an episode takes no loss. */
  quench: 0.2,
  /**
   * The elite is founded by kicking the first plan, and ends after so many episodes with no gain. Sequences are alike if
   * no more than this share of the jobs have another successor.
   */
  elite: { size: 16, kicksPerJob: 0.15, patience: 500, alike: 0.27 },
  /** In mean weights, for a unit of time by which the plan ends later. */
  timePrice: 0.4,
  /** The most jobs in a block, and the most places that it goes. */
  block: { shifted: 25, swapped: 4, kicked: 13 },
  reach: 60,
  swapChance: 0.35,
  /** Every scan allows at least this share of all changeovers, from the shortest. */
  shortShare: 0.09,
  /** The shake gets one more kick for so many episodes with no gain. The descent takes a loss of so many temperatures. */
  vns: { failuresPerKick: 100, threshold: 1 },
};

export const LOTS = {
  /**
   * An episode works on so many orders for each plant, and on orders with at least so many possible lots. Room is
   * made by changing earlier work, so the larger share of them comes before the moment that the episode is about.
   */
  window: { lots: 80, perPlant: 10, leadIn: 0.6 },
  /** Times are followed past the window for this share of its length. Later work is fenced off. */
  fenceMargin: 0.35,
  /** An episode has so much effort for each order or, once that is more, this share of all that they have had. */
  effort: { least: 42_000, share: 0.02 },
  /**
   * The chances that an episode rescues a late order, that it gives up a large one, and that a rescue does both. The
   * factor on a rescued order's cost lasts for a share of the episode, in which a share of the moves is for that order.
   */
  bias: { rescue: 0.5, giveUp: 0.3, both: 0.3, factor: 6, lasts: 0.5, focus: 0.05 },
  /** The order that is given up is the best of so many, and is put off by between so many steps for each plant. */
  giveUp: { candidates: 8, near: 2, far: 10 },
  /** The last share of an episode takes only gains. */
  quench: 0.07,
  /** An episode's result is the start of the next if it is no worse than this. */
  skew: 0.5,
  /** A factor on temperatures and thresholds. It falls while episodes end worse than they began. */
  heat: { first: 0.05, most: 1, least: 0.01, up: 1.2, down: 0.95 },
  /**
   * Nights, weekends and trucks make the cost a staircase, so these give its flat stretches a slope. They are in
   * mean weights for a unit of time: of a plant's work, and of work pushed past the fence.
   */
  prices: { making: 2.6, changeover: 1.6, overrunInSweep: 2, overrun: 20 },
  /** The chance that an episode has no slope, since the best plan may be one that is wasteful with time. */
  flatChance: 0.1,
  /** Pricing stops once the loss exceeds all that the orders which arrive earlier could gain, and this much more. */
  hope: 10,
  /**
   * A move within a plant is drawn again, up to so many times, if the changeover time that it adds would cost more than
   * it may, plus a margin. That time is taken to delay this share of the late orders.
   */
  screen: { draws: 8, margin: 0.8, lateShare: 0.5 },
  /** The chance that a move is made for a late order. */
  lateFocus: 0.1,
  moveMix: {
    shift: 7,
    join: 8,
    swap: 4,
    transfer: 8,
    exchange: 11,
    split: 5,
    trade: 5,
    retime: 17,
    relevel: 5,
    swapOrders: 3,
    requeue: 10,
    recenter: 10,
    tradeCenters: 10,
  },
  /** The chances that a move takes a run of one family, or a few lots of any, in place of one lot. */
  block: { run: 0.5, mixed: 0.1, longest: 8 },
  /** In places: how far a lot goes, how far it looks for its family, and how far a packing goes. */
  reach: { near: 7, far: 40, farChance: 0.15, beside: 4, family: 6, queue: 6 },
  /** In natural steps: how far an order goes, and how long before it is due it may be aimed. */
  orderReach: { any: 60, beforeDue: 15, toDueChance: 0.25 },
  /** The chances that a lot's packing follows it, that it goes to another center, and that held-up orders give way. */
  packing: { follow: 0.15, otherCenter: 0.18, giveWay: 0.8, patience: 0.45 },
};

export const LOTS_SA = { temperature: { sweep: 2, first: 1.1, last: 0.04 } };

export const LOTS_VNS = {
  /** A shake has up to so many kicks for each order of the window, and a kick may cost this much. */
  kicks: { most: 0.4, levels: 4, worst: 6 },
  /** The descent takes a move that is this much worse, at first. That shrinks to nothing. */
  threshold: { sweep: 2, first: 1 },
};

export const LEAN = {
  /** The share of a time limit that the search leaves for making its plan lean. */
  timeShare: 0.05,
  /** Laying the plan out for that takes about so many times as long as it did for the search. At most this share is left for it. */
  layout: { factor: 2, mostShare: 0.25 },
  /** That gets so much effort for each lot, within these shares of the search's effort and a little more. */
  perLot: 5000,
  share: { least: 0.03, most: 0.06, extra: 1e6 },
  /** A search with less effort than this leaves the difference for merging lots. */
  shortSearch: 2e7,
  /** In a plan with no tardiness, the annealing too may use that, with up to so much for each lot. */
  perLotOnTime: 40_000,
  /** In lots: the first temperature, and what a changeover of one natural step counts. */
  temperature: 0.25,
  changeoverPrice: 0.5,
  moveMix: {
    shift: 5,
    join: 6,
    swap: 2,
    transfer: 8,
    exchange: 4,
    split: 3,
    trade: 10,
    retime: 2,
    relevel: 0,
    swapOrders: 0,
    requeue: 2,
    recenter: 1,
    tradeCenters: 1,
  },
};
