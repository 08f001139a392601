export type TimeUnit = 'minutes' | 'hours' | 'days';

/** A day is always 24 elapsed hours, also where the clocks change. */
export const MILLISECONDS: Record<TimeUnit, number> = { minutes: 60_000, hours: 3_600_000, days: 86_400_000 };
