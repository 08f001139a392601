import { distance } from 'fastest-levenshtein';
import { groupBy } from '../../model/group-by.js';

/** Names are compared letter by letter this many times at most, so that long lists on both sides stay quick. */
const MOST_COMPARISONS = 2_000_000;
const FILLERS = new Set(
  'the and und et gmbh ag kg co ltd limited inc llc corp plc sa sas sarl srl spa sl bv nv ab oy ltda'.split(' '),
);

interface Name {
  id: string;
  words: string[];
  letters: string;
  digits: string;
}

function nameOf(id: string): Name {
  const all = id
    .toLowerCase()
    .normalize('NFKD')
    .replace(/\p{M}|(?<=\b\p{L})\./gu, '')
    .replace(/ß/g, 'ss')
    .replace(/(?<=[aou])e/g, '')
    .replace(/^(\d+)\.0$/, '$1')
    .match(/\p{L}+|\p{N}+/gu);
  const bare = all?.filter((word) => !FILLERS.has(word)) ?? [];
  const words = (bare.some((word) => /\p{L}/u.test(word)) ? bare : (all ?? [])).map((word) =>
    word.replace(/^0+(?=\d)/, ''),
  );
  return { id, words, letters: words.join(''), digits: words.filter((word) => /\d/.test(word)).join('') };
}

/** Names that share one of these differ only in punctuation, accents, legal form, sequence, or O for 0. */
function keysOf({ id, words, letters }: Name): string[] {
  const lookalike = id
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/o/g, '0')
    .replace(/[il]/g, '1');
  const inAnySequence = [
    ...words.filter((word) => !/\d/.test(word)).sort(),
    ...words.filter((word) => /\d/.test(word)),
  ];
  return letters ? [`=${letters}`, `~${inAnySequence.join(' ')}`, `0${lookalike}`] : [];
}

/**
 * Finds the listed name that another may be a slip for. Names with other figures are other things, as ST-160 and ST-180
 * are. With `mayBeCut`, a name also resembles one that goes on after it.
 */
export function similarNameFinder(listed: readonly string[], mayBeCut: boolean): (typed: string) => string | undefined {
  const names = listed.map(nameOf);
  const byKey = new Map(names.toReversed().flatMap((name) => keysOf(name).map((key) => [key, name.id] as const)));
  const byDigits = groupBy(names, ({ digits }) => digits);
  let comparisons = 0;
  return (typed) => {
    const name = nameOf(typed);
    const same = keysOf(name)
      .map((key) => byKey.get(key))
      .find(Boolean);
    const others = byDigits.get(name.digits) ?? [];
    if (same || (comparisons += others.length) > MOST_COMPARISONS) return same;
    const isCut = (short: Name, long: Name): boolean =>
      short.letters.length >= 8 && long.letters.startsWith(short.letters);
    const near = others.filter(
      (other) => isSlip(name, other) || (mayBeCut && (isCut(name, other) || isCut(other, name))),
    );
    return near.sort((a, b) => distance(name.letters, a.letters) - distance(name.letters, b.letters)).at(0)?.id;
  };
}

function isSlip(one: Name, other: Name): boolean {
  const length = Math.max(one.letters.length, other.letters.length);
  if (length < 4 || Math.abs(one.letters.length - other.letters.length) > 2) return false;
  const edits = distance(one.letters, other.letters);
  if (edits > 2) return false;
  if (edits === 2 && [...one.letters].sort().join() === [...other.letters].sort().join()) return true;
  // A word of a letter or two tells a size or a variant, as in "Chair S" and "Chair XL".
  const differing = [...one.words, ...other.words].filter(
    (word) => !(one.words.includes(word) && other.words.includes(word)),
  );
  return differing.some((word) => word.length > 2) && (edits === 1 ? length >= 5 : length >= 12);
}
