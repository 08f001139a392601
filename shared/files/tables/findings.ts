import { describeFault, type Fault, InputError } from '../../model/faults.js';
import { parseInstance } from '../../model/instance/parse-instance.js';
import { parseSettingAside, refuseIfNothingIsLeft, type SetAsideOptions } from '../../model/instance/set-aside.js';
import type { SetAside } from '../../model/plan/input-notes.js';
import { member, type Path, placeOf } from '../../model/shape.js';
import type { LoadedInstance } from '../loaded.js';

/** A row of an instance before it is checked. */
export type Draft = Record<string, unknown>;

/** Names the cell that a field of a draft came from. */
export type Locator = (field: Path) => string;

/** Gathers what is wrong or worth knowing while tables are read, and remembers where each value stood. */
export class Findings {
  readonly warnings: string[] = [];
  readonly origins = new Map<unknown, Locator>();
  private readonly faults: Fault[] = [];
  private readonly setAside: SetAside[] = [];
  private readonly settled = new Set<string>();

  get hasFaults(): boolean {
    return this.faults.length > 0;
  }

  fault(at: string, cause: string): void {
    this.faults.push({ at, cause });
    this.settle(at);
  }

  /** A fault in a row of orders, which need not hold up the other rows. */
  faultOfOrder({ at, cause }: Fault, order: string | undefined, setsAside?: boolean): void {
    if (setsAside) this.setAside.push(order === undefined ? { at, cause } : { at, cause, order });
    else this.fault(at, cause);
  }

  /** A fault has been reported that covers this place: say nothing more of it. */
  settle(at: string): void {
    this.settled.add(at);
  }

  readonly warn = (at: string, cause: string): void => {
    this.warnings.push(describeFault({ at, cause }));
  };

  /** Runs a step, and turns its refusal into faults so that the other steps still have their say. */
  async attempt<T>(step: () => Promise<T>): Promise<T | undefined> {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.faults.push(...error.faults);
      return undefined;
    }
  }

  throwFaults(): void {
    if (this.hasFaults) throw new InputError(inRowOrder(this.faults));
  }

  /** Checks the draft like any instance. Throws an InputError with the faults of the cells and of the whole. */
  toInstance(draft: unknown, options: SetAsideOptions & { source: string; setsAside?: boolean }): LoadedInstance {
    const locate = (path: Path, data = draft): string => this.locate(data, path, options.source);
    let checked: Omit<LoadedInstance, 'warnings'> | undefined;
    try {
      checked = options.setsAside
        ? parseSettingAside(draft, { ...options, locate })
        : { instance: parseInstance(draft, { ...options, locate }) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const fault of error.faults) if (!this.settled.has(fault.at)) this.faults.push(fault);
    }
    if (!checked || this.hasFaults) throw new InputError(inRowOrder(this.faults));
    if (checked.setAside) {
      checked.setAside = inRowOrder([...this.setAside, ...checked.setAside]);
      if (!options.underway) refuseIfNothingIsLeft(checked.instance, checked.setAside);
    }
    return { ...checked, warnings: this.warnings };
  }

  private locate(draft: unknown, path: Path, source: string): string {
    for (let depth = path.length; depth >= 0; depth--) {
      const locator = this.origins.get(path.slice(0, depth).reduce<unknown>(member, draft));
      if (locator) return locator(path.slice(depth));
    }
    return placeOf(source, draft, path);
  }
}

/** Table by table, and in each from the top, as one would work through them. Faults with no row follow, as they came. */
function inRowOrder<T extends Fault>(faults: readonly T[]): T[] {
  const tables = new Map<string | undefined, number>([[undefined, Number.MAX_SAFE_INTEGER]]);
  const placed = faults.map((fault) => {
    const [, table, row = 0, letters = ''] = /^(.*?), row (\d+)(?:, column ([A-Z]+))?/s.exec(fault.at) ?? [];
    if (!tables.has(table)) tables.set(table, tables.size);
    return { fault, table: Number(tables.get(table)), row: Number(row), column: Number.parseInt(`0${letters}`, 36) };
  });
  return placed.sort((a, b) => a.table - b.table || a.row - b.row || a.column - b.column).map(({ fault }) => fault);
}

/** The first names in full, then a count. */
export function listed(names: readonly string[], most = 12): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}
