import type { Random } from './random.js';

/** Draws kinds of move in proportion to their shares, which are whole numbers. */
export class Mix<Kind extends string> {
  private readonly tickets: Kind[];

  constructor(shares: Record<Kind, number>) {
    this.tickets = (Object.keys(shares) as Kind[]).flatMap((kind) => Array<Kind>(Math.round(shares[kind])).fill(kind));
  }

  draw(random: Random): Kind {
    return this.tickets[random.below(this.tickets.length)];
  }
}
