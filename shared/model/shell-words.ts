/** Characters that a terminal would not show as they are, or that a copy would lose. */
const UNSEEN = /[\p{C}\p{Zl}\p{Zp}\u00a0]/u;

/** A command that can be pasted into a shell, whatever its words hold. */
export function commandLine(words: readonly string[]): string {
  return words.map(shellWord).join(' ');
}

/** A path that a command will not take for a flag. */
export function asOperand(path: string): string {
  return path.startsWith('-') ? `./${path}` : path;
}

export function shellWord(word: string): string {
  if (/^[\p{L}\p{N}_./:+-][\p{L}\p{N}_./:=+-]*$/u.test(word)) return word;
  if (UNSEEN.test(word)) return `$'${[...new TextEncoder().encode(word)].map(byteText).join('')}'`;
  // Double quotes work on Windows too, but in a POSIX shell they leave these characters their meaning.
  return /["$`!]|\\(\\|$)/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

function byteText(byte: number): string {
  const character = String.fromCharCode(byte);
  return /[\w./:=+-]/.test(character) ? character : `\\x${byte.toString(16).padStart(2, '0')}`;
}
