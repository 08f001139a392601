import { type Cell, tidy } from '../formats/sheet.js';

const ERROR_VALUE = /^#(N\/A|N\/V|NV|[A-Z/0]+[!?]|UNCALCULATED|#+)$/;
const BLANK = /^([-–—]|NULL|00\.00\.0000|0000-00-00)$/;
const TOTAL = /^(grand |sub-?)?(totals?|sum|(zwischen)?summe|gesamt(summe|ergebnis)?|totale|totaal)( général)?:?$/i;
const SUBTOTAL =
  /^\*{1,4}$|^(grand |sub-?|sous-)?(total[es]?|totaal|(zwischen|gesamt)?summe|gesamt|ergebnis)[ :]|(^| )((sub-?)?total|totaal|summe|ergebnis|result):?$/i;

/** Whether a cell holds what a spreadsheet shows for a formula that failed, such as `#REF!`. */
export function isErrorValue(cell: Cell): cell is string {
  return typeof cell === 'string' && ERROR_VALUE.test(cell);
}

/** Whether a cell is empty, or holds what people and databases write for no number or date. */
export function isBlank(cell: Cell): boolean {
  return cell === undefined || (typeof cell === 'string' && BLANK.test(cell));
}

export function isTotalLabel(cell: Cell): boolean {
  return typeof cell === 'string' && TOTAL.test(cell);
}

/** Also with the name of its group, as in `Total for Alder` and `Alder Total`, and the stars that some lists print. */
export function isSubtotalLabel(cell: Cell): boolean {
  return typeof cell === 'string' && (TOTAL.test(cell) || SUBTOTAL.test(cell));
}

/** A cell as text. Text in quotation marks is taken exactly, as a JSON string; `="007"` is how exports keep zeros. */
export function textOf(cell: Cell): string {
  if (typeof cell !== 'string') return typeof cell === 'object' ? cell.date : String(cell ?? '');
  if (!cell.endsWith('"') || !/^=?"/.test(cell)) return cell;
  try {
    return JSON.parse(cell.replace(/^=/, '')) as string;
  } catch {
    return cell;
  }
}

/** The cell that `textOf` reads back as this very text: the text itself, unless tidying or a workbook would change it. */
export function cellFor(text: string): string {
  const isSafe = tidy(text) === text && !/^=?"|_x[\da-f]{4}_|\p{C}/iu.test(text.replace(/\u200d/g, ''));
  // The workbook writer trips over names such as "constructor".
  const isSpecial = text in Object.prototype || isTotalLabel(text) || ERROR_VALUE.test(text);
  return isSafe && !isSpecial ? text : exactly(text);
}

export function exactly(text: string): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[^ -~À-ž]|_(?=[xX])/g, escaped);
}

/** The items of a list such as `P1; P2`. An item that holds a separator stands in quotation marks. */
export function itemsOf(cell: Cell): string[] {
  const items = (typeof cell === 'string' ? cell : textOf(cell)).match(/"(?:[^"\\]|\\.)*"|[^\s,;|][^,;|\n]*/g) ?? [];
  return items.map((item) => textOf(item.trim()));
}

/** As `itemsOf`, for the values that a cell may have. An empty one, as in `Open,`, stands for an empty cell. */
export function valuesOf(text: string): string[] {
  return [...itemsOf(text), ...(/(^|,)\s*(,|$)/.test(text.replace(/"(?:[^"\\]|\\.)*"/g, 'x')) ? [''] : [])];
}

export function listCell(items: readonly string[]): string {
  return items.map((item) => (/[,;|]|^$/.test(item) ? exactly(item) : cellFor(item))).join('; ');
}

/** Finds ids as people retype them: in another letter case or spacing, or with their leading zeros lost. */
export class IdIndex {
  private readonly exact: Set<string>;
  /** Undefined where two ids look alike. */
  private readonly loose = new Map<string, string | undefined>();

  constructor(ids: Iterable<string>) {
    this.exact = new Set(ids);
    for (const id of this.exact) {
      const key = looseId(id);
      this.loose.set(key, this.loose.has(key) ? undefined : id);
    }
  }

  get ids(): string[] {
    return [...this.exact];
  }

  get size(): number {
    return this.exact.size;
  }

  has(id: string): boolean {
    return this.exact.has(id);
  }

  /** Whether another of the ids differs from this one only as a retyped one may. */
  hasTwin(id: string): boolean {
    return this.loose.get(looseId(id)) === undefined;
  }

  find(typed: string): string | undefined {
    return this.exact.has(typed) ? typed : this.loose.get(looseId(typed));
  }
}

function looseId(id: string): string {
  return id
    .normalize('NFKC')
    .toUpperCase()
    .replace(/\s+/g, '')
    .replace(/^0+(?=\d+$)/, '');
}
