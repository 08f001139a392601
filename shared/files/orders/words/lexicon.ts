import { ENGLISH } from './english.js';
import { KINDS } from './kinds.js';
import { LANGUAGES } from './languages.js';
import { SYSTEMS } from './systems.js';
import type { CellTerm, HeaderTerm, Vocabulary } from './terms.js';

const ALL: Vocabulary[] = [ENGLISH, ...Object.values(LANGUAGES), ...Object.values(SYSTEMS)];
/** Longer text is a title or a note. */
const LONGEST_HEADER = 80;

function gathered(pick: (vocabulary: Vocabulary) => string | undefined): string[] {
  return ALL.flatMap((vocabulary) => pick(vocabulary)?.split(', ') ?? []);
}

/** The name under which a header of a kind is looked up. */
function nameOfKind(term: HeaderTerm): string {
  return `some ${term}`;
}

/** The headers of these terms in all languages and systems, as one list. */
export function headersOf(...terms: HeaderTerm[]): string {
  return terms.flatMap((term) => [...gathered(({ headers }) => headers?.[term]), nameOfKind(term)]).join(', ');
}

export function cellsOf(term: CellTerm): string {
  return gathered(({ cells }) => cells?.[term]).join(', ');
}

export const LISTED_HEADERS = gathered(({ headers }) => headers && Object.values(headers).join(', '));

/** How exports mark the columns of an order's lines. */
export const OF_THE_LINES = new RegExp(
  `^(${gathered(({ linePrefixes }) => linePrefixes).join('|')}) ?[/:] ?| \\((${gathered(({ lineSuffixes }) => lineSuffixes).join('|')})\\)$`,
  'gi',
);

/** The words of a text without their case and accents, however they are parted: `poNo`, `PO_NO` and `P.O. #`. */
function split(text: string): string[] {
  return text
    .normalize('NFKD')
    .replace(/\p{M}|(?<=\b\p{L})\.(?=\p{L}\b)/gu, '')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, ' ')
    .toLowerCase()
    .replace(/#/g, ' no ')
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
}

/** By each known word: the English one, or an empty one for a small word. */
const MEANINGS = new Map<string, string>([
  ...split(Object.values(ENGLISH.headers ?? {}).join()).map((word): [string, string] => [word, word]),
  ...gathered(({ smallWords }) => smallWords).map((word): [string, string] => [word, '']),
  ...ALL.flatMap(({ synonyms = {} }) =>
    Object.entries(synonyms).flatMap(([english, words]) =>
      split(`${english} ${words}`).map((word): [string, string] => [word, english]),
    ),
  ),
]);

/** Parts a compound such as `Stornomenge` or `NUMEROPEDIDO`, if it is made of known words throughout. */
function partsOf(word: string, most = 4): string[] | undefined {
  if (MEANINGS.has(word)) return word.length > 1 || most === 4 ? [word] : undefined;
  for (let end = word.length - 2; end > 1 && most > 1; end--) {
    const rest = MEANINGS.has(word.slice(0, end)) && partsOf(word.slice(end), most - 1);
    if (rest) return [word.slice(0, end), ...rest];
  }
  return undefined;
}

/** A header's words in English, without the small ones. */
export function englishWords(header: string): string[] {
  return split(header.slice(0, LONGEST_HEADER))
    .flatMap((word) => partsOf(word) ?? word)
    .map((word) => MEANINGS.get(word) ?? word)
    .filter(Boolean);
}

/** The same for words in any sequence. "To" stays with the word after it, since `Ship to` is not `To ship`. */
function phraseKey(words: readonly string[]): string {
  return words.join(' ').replace(/\bto /g, 'to').split(' ').sort().join(' ');
}

/** One word alone says too little: a `Code` may be anything's. */
const PHRASES = new Map(
  LISTED_HEADERS.toReversed().flatMap((name) => {
    const words = englishWords(name);
    return words.length > 1 ? [[phraseKey(words), name] as const] : [];
  }),
);

const LINE_WORDS = ['line', 'item', 'position', 'pos'];

/** Whether a header says that its column is about each line, and not about the whole order. */
export function isOfTheLines(header: string): boolean {
  return header.search(OF_THE_LINES) >= 0 || englishWords(header).some((word) => LINE_WORDS.includes(word));
}

/** The listed header that one in no list means, or else the name of its kind. */
export function headerLike(header: string): string | undefined {
  if (header.length > LONGEST_HEADER) return undefined;
  const words = englishWords(header);
  const bare = words.includes('date') ? words.filter((word) => !LINE_WORDS.includes(word)) : words;
  const listed = PHRASES.get(phraseKey(words)) ?? PHRASES.get(phraseKey(bare));
  if (listed) return listed;
  const kind = kindOf(header);
  return kind && nameOfKind(kind);
}

/** The term whose words a header has, whether it is listed or not. */
export function kindOf(header: string): HeaderTerm | undefined {
  const text = `${split(header).join('')} ${englishWords(header).join(' ')}`;
  return KINDS.find(({ has, lacks }) => has.every((pattern) => pattern.test(text)) && !lacks?.test(text))?.term;
}
