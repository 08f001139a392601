import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const BELOW_RUN = ['model', 'timing', 'solver', 'replan', 'files', 'report', 'storage'];
/** Each folder may import only from the folders listed for it. */
const MAY_IMPORT = {
  'shared/model': [],
  'shared/timing': ['model'],
  'shared/files': ['model'],
  'shared/storage': ['model'],
  'shared/report': ['model', 'timing'],
  'shared/solver': ['model', 'timing'],
  'shared/replan': ['model', 'timing', 'solver'],
  'shared/run': BELOW_RUN,
  'shared/study': [...BELOW_RUN, 'run'],
  'shared/cloud': [...BELOW_RUN, 'run', 'study'],
};
const LIBRARY = Object.keys(MAY_IMPORT).map((folder) => folder.replace('shared/', ''));
/** These do no I/O and read no clock. */
const PURE = ['shared/timing', 'shared/solver'];
const ENTRY_POINTS = ['cli', 'functions', 'infra'];

function forbidImports(folder, names, extra = []) {
  const upward = {
    regex: `^(\\.\\./)+(${names.join('|')})/`,
    message: 'Imports point one way: see docs/architecture.md.',
  };
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns: [upward, ...extra] }] } };
}

const noInputOutput = { regex: '^node:', message: 'The solver does no I/O: hand it what it needs.' };
const importDirection = [
  ...Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
    const others = LIBRARY.filter((name) => folder !== `shared/${name}` && !allowed.includes(name));
    return forbidImports(folder, [...others, ...ENTRY_POINTS], PURE.includes(folder) ? [noInputOutput] : []);
  }),
  ...ENTRY_POINTS.map((folder) =>
    forbidImports(
      folder,
      ENTRY_POINTS.filter((name) => name !== folder),
    ),
  ),
];

export default defineConfig(
  { ignores: ['dist', 'cdk.out', 'results', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ['{shared,cli,functions,infra,bench,scripts}/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  {
    files: PURE.map((folder) => `${folder}/**`),
    rules: {
      'no-restricted-globals': ['error', 'Date', 'performance', 'process', 'console'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  importDirection,
);
