import { inert } from './faults.js';

/** JSON with each row of a top-level list on a line of its own: easy to read and to diff, and compact. */
export function jsonText(document: object): string {
  return `${inert(documentText(document, ''))}\n`;
}

function documentText(document: object, indent: string): string {
  const inner = `${indent}  `;
  const fields = Object.entries(document).flatMap(([key, value]: [string, unknown]) =>
    value === undefined ? [] : [`${inner}${JSON.stringify(key)}: ${valueText(key, value, inner)}`],
  );
  return `{\n${fields.join(',\n')}\n${indent}}`;
}

function valueText(key: string, value: unknown, indent: string): string {
  // People look orders up in a plan's ledger, so it is laid out like a document of its own.
  if (key === 'ledger' && typeof value === 'object' && value !== null) return documentText(value, indent);
  if (!Array.isArray(value) || typeof value[0] !== 'object') return JSON.stringify(value);
  return `[\n${value.map((row) => `${indent}  ${JSON.stringify(row)}`).join(',\n')}\n${indent}]`;
}
