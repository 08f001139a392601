import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { dueline, projectPath, readJsonFile, scratchFolder } from '../support/cli.js';

/** Uses a stack with nothing but the command: upload, wait, download, check, change, roll back, retire. */
export async function checkFromOutside(env: NodeJS.ProcessEnv) {
  const [cwd, name] = [scratchFolder(), `check ${randomUUID().slice(0, 8)}`];
  const run = async (...args: string[]) => {
    const { code, stdout, stderr } = await dueline(args, { cwd, env });
    expect(code, `dueline ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
    return stdout;
  };
  const wait = ['--wait', '--timeout', '240', '--json'];

  // A budget in iterations gives the same plan whatever the stack's defaults are, and however busy its machines.
  const settings = { algorithms: ['vns', 'sa'], runs: 2, iterations: 100_000 };
  const example = { ...readJsonFile(projectPath('examples/paper-example.json')), settings };
  writeFileSync(join(cwd, 'example.json'), JSON.stringify(example));
  const planned = JSON.parse(await run('upload', 'example.json', '--name', name, ...wait));
  try {
    expect(planned).toMatchObject({ state: 'done', objective: 5.629 });
    await run('download', name, '--out', 'first');
    await run('check', 'first/instance.json', 'first/plan.json');

    writeFileSync(join(cwd, 'outage.json'), JSON.stringify([{ type: 'downtime', site: 'P1', from: 5, to: 9 }]));
    const { state, runId } = JSON.parse(await run('send', name, 'outage.json', '--now', '4', ...wait));
    expect(state).toBe('done');
    await run('download', name, '--out', 'second');
    await run('check', 'second/instance.json', 'second/plan.json', 'first/plan.json');
    expect(readJsonFile(cwd, 'second/instance.json').plants[0].downtime).toEqual([{ from: 5, to: 9 }]);
    expect(JSON.parse(await run('status', name, '--json'))).toMatchObject({ current: { runId }, pending: [] });

    const { undone } = JSON.parse(await run('rollback', name, planned.runId, ...wait));
    await run('download', name, '--out', 'third');
    expect([undone.length, readJsonFile(cwd, 'third/instance.json').plants[0].downtime]).toEqual([1, undefined]);
  } finally {
    // Or it would be replanned every night.
    await run('send', name, '--retire', ...wait);
  }
}
