import { Info } from 'luxon';
import { MILLISECONDS } from './time-unit.js';

/** From this year on, every zone only repeats its last rule. */
const SETTLED_YEAR = 2101;
const SETTLED = Date.UTC(SETTLED_YEAR, 0);

const ZONES = new Map<string, ZoneOffsets>();

/** How far a time zone's clocks are ahead of UTC. A look-up is slow, so each is made once for all timelines. */
export class ZoneOffsets {
  private readonly byDay = new Map<number, number>();
  /** Only within the days on which the clocks change. */
  private readonly byInstant = new Map<number, number>();

  private constructor(private readonly zone: string) {}

  static of(zone: string): ZoneOffsets {
    const offsets = ZONES.get(zone) ?? new ZoneOffsets(zone);
    ZONES.set(zone, offsets);
    return offsets;
  }

  /** In milliseconds, as a day begins in UTC. Days are counted from 1970. */
  onDay(day: number): number {
    return this.lookUp(this.byDay, nearTwin(day), MILLISECONDS.days);
  }

  /** In milliseconds, as the instant is. */
  at(instant: number): number {
    const day = Math.floor(instant / MILLISECONDS.days);
    const offset = this.onDay(day);
    if (offset === this.onDay(day + 1)) return offset;
    return this.lookUp(this.byInstant, instant + (nearTwin(day) - day) * MILLISECONDS.days, 1);
  }

  private lookUp(known: Map<number, number>, key: number, scale: number): number {
    let offset = known.get(key);
    if (offset === undefined) {
      offset = Math.round(Info.normalizeZone(this.zone).offset(key * scale) * MILLISECONDS.minutes);
      known.set(key, offset);
    }
    return offset;
  }
}

/** The far year that was asked about last, in days from 1970, and how many days earlier its twin lies. */
let farYear = { from: 0, to: 0, lead: 0 };

/** Years of one length that begin on the same weekday change their clocks alike, so 14 of them stand for all far ones. */
function nearTwin(day: number): number {
  if (day * MILLISECONDS.days < SETTLED) return day;
  if (day < farYear.from || day >= farYear.to) {
    const year = new Date(day * MILLISECONDS.days).getUTCFullYear();
    const [from, to] = [firstDayOf(year), firstDayOf(year + 1)];
    // No date can be this late, or it is no number.
    if (Number.isNaN(to)) return day;
    let twin = SETTLED_YEAR;
    while ((from - firstDayOf(twin)) % 7 !== 0 || firstDayOf(twin + 1) - firstDayOf(twin) !== to - from) twin++;
    farYear = { from, to, lead: from - firstDayOf(twin) };
  }
  return day - farYear.lead;
}

function firstDayOf(year: number): number {
  return Date.UTC(year, 0) / MILLISECONDS.days;
}
