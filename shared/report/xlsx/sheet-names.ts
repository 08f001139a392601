const MOST_CHARACTERS = 31;

/**
 * The nearest names that Excel accepts: at most 31 characters, none of `\ / ? * : [ ]`, no apostrophe at either end,
 * not "History", and no two the same but for letter case.
 */
export function sheetNames(wanted: string[]): string[] {
  const taken = new Set(['history']);
  return wanted.map((text) => {
    const legal = text.replace(/[\\/?*:[\]\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/gu, '_');
    for (let copy = 1; ; copy++) {
      const suffix = copy === 1 ? '' : ` (${copy})`;
      const stem = legal.slice(0, MOST_CHARACTERS - suffix.length).replace(/^'|'$|\p{Cs}$/gu, '_');
      const key = (stem + suffix).toUpperCase().toLowerCase();
      if (taken.has(key)) continue;
      taken.add(key);
      return stem + suffix;
    }
  });
}
