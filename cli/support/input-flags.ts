import { type Command, InvalidArgumentError, Option } from 'commander';
import type { LoadOptions } from '../../shared/files/load.js';
import { ORDER_FIELDS, type ReadSettings, readSettingsSchema } from '../../shared/model/read-settings.js';

export interface InputFlags extends Omit<ReadSettings, 'columns' | 'serialDates'> {
  orders?: string;
  column?: ReadSettings['columns'];
  serialDates?: 'true' | 'false';
}

/** The flags that say how to read an instance and its order book. */
export function withInputFlags(command: Command): Command {
  const { dateOrder, decimalMark } = readSettingsSchema.shape;
  const choice = (flags: string, help: string, choices: string[]): Option => new Option(flags, help).choices(choices);
  return command
    .option('--orders <file>', 'an order book (CSV or xlsx) in place of the instance’s orders')
    .option(
      '--column <field=header>',
      `where the orders have a field: ${ORDER_FIELDS.join(', ')}; repeatable`,
      addColumn,
    )
    .addOption(choice('--date-order <order>', 'how to read 01/02/2027', dateOrder.unwrap().options))
    .addOption(choice('--decimal-mark <mark>', 'how to read 1.250', decimalMark.unwrap().options))
    .addOption(choice('--serial-dates <whether>', 'whether a time such as 46447 is a date', ['true', 'false']))
    .option('--encoding <name>', 'the code page of files that are not Unicode, such as windows-1250');
}

export function loadOptionsOf({
  orders,
  column,
  dateOrder,
  decimalMark,
  serialDates,
  encoding,
}: InputFlags): LoadOptions {
  return {
    orders,
    columns: column,
    dateOrder,
    decimalMark,
    serialDates: serialDates && serialDates === 'true',
    encoding,
  };
}

function addColumn(text: string, earlier: InputFlags['column']): InputFlags['column'] {
  const [, name = '', header = ''] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  const field = ORDER_FIELDS.find((known) => known === name.trim().toLowerCase());
  if (!field)
    throw new InvalidArgumentError(`Write field=Header, where the field is one of ${ORDER_FIELDS.join(', ')}.`);
  return { ...earlier, [field]: header.trim() };
}
