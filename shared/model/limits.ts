export const LIMITS = {
  orders: 50_000,
  lines: 250_000,
  products: 50_000,
  /** Only where there are changeovers, whose times are held for every pair of families. */
  families: 2000,
  changeovers: 300_000,
  plants: 200,
  centers: 200,
  fileBytes: 50 * 1024 * 1024,
  /** A plan has a lot and a call-off for every line, and in time their reports too. */
  planBytes: 200 * 1024 * 1024,
  unpackedBytes: 200 * 1024 * 1024,
  idLength: 200,
  /** Keeps the sum of all demands exact in a double. */
  demand: 1e11,
  /** Keeps six decimals of a time exact in a double. */
  time: 1e9,
} as const;
