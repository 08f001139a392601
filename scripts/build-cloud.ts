import { readdir, readFile, writeFile } from 'node:fs/promises';
import { build, type BuildOptions } from 'esbuild';

const COMMON = { bundle: true, platform: 'node', format: 'esm' } as const;
const FOR_LAMBDA = {
  ...COMMON,
  outExtension: { '.js': '.mjs' },
  target: 'node24',
  mainFields: ['module', 'main'],
  // Names stay, for the stack traces in the logs.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  // Some dependencies are CommonJS, and require Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
} satisfies BuildOptions;

/** Bundles the construct, and each function with all that it needs: the SDK in Lambda's runtime changes unasked. */
export async function buildCloud(): Promise<void> {
  const names = (await readdir('functions')).filter((name) => name !== 'support');
  await build({
    ...FOR_LAMBDA,
    entryPoints: names.map((name) => `functions/${name}/handler.ts`),
    outdir: 'dist/functions',
  });
  await Promise.all(names.map((name) => addXlsWorker(`dist/functions/${name}`)));
  await build({
    ...COMMON,
    entryPoints: { cdk: 'infra/dueline.ts' },
    outdir: 'dist',
    packages: 'external',
    target: 'node20',
  });
}

/** A function that reads files finds the worker for .xls workbooks as the library does, through a package.json. */
async function addXlsWorker(folder: string): Promise<void> {
  if (!(await readFile(`${folder}/handler.mjs`, 'utf8')).includes('#xls-worker')) return;
  await build({ ...FOR_LAMBDA, entryPoints: ['shared/files/formats/xls-worker.ts'], outdir: folder });
  await writeFile(`${folder}/package.json`, JSON.stringify({ imports: { '#xls-worker': './xls-worker.mjs' } }));
}
