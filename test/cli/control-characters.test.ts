import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { printable, quote } from '../../shared/model/faults.js';
import { dueline, scratchFolder } from '../support/cli.js';
import { network } from '../support/tables.js';

const ID = 'B\u202e1\u2067\x1b\x9b';
const RAW = /[\p{Bidi_Control}\u2028\u2029]|(?!\n)\p{Cc}/u;

it('a message spells out what could turn its line round, and leaves other scripts alone', () => {
  expect(printable(`${ID}\u2028`)).toBe('B\\u202e1\\u2067\\u001b\\u009b\\u2028');
  expect(JSON.parse(quote(ID))).toBe(ID);
  expect(quote(ID)).not.toMatch(RAW);
  expect(printable('שלום می\u200cرود 👩\u200d🎨')).toBe('שלום می\u200cرود 👩\u200d🎨');
});

it('no command prints a direction override raw', async () => {
  const cwd = scratchFolder();
  const search = ['--runs', '1', '--workers', '1', '--iterations', '10'];
  const order = { id: ID, demand: 5, due: 200, customer: 'Acme' };
  writeFileSync(join(cwd, 'net.json'), JSON.stringify(network({ name: ID })));
  writeFileSync(join(cwd, 'changes.json'), JSON.stringify([{ type: 'add-order', order }]));
  for (const args of [
    ['solve', 'net.json', '--out', 'run', ...search],
    ['replan', 'run', '--now', '1', '--changes', 'changes.json', '--out', 'later', ...search],
    ['convert', 'later/instance.json'],
    ['check', 'net.json', '--due-after', '\u202e'],
  ]) {
    const { stdout, stderr } = await dueline(args, { cwd });
    expect(stdout + stderr).toContain('\\u202e');
    expect(stdout + stderr).not.toMatch(RAW);
    if (args[0] === 'convert') expect(JSON.parse(stdout).orders[0].id).toBe(ID);
  }
});
