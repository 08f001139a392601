import { expect, test } from 'vitest';
import { z } from 'zod';
import { changesSchema } from '../../shared/model/change/change.js';
import { instanceSchema } from '../../shared/model/instance/instance-schema.js';
import { planSchema } from '../../shared/model/plan/plan.js';
import { projectPath, readJsonFile } from '../support/cli.js';

test.each([
  ['instance', instanceSchema],
  ['plan', planSchema],
  ['changes', changesSchema],
])('schemas/%s.json is what the model gives; `npm run schemas` renews it', async (name, schema) => {
  const generated = { title: `dueline ${name}`, ...z.toJSONSchema(schema, { io: 'input', target: 'draft-7' }) };
  await expect(`${JSON.stringify(generated, null, 2)}\n`).toMatchFileSnapshot(projectPath(`schemas/${name}.json`));
});

test('the instance schema accepts the example, and refuses a fractional demand', () => {
  const schema = z.fromJSONSchema(readJsonFile(projectPath('schemas/instance.json')));
  const example = readJsonFile(projectPath('examples/paper-example.json'));
  expect(schema.safeParse(example).success).toBe(true);
  example.orders[0].demand = 1.5;
  expect(schema.safeParse(example).success).toBe(false);
});
