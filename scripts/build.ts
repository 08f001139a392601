import { mkdir, readdir, rm } from 'node:fs/promises';
import { build } from 'esbuild';
import { buildCloud } from './build-cloud.js';
import { buildReportPage } from './build-report-page.js';

// The declarations in dist/types come from tsc, and outlive a rebuild of the bundles.
await mkdir('dist', { recursive: true });
for (const name of await readdir('dist')) {
  if (name !== 'types') await rm(`dist/${name}`, { recursive: true });
}

await buildReportPage();
await buildCloud();
await build({
  entryPoints: {
    index: 'shared/index.ts',
    dueline: 'cli/main.ts',
    'attempt-worker': 'shared/run/attempt-worker.ts',
    'highs-worker': 'shared/run/exact/highs-worker.ts',
    'xls-worker': 'shared/files/formats/xls-worker.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
});
