import type { FactoryOrderInput } from '../instance/instance-schema.js';
import type { InputNotes } from '../plan/input-notes.js';

/** A new order book, with what reading it brought out. */
export interface OrderBook extends InputNotes {
  orders: readonly FactoryOrderInput[];
  /** The orders whose quantities are what is still to be shipped. Those of any other are its total. */
  openQuantities?: readonly string[];
}

const books = new WeakMap<OrderBook['orders'], OrderBook>();

/** Lets `bookOf` find the book again, because a program hands only the orders of `loadOrderBook` to `replan`. */
export function registerBook(book: OrderBook): void {
  books.set(book.orders, book);
}

export function bookOf(orders: OrderBook['orders']): OrderBook {
  return books.get(orders) ?? { orders };
}
