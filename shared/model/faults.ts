/** One thing wrong with the input: where it is, and why. */
export interface Fault {
  /** Such as `week-12.json, order "C3", demand`. */
  at: string;
  cause: string;
}

const FAULTS_IN_MESSAGE = 100;

/** The input is at fault, not the program. Carries every fault that was found. */
export class InputError extends Error {
  override name = 'InputError';

  constructor(readonly faults: Fault[]) {
    const lines = faults.slice(0, FAULTS_IN_MESSAGE).map(describeFault);
    if (faults.length > lines.length) lines.push(`… and ${faults.length - lines.length} more`);
    super(lines.join('\n'));
  }
}

/** The orders could not be fitted into the centers. `proven` tells "impossible" from "none found". */
export class NoPlanError extends InputError {
  override name = 'NoPlanError';

  constructor(
    faults: Fault[],
    readonly proven: boolean,
  ) {
    super(faults);
  }
}

export function describeFault({ at, cause }: Fault): string {
  return printable(at ? `${at}: ${cause}` : cause);
}

/** A user's value as it appears inside a message. */
export function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  const text = typeof value === 'string' ? inert(JSON.stringify(value)) : String(value);
  return text.length > 80 ? `${text.slice(0, 78)}…"` : text;
}

/** Keeps a user's text from moving the cursor, forging a line, or turning one round in a terminal, log or mail. */
export function printable(text: string): string {
  return inert(text).replace(/\p{Cc}/gu, spelled);
}

/** Spells out the control characters that JSON lets through, such as direction overrides. JSON keeps its meaning. */
export function inert(text: string): string {
  return text.replace(/[\x7f-\x9f\u2028\u2029\p{Bidi_Control}]/gu, spelled);
}

function spelled(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
