import { isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { quote } from '../../model/faults.js';
import { type InputFile, refusal } from '../input-file.js';

export interface Decoding {
  /** The code page of a file that is not Unicode. */
  encoding?: string;
  /** Text that the file is likely to hold, such as the network's customers. */
  expected?: readonly string[];
  warn?: (at: string, warning: string) => void;
}

const ALPHABETS = ['windows-1252', 'windows-1250', 'windows-1251'];
const CODE_PAGES = [...ALPHABETS, 'windows-1253', 'windows-1254', 'windows-1257', 'gbk', 'cp932', 'cp949', 'big5'];
const WORDS_IN_SAMPLE = 2000;
const REMEDY = 'save it as UTF-8, or name its code page with --encoding or the setting "encoding"';

/** The text of a file in UTF-8, UTF-16 or a Windows code page. A guess at the code page comes with a warning. */
export function decodeText({ name, content }: InputFile, { encoding, expected = [], warn }: Decoding): string {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  checkEncoding(name, encoding);
  const known = unicodeFormOf(bytes) ?? encoding;
  if (known) return iconv.decode(bytes, known);

  const words = foreignWords(bytes);
  // In a code page, hardly any word of a Latin alphabet happens to be valid UTF-8.
  const isMixed = words.some((word) => isUtf8(word) && /[a-z]{2}|^\ufeff/i.test(word.toString()));
  const guess = isMixed ? undefined : guessCodePage(words, expected);
  const stray = words.find((word) => !isUtf8(word)) ?? words[0];
  if (!guess) {
    const line = bytes.toString('latin1', 0, bytes.indexOf(stray)).split(/\r\n?|\n/).length;
    const cause = isMixed ? 'mixes UTF-8 with another encoding' : 'is not UTF-8, and its encoding cannot be told';
    throw refusal(`${name}, line ${line}`, `${cause}: ${REMEDY}`);
  }
  warn?.(name, `read as ${guess}, which gives ${quote(iconv.decode(stray, guess))}; if that is wrong, ${REMEDY}`);
  return iconv.decode(bytes, guess);
}

export function checkEncoding(at: string, encoding: string | undefined): void {
  if (encoding !== undefined && !iconv.encodingExists(encoding))
    throw refusal(at, `the encoding ${quote(encoding)} is not one such as "windows-1252" or "shift_jis"`);
}

function unicodeFormOf(bytes: Buffer): string | undefined {
  const [first, second, third, fourth] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : undefined;
}

/** The first distinct words that are not plain ASCII. No code page uses the bytes that part them inside a letter. */
function foreignWords(bytes: Buffer): Buffer[] {
  const words = new Set<string>();
  for (const [word] of bytes.toString('latin1').matchAll(/[@-\xff]{1,200}/g)) {
    if (/[\x80-\xff]/.test(word) && words.add(word).size === WORDS_IN_SAMPLE) break;
  }
  return [...words].map((word) => Buffer.from(word, 'latin1'));
}

function guessCodePage(words: Buffer[], expected: readonly string[]): string | undefined {
  const sample = Buffer.concat(words.flatMap((word) => [word, Buffer.from(' ')]));
  const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{M}]+/gu) ?? [];
  const wanted = new Set(wordsOf(expected.join(' ').toLowerCase()).filter((word) => /\P{ASCII}/u.test(word)));
  const hits = CODE_PAGES.map(
    (page) => wordsOf(iconv.decode(sample, page).toLowerCase()).filter((word) => wanted.has(word)).length,
  );
  if (Math.max(...hits) > 0) return CODE_PAGES[hits.indexOf(Math.max(...hits))];

  const readsWell = (page: string): boolean =>
    words.filter((word) => !GARBLED.some((sign) => sign.test(iconv.decode(word, page)))).length >= 0.9 * words.length;
  if (readsWell(ALPHABETS[0])) return ALPHABETS[0];
  const [detected] = chardet.analyse(sample);
  if (
    detected?.confidence > 60 &&
    !/^UTF|8859-[12]$|125[02]$/.test(detected.name) &&
    iconv.encodingExists(detected.name)
  )
    return detected.name;
  return ALPHABETS.find(readsWell);
}

/** What the wrong alphabet makes of a word. A statistical detector needs more text than a short table has. */
const GARBLED = [
  /[\ufffd\p{Cc}]/u,
  // A sign inside a word, or two in a row.
  /[£¥³¹¼¾¯±¶•‚†‡‰]\p{L}|\p{L}[£¥¹¼¾¿¯±¶•†‡‰]|[¡-¿]{2}|[ƒˆ˜]/u,
  // Capitals out of place.
  /\p{Ll}(?![A-Z])\p{Lu}|\p{Lu}{2}(?![a-zß])\p{Ll}/u,
  // Accents only.
  /[À-ž]{4}|^[À-ž]{2,}$/u,
  // Two alphabets.
  /\p{sc=Cyrillic}[^\p{sc=Cyrillic}\s»_]|\p{sc=Latin}\p{sc=Cyrillic}/u,
];
