import { quote } from '../faults.js';

/** Three letters that are read as everyone means them. */
const CLEAR = ['UTC', 'UCT', 'GMT', 'CET', 'MET', 'EET', 'WET', 'JST', 'PRC', 'ROC', 'ROK'];
/** The zones that people mean by an abbreviation. */
const MEANINGS: Record<string, string[] | undefined> = {
  ACT: ['Australia/Sydney', 'Australia/Adelaide', 'Australia/Darwin'],
  ART: ['America/Argentina/Buenos_Aires', 'Africa/Cairo'],
  AST: ['America/Halifax', 'America/Puerto_Rico', 'Asia/Riyadh'],
  BST: ['Europe/London', 'Asia/Dhaka'],
  CST: ['America/Chicago', 'America/Mexico_City', 'Asia/Shanghai'],
  ECT: ['Europe/Paris', 'America/Guayaquil'],
  EST: ['America/New_York', 'Australia/Sydney', 'America/Panama'],
  HST: ['Pacific/Honolulu'],
  IST: ['Asia/Kolkata', 'Europe/Dublin', 'Asia/Jerusalem'],
  MST: ['America/Denver', 'America/Phoenix', 'Asia/Kuala_Lumpur'],
  NST: ['America/St_Johns', 'Pacific/Auckland'],
  PST: ['America/Los_Angeles', 'Asia/Manila', 'Asia/Karachi'],
  SST: ['Asia/Singapore', 'Pacific/Pago_Pago'],
};

/** What a planner should check about the name of a time zone that exists, but may not be the one that was meant. */
export function doubtAboutZone(name: string): string | undefined {
  const [, sign, hours] = /^Etc\/GMT([+-])([1-9]\d?)$/i.exec(name) ?? [];
  if (sign) {
    const offset = `UTC${sign === '+' ? '-' : '+'}${hours}`;
    return `${quote(name)} is taken for ${offset} all year, with the sign turned round: name a place, such as "Europe/Berlin"`;
  }
  const letters = name.toUpperCase();
  if (!/^[A-Z]{3}$/.test(letters) || CLEAR.includes(letters)) return undefined;
  const taken = new Intl.DateTimeFormat('en-US', { timeZone: name }).resolvedOptions().timeZone;
  const places = (MEANINGS[letters] ?? [taken]).map(quote).join(' or ');
  return `${quote(name)} is an abbreviation, and is taken for ${taken}: name the place that you mean, such as ${places}`;
}
