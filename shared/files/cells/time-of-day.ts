const CLOCK = /(?:T|,? +(?:at +)?)(\d\d?):(\d\d)(:\d\d(?:\.\d+)?)? *(?:([ap])\.?m\.?)?/i;
/** With no `GMT` before it, `+1` may as well mean the next day. */
const OFFSET = /^(?:(?:GMT|UTC) ?([+-]) ?(\d\d?)|([+-])(\d\d))(?::?([0-5]\d))?$/i;
/** After an offset, the zone's name adds nothing: `GMT+0100 (Central European Time)`, `+01:00[Europe/Berlin]`. */
const NAME_AFTER_OFFSET = /(?<=\d|^Z) *(\([\p{L} .-]+\)|\[[\w/+-]+\])$/u;
/** Only abbreviations with one meaning: BST, CST and IST each have several. */
const ZONES = new Map(
  Object.entries({
    Z: ['Z', 'UTC', 'GMT', 'WET'],
    '+01:00': ['CET', 'MEZ', 'WEST'],
    '+02:00': ['CEST', 'MESZ', 'EET'],
    '+03:00': ['EEST'],
    '+09:00': ['JST', 'KST'],
    '+10:00': ['AEST'],
    '+11:00': ['AEDT'],
    '-04:00': ['EDT'],
    '-06:00': ['MDT'],
    '-07:00': ['PDT'],
  }).flatMap(([offset, names]) => names.map((name) => [name, offset] as const)),
);

/**
 * Takes a text apart into its date, and its time of day as ISO 8601 has it after a date: `T14:30+01:00`.
 * The time is empty where there is none, and undefined where it cannot be read.
 */
export function splitTimeOfDay(text: string): { date: string; time: string | undefined } {
  const clock = CLOCK.exec(text);
  if (!clock) return { date: text, time: '' };
  const [whole, hour, minute, seconds = '', half] = clock;
  const date = text.slice(0, clock.index);
  const offset = isoOffset(text.slice(clock.index + whole.length).trim(), /^T/i.test(whole));
  if (offset === undefined || (half && +hour > 12)) return { date, time: undefined };
  const hours = half ? (+hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : +hour;
  return { date, time: `T${String(hours).padStart(2, '0')}:${minute}${seconds}${offset}` };
}

function isoOffset(text: string, isIso: boolean): string | undefined {
  if (text === '') return '';
  const zone = text
    .replace(NAME_AFTER_OFFSET, '')
    .replace(/^\((.*)\)$|^\[(.*)\]$/, '$1$2')
    .replace('−', '-');
  const [, ...parts] = OFFSET.exec(zone) ?? [];
  const [sign, hours, minutes = '00'] = parts.filter(Boolean);
  if (!sign) return ZONES.get(zone.toUpperCase());
  // No one lives twelve hours behind UTC, so 08:00-12:00 is a stretch of time, unless a T shows that a program wrote it.
  const mostBehind = isIso ? 12 : 11;
  return +hours > (sign === '-' ? mostBehind : 14) ? undefined : `${sign}${hours.padStart(2, '0')}:${minutes}`;
}
