import { groupBy } from '../../model/group-by.js';
import type { Account } from '../../model/ledger/ledger.js';
import { likelyNumberOf } from '../../model/ledger/part-ids.js';
import { sumOf } from '../../model/numbers.js';
import { type CallOff, type LedgerOrder, nextCallOffId } from './call-offs.js';
import type { Ledger } from './ledger.js';

/** One order with the call-offs and the facts of several. Their parts keep their ids. */
export function merged(number: string, orders: readonly LedgerOrder[]): LedgerOrder {
  const [own, others] = [
    orders.find((order) => order.number === number),
    orders.filter((order) => order.number !== number),
  ];
  const first = nextCallOffId(own?.callOffs ?? []);
  const added = others
    .flatMap(({ callOffs }) => callOffs)
    .map((callOff, index): CallOff => ({ ...callOff, id: first + index }));
  return {
    number,
    aliases: [...orders.flatMap(({ aliases = [] }) => aliases), ...others.map((order) => order.number)].filter(
      (id) => id !== number,
    ),
    callOffs: [...(own?.callOffs ?? []), ...added],
    accounts: addedUp(orders.flatMap(({ accounts = [] }) => accounts)),
    surplus: orders.flatMap(({ surplus = [] }) => surplus),
    parts: orders.flatMap(({ parts = [] }) => parts),
  };
}

/**
 * An instance, or a plan with no ledger, does not say that `A2/10` is a part of `A2`, so the ledger first has it as an
 * order of its own. It becomes a part once an input names `A2`, unless an export has listed it under its own id.
 */
export function withPartsClaimed(ledger: Ledger, named: ReadonlySet<string>): Ledger {
  const claimed = groupBy(unclaimedParts(ledger), ({ number }) =>
    named.has(number) ? undefined : likelyNumberOf(number),
  );
  return ledger.with(
    [...claimed].flatMap(([number, parts]) => {
      if (number === undefined || !named.has(number)) return [];
      const whole = ledger.find(number);
      return whole && whole.number !== number ? [] : [merged(number, whole ? [whole, ...parts] : parts)];
    }),
  );
}

/** The orders that may be parts of another. */
export function unclaimedParts(ledger: Ledger): LedgerOrder[] {
  return [...ledger.orders()].filter(
    ({ number, callOffs }) =>
      callOffs.every(({ origin }) => origin !== 'export') && likelyNumberOf(number) !== undefined,
  );
}

/** The order as one that names no products. */
export function withoutProducts(order: LedgerOrder): LedgerOrder {
  const plain = <Row extends { product?: string }>(row: Row): Row => ({ ...row, product: undefined });
  return {
    ...order,
    callOffs: order.callOffs.map(plain),
    accounts: addedUp(order.accounts?.map(plain) ?? []),
    surplus: order.surplus?.map(({ center, lots }) => ({ center, lots: lots.map(plain) })),
  };
}

/** One account for each product, with the figures that cannot be worked out from the plan. */
function addedUp(accounts: readonly Account[]): Account[] {
  return [...groupBy(accounts, ({ product }) => product)].map(([product, same]) => ({
    product,
    closed: byPlant(same.flatMap(({ closed = [] }) => closed)),
    implied: byPlant(same.flatMap(({ implied = [] }) => implied)),
    isPooled: same.some(({ isPooled }) => isPooled) || undefined,
  }));
}

/** Units added up for each plant that has any. */
export function byPlant(figures: readonly { plant: string; units: number }[]): { plant: string; units: number }[] {
  return [...groupBy(figures, ({ plant }) => plant)]
    .map(([plant, own]) => ({ plant, units: sumOf(own, ({ units }) => units) }))
    .filter(({ units }) => units > 0);
}
