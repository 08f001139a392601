import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { projectPath } from './support/cli.js';

it('no file imports itself by way of others, not even for a type', () => {
  const importsOf = new Map<string, string[]>();
  for (const folder of ['shared', 'cli', 'functions', 'infra', 'bench'].map(projectPath)) {
    for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((one) => /\.ts$/.test(one))) {
      const file = join(folder, name);
      const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
      const targets = importedFiles.map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, '.ts')));
      importsOf.set(file, targets);
    }
  }
  const [cleared, circles] = [new Set<string>(), [] as string[][]];
  const visit = (file: string, path: string[]) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file]);
    else if (!cleared.has(file)) for (const next of importsOf.get(file) ?? []) visit(next, [...path, file]);
    cleared.add(file);
  };
  for (const file of importsOf.keys()) visit(file, []);
  expect(importsOf.size).toBeGreaterThan(300);
  expect(circles).toEqual([]);
});
