import { CsvError, type Options, parse } from 'csv-parse/sync';
import { unguardCell } from '../../model/csv-text.js';
import { baseName, type InputFile, refusal } from '../input-file.js';
import { decodeText, type Decoding } from './decode-text.js';
import { type Grid, HEADER_ROWS, MOST_COLUMNS, RowCollector, type RowLimit, type Sheet, tidy } from './sheet.js';

export interface CsvHints extends Decoding {
  /** Whether a text is a known column name: the right separator is the one that brings them out. */
  isHeader: (text: string) => boolean;
}

/** A file in a folder or a zip. */
export interface LazyFile {
  name: string;
  load(): Promise<InputFile['content']>;
}

const SEPARATORS = [',', ';', '\t', '|'];
const SAMPLE_LENGTH = 65_536;
const DIALECT: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  skip_empty_lines: true,
  ltrim: true,
  rtrim: true,
  ignore_last_delimiters: MOST_COLUMNS + 1,
  max_record_size: 2 ** 20,
};
/** Ever more tolerant of stray quotes. Each is tried only where the one before it fails. */
const QUOTINGS: Options[] = [
  {},
  // A quote inside a cell, as in `5" pipe`.
  { relax_quotes: true },
  // A cell that begins with a quoted word, as in `"Oak" finish`. The parser cannot trim such a cell.
  { relax_quotes: true, rtrim: false },
];
/** What a parser that does not trim leaves of a quoted cell with spaces after it. */
const PADDED = /^"([^"]*)"\s+$/;

export function csvSheet({ name, load }: LazyFile, hints: CsvHints): Sheet {
  return {
    name: baseName(name),
    at: name,
    read: async (limit) => readCsv({ name, content: await load() }, limit, hints),
  };
}

function readCsv(file: InputFile, limit: RowLimit, hints: CsvHints): Grid {
  const whole = decodeText(file, hints);
  // Excel hides this line, so it has no row number.
  const declared = /^"?sep=(.)"?[,;\t ]*(\r\n?|\n)/i.exec(whole);
  // Old systems end a file with Ctrl-Z.
  const text = whole.slice(declared?.[0].length, whole.endsWith('\x1a') ? -1 : undefined).trimEnd();
  const separator = declared?.[1] ?? findSeparator(text.slice(0, SAMPLE_LENGTH), hints);

  const read = (quoting: Options): Grid => {
    const collector = new RowCollector(file.name, limit);
    parse(text, {
      ...DIALECT,
      ...quoting,
      delimiter: separator,
      on_record: (record: string[], { records, empty_lines }) => {
        const number = records + empty_lines;
        const fields = quoting.rtrim === false ? record.map((field) => field.replace(PADDED, '$1')) : record;
        // A stray quote must not swallow the rows after it.
        if (quoting.relax_quotes && fields.some((field) => field.startsWith('"') && /[\r\n]/.test(field)))
          throw refusal(`${file.name}, row ${number}`, UNCLOSED);
        collector.add(
          number,
          fields.map((field) => tidy(unguardCell(field))),
        );
        return null;
      },
    });
    return { rows: collector.rows, separator };
  };
  for (let tried = 0; ; tried++) {
    try {
      return read(QUOTINGS[tried]);
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      const row = Number(error.records) + Number(error.empty_lines) + 1;
      if (tried === QUOTINGS.length - 1)
        throw refusal(`${file.name}, row ${row}`, CAUSES[error.code] ?? 'has a quotation mark out of place');
    }
  }
}

const UNCLOSED = 'a quotation mark opens a cell and none closes it';
const CAUSES: Record<string, string | undefined> = {
  CSV_QUOTE_NOT_CLOSED: UNCLOSED,
  CSV_MAX_RECORD_SIZE: `is longer than 1 MB, or ${UNCLOSED}`,
};

function findSeparator(sample: string, { isHeader }: CsvHints): string {
  const scores = SEPARATORS.map((delimiter) => {
    const rows = parse(sample, {
      ...DIALECT,
      delimiter,
      relax_quotes: true,
      skip_records_with_error: true,
      to: HEADER_ROWS,
    });
    const split = rows.filter((fields) => fields.length > 1);
    return split.flat().filter(isHeader).length + split.length / (HEADER_ROWS + 1);
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}
