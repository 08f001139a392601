// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- a declaration file cannot be imported
/// <reference path="./saxen.d.ts" />
import { Parser } from 'saxen';
import { refusal } from '../input-file.js';

export type Attributes = Record<string, string | undefined>;

/** Tags come without their namespace prefix. */
export interface XmlVisitor {
  open?(tag: string, attributes: () => Attributes): void;
  close?(tag: string): void;
  text?(text: string): void;
}

/** No tag or cell of a real workbook comes near this, and the parser would scan it again with every piece. */
const LONGEST_TOKEN = 2 ** 20;
const MOST_DEPTH = 100;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Walks through a part of a workbook as it is unpacked, and never holds it whole. */
export async function walkXml(
  at: string,
  pieces: AsyncIterable<Buffer> | Iterable<Buffer>,
  visitor: XmlVisitor,
): Promise<void> {
  let [pending, depth] = [0, 0];
  const parser = new Parser()
    .on('openTag', (tag, attributes) => {
      pending = 0;
      if (++depth > MOST_DEPTH) throw refusal(at, 'is damaged: its XML is nested too deeply');
      visitor.open?.(localName(tag), attributes);
    })
    .on('closeTag', (tag) => {
      depth--;
      visitor.close?.(localName(tag));
    })
    .on('text', (text) => visitor.text?.(unescapeXml(text)))
    .on('cdata', (text) => visitor.text?.(text))
    .on('error', ({ message }) => {
      throw refusal(at, `is damaged: ${message} in its XML`);
    });
  const decoder = new TextDecoder();
  for await (const piece of pieces) {
    if ((pending += piece.length) > LONGEST_TOKEN + piece.length) throw refusal(at, 'has a cell of more than 1 MB');
    parser.write(decoder.decode(piece, { stream: true }));
  }
  parser.end();
}

/** Attributes without their namespace prefixes, which each program chooses as it likes. */
export function localAttributes(attributes: Attributes): Attributes {
  const local: Attributes = {};
  for (const name in attributes) local[localName(name)] = attributes[name];
  return local;
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}

/** The parser's own decoder breaks characters beyond U+FFFF, such as emoji. */
export function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g,
    (all, name?: string, code?: string) => {
      if (name) return ENTITIES[name];
      return Number(`0${code}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${code}`)) : all;
    },
  );
}
