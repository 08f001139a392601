import { Catalogue } from '../../model/instance/products.js';
import { sumOf } from '../../model/numbers.js';
import type { Consignment } from '../../model/plan/history.js';
import { type Count, type Evidence, UNPLANNED } from './evidence.js';
import type { TracedLot } from './stock.js';

/** Units of a consignment that will not be made, because their line is done. */
export interface ShortLine {
  consignment: string;
  product?: string;
  units: number;
}

/** The lines that ship short: by their product's tolerance, or because a report says that they are complete. */
export class ShortLines {
  private readonly byOrder = new Map<string, ShortLine[]>();
  private catalogue?: Catalogue;

  constructor(private readonly evidence: Evidence) {}

  of(order: string): ShortLine[] {
    return this.byOrder.get(order) ?? [];
  }

  /** Gives up what a finished lot lacks, if its line then stays within the tolerance. */
  tolerate({ order, consignment, product }: TracedLot, lacking: number): boolean {
    const work = this.evidence.work.get(order)?.find(({ id }) => id === consignment && id !== UNPLANNED);
    if (!work) return false;
    const callOffs = this.evidence.ledger.find(order)?.callOffs ?? [];
    const before = sumOf(callOffs, ({ short = 0, shares, ...callOff }) =>
      callOff.product === product && shares.some(({ id }) => id === consignment) ? short : 0,
    );
    const units = before + lacking + this.givenUp(order, consignment, product);
    this.catalogue ??= new Catalogue(this.evidence.after);
    if (
      !this.catalogue.toleratesShortfall(
        product,
        units,
        plannedOf(work, product) + before,
        this.evidence.shortTolerance,
      )
    )
      return false;
    this.add(order, { consignment, product, units: lacking });
    return true;
  }

  /** Gives up what the line in hand lacks: that of the first consignment which has some of its units, and not all. */
  complete(
    { order, product, consignments }: Count,
    madeOf: (line: Pick<Count, 'order' | 'product' | 'consignments'>) => number,
  ): void {
    const work =
      this.evidence.work.get(order)?.filter(({ id }) => id !== UNPLANNED && (consignments?.has(id) ?? true)) ?? [];
    for (const each of work.toSorted((a, b) => (a.packing?.from ?? 0) - (b.packing?.from ?? 0))) {
      const made = madeOf({ order, product, consignments: new Set([each.id]) });
      const units = plannedOf(each, product) - made - this.givenUp(order, each.id, product);
      if (made > 0 && units > 0) return this.add(order, { consignment: each.id, product, units });
    }
  }

  private givenUp(order: string, consignment: string, product: string | undefined): number {
    return sumOf(this.of(order), (line) =>
      line.consignment === consignment && line.product === product ? line.units : 0,
    );
  }

  private add(order: string, line: ShortLine): void {
    this.byOrder.set(order, [...this.of(order), line]);
  }
}

function plannedOf({ lots }: Consignment, product: string | undefined): number {
  return sumOf(lots, (lot) => (lot.product === product ? lot.units : 0));
}
