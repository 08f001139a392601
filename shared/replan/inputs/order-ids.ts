import { groupBy } from '../../model/group-by.js';

/** Finds the known order that an id means, though a spreadsheet has dropped its zeros or changed its case or spacing. */
export class OrderIds {
  private loose?: Map<string, string[]>;

  constructor(private readonly known: ReadonlySet<string>) {}

  /** Undefined where none fits, or more than one. */
  find(id: string): string | undefined {
    if (this.known.has(id)) return id;
    const fitting = (this.loose ??= groupBy(this.known, looseKey)).get(looseKey(id));
    return fitting?.length === 1 ? fitting[0] : undefined;
  }
}

function looseKey(id: string): string {
  return id
    .replace(/\s+/g, '')
    .replace(/^0+(?=.)/, '')
    .toLowerCase();
}
