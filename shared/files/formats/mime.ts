import { Readable } from 'node:stream';
import { type MimeNode, Splitter, type SplitterChunk } from '@zone-eu/mailsplit';
import { messageOf } from '../../model/faults.js';
import { type InputFile, refusal } from '../input-file.js';

/** One of the files in a web archive. */
export interface MimePart {
  /** In lower case, such as `text/html`. */
  type: string;
  charset?: string;
  location: string;
  decode(): Promise<Buffer>;
}

/** A saved page has a part for each of its pictures. */
const MOST_PARTS = 20_000;

/** The files of a web archive (MHTML), which is a MIME message. */
export async function mimeParts({ name, content }: InputFile): Promise<MimePart[]> {
  const bodies = new Map<MimeNode, Buffer[]>();
  // To the splitter, an empty first line would end the headers.
  const message = content.subarray(content.findIndex((byte) => byte > 0x20 && byte < 0x7f));
  try {
    for await (const chunk of new Splitter({ maxChildNodes: MOST_PARTS }).end(
      message,
    ) as AsyncIterable<SplitterChunk>) {
      if (chunk.type === 'node') bodies.set(chunk as MimeNode, []);
      else if (chunk.type === 'body') bodies.get(chunk.node as MimeNode)?.push(chunk.value);
    }
  } catch (error) {
    throw refusal(name, `is damaged: ${messageOf(error)}`);
  }
  return [...bodies].map(([node, pieces]) => ({
    type: node.contentType || '',
    charset: node.charset || undefined,
    location: node.headers ? node.headers.getFirst('Content-Location') : '',
    decode: async () => Buffer.concat(await Readable.from(pieces).pipe(node.getDecoder()).toArray()),
  }));
}
