import { messageOf } from '../model/faults.js';
import { LIMITS } from '../model/limits.js';
import { decodeText, type Decoding } from './formats/decode-text.js';
import { checkFileSize, type InputFile, refusal } from './input-file.js';

export type { InputFile };

const MAY_HAVE_ACCENTS = /\p{M}|[\u1100-\u11ff]|\\u/u;
/** Beyond any real instance or plan of 50 MB. An empty object takes 2 bytes in a file and 60 in memory. */
const MOST_OBJECTS = 2_000_000;

/** Reads any JSON file as editors save it. Accents come out composed, as they do from a spreadsheet. */
export function readJson(file: InputFile, decoding: Decoding = {}, mostBytes: number = LIMITS.fileBytes): unknown {
  checkFileSize(file.name, file.content.length, mostBytes);
  const text = decodeText(file, decoding);
  if (text.trim() === '') throw refusal(file.name, 'is empty');
  const mostObjects = (MOST_OBJECTS * mostBytes) / LIMITS.fileBytes;
  if (hasMoreObjects(text, mostObjects))
    throw refusal(file.name, `has too many objects and lists: the limit is ${mostObjects}`);
  try {
    return JSON.parse(text, MAY_HAVE_ACCENTS.test(text) ? composeAccents : undefined);
  } catch (error) {
    const [, cause, position] = /^(.*?)(?: in JSON)?(?: at position (\d+).*)?$/s.exec(messageOf(error)) ?? [];
    const place = position ? `, ${lineAndColumn(text.slice(0, Number(position)))}` : '';
    throw refusal(file.name + place, `is not valid JSON: ${cause.replace(/\s+/g, ' ')}`);
  }
}

function hasMoreObjects(text: string, most: number): boolean {
  const opening = /[{[]/g;
  for (let count = 0; opening.test(text); count++) if (count === most) return true;
  return false;
}

function composeAccents(_key: string, value: unknown): unknown {
  if (typeof value === 'string') return value.normalize();
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key.normalize(), inner]));
}

function lineAndColumn(textBefore: string): string {
  const lines = textBefore.split(/\r\n?|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}
