/** One of the files in a web archive. */
export interface MimePart {
  /** In lower case, such as `text/html`. */
  type: string;
  charset?: string;
  location: string;
  body: Buffer;
}

/** The files of a web archive (MHTML), which is a MIME message with one level of parts, or with a single body. */
export function* mimeParts(content: Uint8Array): Iterable<MimePart> {
  const message = Buffer.from(content.buffer, content.byteOffset, content.length).toString('latin1').trimStart();
  const boundary = parameterOf(split(message).header('Content-Type'), 'boundary');
  const parts = boundary ? message.split(`\n--${boundary}`).slice(1) : [message];
  // Two dashes after a boundary end the message.
  for (const part of parts.filter((text) => !text.startsWith('--'))) {
    const { header, body } = split(part);
    yield {
      type: header('Content-Type').split(';')[0].toLowerCase(),
      charset: parameterOf(header('Content-Type'), 'charset'),
      location: header('Content-Location'),
      body: decodeBody(body, header('Content-Transfer-Encoding').toLowerCase()),
    };
  }
}

function split(part: string): { header: (name: string) => string; body: string } {
  const end = /\n\r?\n/.exec(part)?.index ?? part.length;
  // A header goes on in the lines that start with a space.
  const headers = part.slice(0, end).replace(/\r?\n[ \t]/g, ' ');
  return {
    header: (name) => new RegExp(`^${name}:(.*)`, 'im').exec(headers)?.[1].trim() ?? '',
    body: part.slice(end).replace(/^\n\r?\n/, ''),
  };
}

function parameterOf(header: string, name: string): string | undefined {
  const [, quoted, bare] = new RegExp(`${name}=(?:"([^"]+)"|([^\\s;]+))`, 'i').exec(header) ?? [];
  return quoted ?? bare;
}

function decodeBody(body: string, encoding: string): Buffer {
  if (encoding === 'base64') return Buffer.from(body, 'base64');
  if (encoding !== 'quoted-printable') return Buffer.from(body, 'latin1');
  const unquote = (_: string, hex?: string): string => (hex ? String.fromCharCode(parseInt(hex, 16)) : '');
  return Buffer.from(body.replace(/=(?:([\da-f]{2})|\r?\n)/gi, unquote), 'latin1');
}
