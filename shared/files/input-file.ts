import { InputError } from '../model/faults.js';
import { LIMITS } from '../model/limits.js';

export interface InputFile {
  /** For messages, and for its extension. */
  name: string;
  content: Uint8Array;
}

/** The error for a fault after which nothing more can be read. */
export function refusal(at: string, cause: string): InputError {
  return new InputError([{ at, cause }]);
}

export function checkFileSize(name: string, bytes: number, mostBytes: number = LIMITS.fileBytes): void {
  if (bytes > mostBytes)
    throw refusal(name, `is too large: ${megabytes(bytes)}, and the limit is ${megabytes(mostBytes)}`);
}

export function checkUnpackedSize(name: string, bytes: number): void {
  if (bytes > LIMITS.unpackedBytes) {
    const limit = megabytes(LIMITS.unpackedBytes);
    throw refusal(name, `is too large: ${megabytes(bytes)} unpacked, and the limit is ${limit}`);
  }
}

/** A file's name without its folder and extension. */
export function baseName(path: string): string {
  const name = path.split(/[/\\]/).findLast(Boolean) ?? '';
  return name.replace(/(?<=.)\.[^.]*$/, '').normalize();
}

/** `xls` is Excel's old binary format, and `markup` is XML or HTML. An .xlsx or .ods workbook is a zip. */
export type Format = 'json' | 'zip' | 'xls' | 'markup' | 'mhtml' | 'csv';

/** Goes by content before name, because exports are often misnamed: ERP systems save nearly anything as .xls. */
export function formatOf({ name, content }: InputFile): Format {
  checkFileSize(name, content.length);
  if (content.length === 0) throw refusal(name, 'is empty');
  const head = Buffer.from(content.subarray(0, 8192)).toString('latin1');
  if (/^PK\p{Cc}/u.test(head)) return 'zip';
  if (XLS_SIGNATURES.some((signature) => head.startsWith(signature))) return 'xls';
  // Without its zeros and its byte-order mark, UTF-16 reads like ASCII.
  const text = head.replaceAll('\0', '').replace(/^[\s\xef\xbb\xbf\xfe\xff]+/, '');
  if (/^<(?=[?!a-z])/i.test(text) && MARKUP.test(text)) return 'markup';
  if (/^[\w-]+: /.test(text) && /^MIME-Version: /im.test(text)) return 'mhtml';
  if (/\.(xls[xm]|ods|zip)$/i.test(name)) throw refusal(name, 'is damaged, or is not what its extension says');
  return /\.json$/i.test(name) || /^(\{|\[\s*[{\]])/.test(text) ? 'json' : 'csv';
}

const MARKUP = /<(\?xml|!doctype|html|head|meta|style|table|(\w+:)?workbook)[\s>]/i;
/** A compound file, and then the bare records that Excel 2 to 4 and many small export scripts write. */
const XLS_SIGNATURES = [
  '\xd0\xcf\x11\xe0',
  '\x09\x00\x04\x00',
  '\x09\x02\x06\x00',
  '\x09\x04\x06\x00',
  '\x09\x08\x08\x00',
  '\x09\x08\x10\x00',
];

function megabytes(bytes: number): string {
  return `${Math.ceil((10 * bytes) / 2 ** 20) / 10} MB`;
}
