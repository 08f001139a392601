import zlib from 'node:zlib';
import yauzl from 'yauzl';
import { InputError, messageOf } from '../../model/faults.js';
import { checkUnpackedSize, type InputFile, refusal } from '../input-file.js';

/** The files of a zip by path, each unpacked piece by piece when it is asked for. */
export type Archive = Map<string, { bytes: number; unpack(): AsyncIterable<Buffer> }>;

const MOST_FILES = 5000;
/** The record that ends a zip. Its last two bytes give the length of a comment that follows it. */
const END_RECORD = { signature: 'PK\x05\x06', bytes: 22 };
const FILE_SIGNATURE = 'PK\x03\x04';

/**
 * Refuses a zip whose stated sizes pass the limit before anything is unpacked.
 * One that understates a size is stopped by yauzl at the first byte too many.
 */
export async function openArchive({ name, content }: InputFile): Promise<Archive> {
  const damaged = (error: unknown): InputError =>
    error instanceof InputError ? error : refusal(name, `is damaged: ${messageOf(error)}`);

  async function* unpack(zip: yauzl.ZipFile, entry: yauzl.Entry): AsyncIterable<Buffer> {
    if (entry.isEncrypted()) throw refusal(name, 'has a password: save it without one');
    try {
      let checksum = 0;
      for await (const piece of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        // Node has crc32 from 20.15 on.
        checksum = zlib.crc32?.(piece, checksum) ?? entry.crc32;
        yield piece;
      }
      if (checksum !== entry.crc32) throw new Error(`${entry.fileName} fails its checksum`);
    } catch (error) {
      throw damaged(error);
    }
  }

  try {
    const zip = await yauzl.fromBufferPromise(withoutTail(content));
    if (zip.entryCount > MOST_FILES) throw refusal(name, `holds too many files: the limit is ${MOST_FILES}`);
    const archive: Archive = new Map();
    let bytes = 0;
    for await (const entry of zip.eachEntry()) {
      checkUnpackedSize(name, (bytes += entry.uncompressedSize));
      archive.set(entry.fileName, { bytes: entry.uncompressedSize, unpack: () => unpack(zip, entry) });
    }
    return archive;
  } catch (error) {
    throw damaged(error);
  }
}

/** A download may have a line end, padding or a whole web page after the zip's end, which yauzl would refuse. */
function withoutTail(content: Uint8Array): Buffer {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const record = bytes.lastIndexOf(END_RECORD.signature);
  const comment = record + END_RECORD.bytes;
  if (record < 0 || comment > bytes.length) return bytes;
  const end = comment + bytes.readUInt16LE(comment - 2);
  // Further files after the end are not ours to drop.
  return bytes.includes(FILE_SIGNATURE, end) ? bytes : bytes.subarray(0, end);
}
