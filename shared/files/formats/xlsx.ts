import { posix } from 'node:path';
import { quote } from '../../model/faults.js';
import { refusal } from '../input-file.js';
import type { Archive } from './archive.js';
import { builtInFormat, EPOCH, formatReader } from './number-formats.js';
import { MOST_SHEETS, RowCollector, type RowRange, type Sheet } from './sheet.js';
import { FilterVisitor, type Lookups, RichText, WorksheetVisitor } from './worksheet.js';
import { type Attributes, isTrue, unescapeXml, walkXml, type XmlVisitor } from './xml.js';

/** More than a workbook within the limits has of any one thing, such as strings or styles. */
const MOST_ITEMS = 2e6;
const MOST_STYLES = 65_536;
const MOST_PARTS = 5 * MOST_SHEETS;

/** A file of a workbook that another refers to. */
interface Part {
  id?: string;
  type: string;
  path: string;
}

/** The path of a workbook's main part, which need not be in `xl/`. Undefined for any other zip. */
export async function findWorkbook(name: string, archive: Archive): Promise<string | undefined> {
  if (archive.has('xl/workbook.xml')) return 'xl/workbook.xml';
  const main = (await partsOf(name, archive, '')).find(({ type }) => type === 'officeDocument')?.path;
  return main && /book[^/]*\.xml$/i.test(main) ? main : undefined;
}

/** The parts that the one at `owner` refers to. */
async function partsOf(name: string, archive: Archive, owner: string): Promise<Part[]> {
  const { dir, base } = posix.parse(owner);
  const list = archive.get(posix.join(dir, '_rels', `${base}.rels`));
  if (!list) return [];
  const parts: Part[] = [];
  await walkXml(name, list.unpack(), {
    open(tag, attributes) {
      if (tag !== 'Relationship') return;
      const { Id, Type = '', Target = '', TargetMode } = attributes();
      if (TargetMode === 'External') return;
      const part = { id: Id, type: posix.basename(Type), path: posix.resolve('/', dir, Target).slice(1) };
      if (parts.push(part) > MOST_PARTS) throw refusal(name, `has too many parts: the limit is ${MOST_PARTS}`);
    },
  });
  return parts;
}

/**
 * The worksheets of a workbook. They are read from the XML, because the ready-made readers unpack without a limit,
 * or read `#REF!` as an empty cell, which here would close a lane or lift a capacity without a word.
 */
export async function workbookSheets(name: string, archive: Archive, main: string): Promise<Sheet[]> {
  const walk = async (path: string | undefined, visitor: XmlVisitor, at = name): Promise<void> => {
    const part = archive.get(path ?? '');
    if (!part) throw refusal(at, `is damaged: ${path ?? 'a part'} is missing`);
    await walkXml(at, part.unpack(), visitor);
  };
  const keep = <T>(list: T[], item: T, most: number, what: string): void => {
    if (list.push(item) > most) throw refusal(name, `has too many ${what}: the limit is ${most}`);
  };

  const parts = await partsOf(name, archive, main);
  const partOf = (type: string): string | undefined => parts.find((part) => part.type === type)?.path;

  const tabs: Attributes[] = [];
  let epoch = EPOCH[1900];
  await walk(main, {
    open(tag, attributes) {
      if (tag === 'sheet') keep(tabs, attributes(), MOST_SHEETS, 'sheets');
      if (tag === 'workbookPr' && isTrue(attributes().date1904)) epoch = EPOCH[1904];
    },
  });

  const lookups: Lookups = { strings: [], styles: [] };
  if (archive.has(partOf('sharedStrings') ?? '')) {
    const text = new RichText();
    await walk(partOf('sharedStrings'), {
      open: (tag) => text.open(tag),
      text: (piece) => text.add(piece),
      close: (tag) => (tag === 'si' ? keep(lookups.strings, text.take(), MOST_ITEMS, 'texts') : text.close(tag)),
    });
  }
  if (archive.has(partOf('styles') ?? '')) {
    const formats = new Map<string | undefined, string>();
    let section = '';
    await walk(partOf('styles'), {
      open(tag, attributes) {
        if (tag === 'numFmts' || tag === 'cellXfs') section = tag;
        if (tag === 'numFmt' && section === 'numFmts' && formats.size < MOST_STYLES)
          formats.set(attributes().numFmtId, unescapeXml(attributes().formatCode ?? ''));
        if (tag !== 'xf' || section !== 'cellXfs') return;
        const id = attributes().numFmtId;
        keep(lookups.styles, formatReader(formats.get(id) ?? builtInFormat(Number(id)), epoch), MOST_STYLES, 'styles');
      },
      close: (tag) => tag === section && (section = ''),
    });
  }

  const filters = new Map<string, RowRange[]>();
  const tableFilters = async (sheetPath: string): Promise<RowRange[]> => {
    const tables = (await partsOf(name, archive, sheetPath)).filter(({ type }) => type === 'table');
    for (const { path } of tables) {
      if (filters.has(path) || !archive.has(path)) continue;
      const visitor = new FilterVisitor();
      await walk(path, visitor);
      filters.set(path, visitor.ranges);
    }
    return tables.flatMap(({ path }) => filters.get(path) ?? []);
  };

  const paths = tabs.map((tab) => {
    const id = Object.entries(tab).find(([key]) => key.endsWith(':id'))?.[1];
    return parts.find((part) => part.id === id)?.path;
  });
  // Sheets that shared a part would multiply what is unpacked.
  if (new Set(paths).size < paths.length) throw refusal(name, 'is damaged: two sheets share their cells');
  return tabs.map((tab, index): Sheet => {
    const title = unescapeXml(tab.name ?? '');
    const at = `${name}, sheet ${quote(title)}`;
    return {
      name: title,
      at,
      hidden: /hidden/i.test(tab.state ?? ''),
      async read(limit) {
        const collector = new RowCollector(at, limit);
        const worksheet = new WorksheetVisitor(at, lookups, collector);
        await walk(paths[index], worksheet, at);
        collector.markFiltered([...worksheet.filter.ranges, ...(await tableFilters(paths[index] ?? ''))]);
        return { rows: collector.rows };
      },
    };
  });
}
