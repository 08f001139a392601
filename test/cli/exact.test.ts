import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { RESULT_FILES } from '../../shared/report/result-files.js';
import { dueline, projectPath, readJsonFile, scratchFolder } from '../support/cli.js';

const example = projectPath('examples/paper-example.json');

describe('dueline exact', () => {
  it('proves 5.629 on the paper’s example, and writes the run’s files and the model', async () => {
    const cwd = scratchFolder();
    const flags = ['--out', 'run', '--lp', 'model.lp', '--time-limit', '110'];
    const { code, stdout } = await dueline(['exact', example, ...flags], { cwd });
    expect(code).toBe(0);
    expect(stdout).toContain('Total tardiness 5.629, optimal');
    expect(readdirSync(join(cwd, 'run')).sort()).toEqual(Object.keys(RESULT_FILES).sort());
    expect(readJsonFile(cwd, 'run/plan.json')).toMatchObject({ objective: 5.629, lowerBound: 5.629 });
    expect(readFileSync(join(cwd, 'model.lp'), 'utf8')).toMatch(/demand_1: .*x_1_1.*x_2_1 = \+?16/);
  });

  it('prints the report as JSON, with a gap where there was no time for a proof', async () => {
    const { code, stdout } = await dueline(['exact', example, '--time-limit', '0.01', '--json'], {
      cwd: scratchFolder(),
    });
    expect(code).toBe(0);
    const report = JSON.parse(stdout);
    expect(report.lowerBound).toBeLessThan(report.objective);
    expect(report.out).toBe(join('results', 'paper-example'));
  });

  it('reports the orders that were set aside, whether for a fault or for lack of room', async () => {
    const cwd = scratchFolder();
    const transit = { DC: 1 };
    const orders = [2, -1, 2].map((demand, index) => ({ id: `O${index}`, demand, due: index, transit }));
    const sites = { plants: [{ id: 'P', unitTime: 1, transit }], centers: [{ id: 'DC', unitTime: 1, capacity: 3 }] };
    writeFileSync(join(cwd, 'tight.json'), JSON.stringify({ ...sites, orders }));
    const { stdout } = await dueline(['exact', 'tight.json', '--set-aside', '--json'], { cwd });
    expect(JSON.parse(stdout)).toMatchObject({ objective: 6, gap: 0, setAside: [{ order: 'O1' }, { order: 'O2' }] });
  });

  it('is the only part of the package that loads HiGHS', () => {
    const bundles = readdirSync(projectPath('dist'), { recursive: true, encoding: 'utf8' }).filter((name) =>
      /\.m?js$/.test(name),
    );
    const loading = bundles.filter((name) =>
      /(from |\()"highs"|highs\.wasm/.test(readFileSync(projectPath(`dist/${name}`), 'utf8')),
    );
    expect(loading).toEqual(['highs-worker.js']);
  });
});
