import { expect, it, onTestFinished, vi } from 'vitest';
import { logger } from '../../functions/support/observe.js';

it('a log line spells out direction overrides, also those of an error', () => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  logger.setLogLevel('ERROR');
  logger.error('Failed', { name: 'a\u202eb', error: new Error('c\u2067d') });
  const line = write.mock.calls.map(([text]) => String(text)).join('');
  expect(line).toMatch(/a\\+u202eb.*c\\+u2067d/);
  expect(line).not.toMatch(/\p{Bidi_Control}/u);
});
