import { sumOf } from '../../../shared/model/numbers.js';

/** How a factory's ERP system exports its orders. */
export interface ExportStyle {
  hasLines: boolean;
  hasProducts: boolean;
  quantity: 'shipped column' | 'open' | 'total';
}

export interface ErpRow {
  number: string;
  line: number;
  customer: string;
  product: string;
  ordered: number;
  /** The day on which it is due. */
  due: number;
  /** Each shipment, with the first morning on which the export shows it. */
  shipments: { units: number; postedOn: number }[];
  /** The export lacks it before this morning, or on just that one. */
  listedFrom: number;
  missingOn?: number;
  /** Another number, under which the planner had it before the export did. */
  promisedAs?: string;
}

export const shippedOf = ({ shipments }: ErpRow) => sumOf(shipments, ({ units }) => units);
export const postedOf = ({ shipments }: ErpRow, day: number) =>
  sumOf(shipments, ({ units, postedOn }) => (postedOn <= day ? units : 0));

/** An ERP system with its own books. It knows nothing of dueline. */
export class Erp {
  readonly rows: ErpRow[] = [];

  constructor(
    readonly style: ExportStyle,
    private readonly dateOf: (day: number) => string,
  ) {}

  rowsOf(number: string, product: string) {
    return this.rows.filter((row) => (row.number === number || row.promisedAs === number) && row.product === product);
  }

  /** Books a shipment on the rows with its due date first, and then on the earliest. Returns what no row wanted. */
  ship(number: string, product: string, units: number, due: number, postedOn: number) {
    const rows = this.rowsOf(number, product).sort(
      (a, b) => Number(b.due === due) - Number(a.due === due) || a.due - b.due,
    );
    for (const row of rows) {
      const share = Math.min(units, row.ordered - shippedOf(row));
      if (share > 0) row.shipments.push({ units: share, postedOn });
      units -= share;
    }
    return units;
  }

  exportOn(day: number) {
    const { hasLines, hasProducts, quantity } = this.style;
    const cells = (line: unknown, product: unknown, ...quantities: unknown[]) => [
      ...(hasLines ? [line] : []),
      ...(hasProducts ? [product] : []),
      ...quantities,
    ];
    const headers = { 'shipped column': ['Qty Ordered', 'Qty Shipped'], open: ['Open Qty'], total: ['Quantity'] }[
      quantity
    ];
    const rows = this.rows.flatMap((row) => {
      const posted = postedOf(row, day);
      if (posted >= row.ordered || row.listedFrom > day || row.missingOn === day) return [];
      const figures = { 'shipped column': [row.ordered, posted], open: [row.ordered - posted], total: [row.ordered] }[
        quantity
      ];
      return [
        [
          row.number,
          row.customer,
          ...cells(row.line, row.product, ...figures),
          this.dateOf(row.due),
          `r${this.rows.indexOf(row)}`,
        ],
      ];
    });
    const header = ['Order No', 'Customer', ...cells('Line', 'Item', ...headers), 'Delivery Date', 'Memo'];
    return [[`Open orders as of ${this.dateOf(day)}`], header, ...rows].map((row) => row.join(',')).join('\n');
  }
}
