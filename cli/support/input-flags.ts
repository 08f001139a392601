import { type Command, InvalidArgumentError, Option } from 'commander';
import { valuesOf } from '../../shared/files/cells/text.js';
import type { LoadOptions } from '../../shared/files/load.js';
import type { FactoryOptions } from '../../shared/model/settings/factory-settings.js';
import { ORDER_FIELDS, type ReadSettings, readSettingsSchema } from '../../shared/model/settings/read-settings.js';
import { withoutUndefined } from '../../shared/model/shape.js';
import { count, span } from './values.js';

export interface InputFlags extends Omit<ReadSettings, 'columns' | 'serialDates'>, FactoryOptions {
  orders?: string;
  column?: ReadSettings['columns'];
  serialDates?: 'true' | 'false';
}

/** The flags that say how to read an instance and its order book, and those that override the factory's settings. */
export function withInputFlags(command: Command): Command {
  const { dateOrder, decimalMark, quantityIs } = readSettingsSchema.shape;
  const choice = (flags: string, help: string, choices: string[]): Option => new Option(flags, help).choices(choices);
  return command
    .option('--orders <file>', 'an order book (CSV or a workbook) in place of the instance’s orders')
    .option(
      '--column <field=header>',
      `the header or letter of the orders’ column for a field: ${ORDER_FIELDS.join(', ')}; repeatable`,
      addColumn,
    )
    .option('--where <header=values>', 'read only such rows, as in "Status=Open,Released"; repeatable', addCondition)
    .option('--all-rows', 'read also the rows that a filter hides or whose status says closed')
    .option('--set-aside', 'plan what can be planned, and list the rows and orders that cannot')
    .option('--no-set-aside', 'refuse them, although the setting is on')
    .addOption(choice('--quantity-is <kind>', 'what is left to ship, or the total', quantityIs.unwrap().options))
    .option('--due-after <span>', 'for an export with no due dates: the time from order to delivery, such as 14d', span)
    .addOption(choice('--date-order <order>', 'how to read 01/02/2027', dateOrder.unwrap().options))
    .addOption(choice('--decimal-mark <mark>', 'how to read 1.250', decimalMark.unwrap().options))
    .addOption(choice('--serial-dates <whether>', 'whether a time such as 46447 is a date', ['true', 'false']))
    .option('--encoding <name>', 'the code page of files that are not Unicode, such as windows-1250')
    .option('--min-lot <units>', 'split a line only into lots of at least this size', count)
    .option('--make-ahead <span>', 'start no lot longer than this before its order is due, such as 30d', span);
}

export function loadOptionsOf(flags: InputFlags): LoadOptions {
  const { orders, minLot, makeAhead } = flags;
  return { orders, minLot, makeAhead, ...readSettingsOf(flags) };
}

/** The reading settings that the flags give. A flag has its setting's name, so none can be forgotten here. */
export function readSettingsOf({ column, serialDates, ...flags }: InputFlags): ReadSettings {
  const given: Record<string, unknown> = {
    ...flags,
    columns: column,
    serialDates: serialDates && serialDates === 'true',
  };
  return withoutUndefined(Object.fromEntries(Object.keys(readSettingsSchema.shape).map((key) => [key, given[key]])));
}

function addColumn(text: string, earlier: InputFlags['column']): InputFlags['column'] {
  const [, name = '', header = ''] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  const field = ORDER_FIELDS.find((known) => known === name.trim().toLowerCase());
  if (!field)
    throw new InvalidArgumentError(`Write field=Header, where the field is one of ${ORDER_FIELDS.join(', ')}.`);
  return { ...earlier, [field]: header.trim() };
}

function addCondition(text: string, earlier: InputFlags['where'] = {}): InputFlags['where'] {
  const [, header, values] = /^\s*([^=]*[^=\s])\s*=(.*)$/s.exec(text) ?? [];
  if (!header) throw new InvalidArgumentError('Write Header=value, or Header=value,value for any of several.');
  return { ...earlier, [header]: [...(Object.hasOwn(earlier, header) ? earlier[header] : []), ...valuesOf(values)] };
}
