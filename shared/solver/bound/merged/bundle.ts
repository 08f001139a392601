/** A plane that the bound, as a function of the prices, never rises above. */
interface Plane {
  /** At the bundle's anchor. */
  height: number;
  slope: Float64Array;
  /** The shares of all planes add up to 1. */
  share: number;
}

const MOST_PLANES = 10;
const BALANCING_ROUNDS = 6;

/** What the last evaluations say of the bound near the best prices so far. */
export class Bundle {
  private readonly planes: Plane[] = [];
  /** The planes' slopes, mixed by share. */
  private readonly mix: Float64Array;
  private readonly move: Float64Array;

  /** `lowest` is the least that each price may be. */
  constructor(
    readonly anchor: Float64Array,
    private readonly lowest: Float64Array,
  ) {
    this.mix = new Float64Array(anchor.length);
    this.move = new Float64Array(anchor.length);
  }

  /** Takes in the evaluation at the last proposal or, the first time, at the anchor. */
  add(value: number, slope: Float64Array): void {
    const { planes } = this;
    const isFirst = planes.length === 0;
    if (isFirst) this.mix.set(slope);
    const room = planes.length < MOST_PLANES ? new Float64Array(slope.length) : this.mergeTwo();
    room.set(slope);
    planes.push({ height: value - dot(slope, this.move), slope: room, share: isFirst ? 1 : 0 });
  }

  /** Moves the anchor to the last proposal. */
  advance(proposal: Float64Array): void {
    for (const plane of this.planes) plane.height += dot(plane.slope, this.move);
    this.anchor.set(proposal);
  }

  /**
   * Writes the prices that maximise the lowest plane less (distance from the anchor)² / (2 × stride), or nearly so,
   * and returns the bound that the planes promise there.
   */
  propose(stride: number, prices: Float64Array): number {
    const { planes, mix, move, anchor, lowest } = this;
    for (let round = 0; ; round++) {
      for (let index = 0; index < move.length; index++) {
        const price = anchor[index] + stride * mix[index];
        prices[index] = price > lowest[index] ? price : lowest[index];
        move[index] = prices[index] - anchor[index];
      }
      let low = planes[0];
      let high = planes[0];
      let lowHeight = Infinity;
      let highHeight = -Infinity;
      let promised = 0;
      for (const plane of planes) {
        const height = plane.height + dot(plane.slope, move);
        promised += plane.share * height;
        if (height < lowHeight) {
          low = plane;
          lowHeight = height;
        }
        if (height > highHeight && plane.share > 0) {
          high = plane;
          highHeight = height;
        }
      }
      if (round === BALANCING_ROUNDS || highHeight <= lowHeight) return promised;
      this.shift(high, low, (highHeight - lowHeight) / stride);
    }
  }

  /** Moves as much share from one plane to another as brings them level. */
  private shift(from: Plane, to: Plane, lead: number): void {
    const { mix } = this;
    let distance = 0;
    for (let index = 0; index < mix.length; index++) distance += (to.slope[index] - from.slope[index]) ** 2;
    const share = Math.min(from.share, lead / distance);
    for (let index = 0; index < mix.length; index++) mix[index] += share * (to.slope[index] - from.slope[index]);
    from.share -= share;
    to.share += share;
  }

  /** Puts the mean of the two planes with least share in their place, and returns the array that this frees. */
  private mergeTwo(): Float64Array {
    const [gone] = this.planes.sort((a, b) => a.share - b.share).splice(0, 1);
    if (gone.share === 0) return gone.slope;
    const [kept] = this.planes;
    kept.share += gone.share;
    const part = gone.share / kept.share;
    kept.height += part * (gone.height - kept.height);
    for (let index = 0; index < kept.slope.length; index++)
      kept.slope[index] += part * (gone.slope[index] - kept.slope[index]);
    return gone.slope;
  }
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}
