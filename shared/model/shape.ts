import { closest, distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { type Fault, InputError, quote } from './faults.js';

/** The way to a value in a document, such as `['orders', 3, 'due']`. */
export type Path = readonly PropertyKey[];

/** Takes note of a fault, so that checking can go on and find the rest. */
export type Complain = (path: Path, cause: string) => void;

/** Checks `data` against a schema, and words each mismatch for the person who wrote it. */
export function checkShape<T>(schema: z.ZodType<T>, data: unknown, complain: Complain): T | undefined {
  // Parsing with options is slower, and only a fault needs them.
  const plain = schema.safeParse(data);
  const result = plain.success ? plain : schema.safeParse(data, { reportInput: true, error: causeOf });
  if (result.success) return result.data;
  for (const issue of result.error.issues) {
    if (issue.code !== 'unrecognized_keys') complain(issue.path, issue.message);
    else {
      const known = fieldsAt(schema, issue.path);
      for (const key of issue.keys) complain([...issue.path, key], `unknown field${suggestion(key, known)}`);
    }
  }
  return undefined;
}

/** As `checkShape`, for a whole document: returns it, or throws every fault. */
export function parseShape<T>(schema: z.ZodType<T>, data: unknown, source: string): T {
  const faults: Fault[] = [];
  const parsed = checkShape(schema, data, (path, cause) => faults.push({ at: placeOf(source, data, path), cause }));
  if (parsed === undefined) throw new InputError(faults);
  return parsed;
}

/** Names a place in a JSON document, such as `week-12.json, order "C3" (orders[2]), due`. */
export function placeOf(source: string, data: unknown, path: Path): string {
  const [table, row, ...field] = path;
  const id = typeof row === 'number' ? member(member(member(data, table), row), 'id') : undefined;
  const parts =
    typeof id === 'string'
      ? [`${String(table).replace(/s$/, '')} ${quote(id)} (${dotted([table, row])})`, dotted(field)]
      : [dotted(path)];
  return [source, ...parts].filter(Boolean).join(', ');
}

/** `; did you mean "x"?` where one of `known` is near enough to be a likely slip, otherwise nothing. */
export function suggestion(name: string, known: readonly string[]): string {
  if (known.length === 0 || known.length > 500 || name.length > 200) return '';
  const lower = known.map((candidate) => candidate.toLowerCase());
  const typed = name.toLowerCase();
  const likeliest = closest(typed, lower);
  const stem = lower.find((candidate) => candidate.length > 2 && typed.startsWith(candidate));
  const nearest = distance(typed, likeliest) <= 1 ? likeliest : (stem ?? likeliest);
  const isNear =
    typed.startsWith(nearest) || distance(typed, nearest) <= Math.max(typed.length > 2 ? 2 : 1, typed.length / 2);
  if (isNear) return `; did you mean ${quote(known[lower.indexOf(nearest)])}?`;
  return known.length <= 12 ? `; expected one of ${known.map(quote).join(', ')}` : '';
}

/** A member of a value whose shape is not yet known. */
export function member(value: unknown, key: PropertyKey): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<PropertyKey, unknown>)[key] : undefined;
}

export function withoutUndefined<T extends object>(row: T): T {
  return Object.fromEntries(Object.entries(row).filter(([, value]) => value !== undefined)) as T;
}

function dotted(path: Path): string {
  return path
    .map((key, index) => (typeof key === 'number' ? `[${key}]` : `${index ? '.' : ''}${String(key)}`))
    .join('');
}

const TYPE_NAMES: Record<string, string> = {
  int: 'a whole number',
  string: 'text',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

function causeOf(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'is missing';
  const found = `, not ${quote(issue.input)}`;
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}${found}`;
    case 'invalid_value':
      return `must be ${issue.values.map(quote).join(' or ')}${found}`;
    case 'too_small':
      if (typeof issue.input !== 'number') return 'must not be empty';
      return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}${found}`;
    case 'too_big':
      if (typeof issue.input === 'number')
        return `must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}${found}`;
      return `has ${String(member(issue.input, 'length'))} ${issue.origin === 'string' ? 'characters' : 'entries'}; the limit is ${issue.maximum}`;
    default:
      return undefined;
  }
}

/** The field names that the schema knows at `path`. */
function fieldsAt(schema: z.core.$ZodType, path: Path): string[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return fieldsAt(schema.unwrap(), path);
  if (schema instanceof z.ZodUnion) return [...new Set(schema.options.flatMap((option) => fieldsAt(option, path)))];
  if (schema instanceof z.ZodArray) return fieldsAt(schema.element, path.slice(1));
  if (!(schema instanceof z.ZodObject)) return [];
  if (path.length === 0) return Object.keys(schema.shape);
  const inner = member(schema.shape, path[0]);
  return inner instanceof z.ZodType ? fieldsAt(inner, path.slice(1)) : [];
}

/** A stored document leaves an empty list out. */
export function unlessEmpty<Row>(rows: Row[]): Row[] | undefined {
  return rows.length > 0 ? rows : undefined;
}
