import { quote } from '../faults.js';
import { type Complain, type Path, suggestion } from '../shape.js';

/** Looking for the nearest name is slow, and only the first faults are shown. */
const MOST_SUGGESTIONS = 200;

/** The names of one kind that an instance may mention. It gathers the mentions of any other. */
export class Names {
  private readonly known: Set<string>;
  private readonly unknown = new Map<string, Path[]>();

  constructor(
    private readonly kind: string,
    names: Iterable<string>,
    private readonly remedy?: string,
  ) {
    this.known = new Set(names);
  }

  need(name: string | undefined, path: Path): void {
    if (name === undefined || this.known.has(name)) return;
    const mentions = this.unknown.get(name);
    if (mentions) mentions.push(path);
    else this.unknown.set(name, [path]);
  }

  /** One fault for each unknown name, however many rows have it, unless each mention is asked for. */
  report(complain: Complain, { eachMention = false } = {}): void {
    const known = [...this.known];
    [...this.unknown].forEach(([name, paths], index) => {
      const hint = index < MOST_SUGGESTIONS ? suggestion(name, known) : '';
      const remedy = this.remedy ? `${hint.endsWith('?') ? ' If not,' : ';'} ${this.remedy}` : '';
      const others = eachMention ? 0 : paths.length - 1;
      const count = others > 0 ? ` (here and in ${others} more ${others > 1 ? 'places' : 'place'})` : '';
      for (const path of eachMention ? paths : paths.slice(0, 1))
        complain(path, `unknown ${this.kind} ${quote(name)}${count}${hint}${remedy}`);
    });
  }
}
