import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const forbidImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

export default defineConfig(
  { ignores: ['dist', 'release', '.cache', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  prettier,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src-solver/**'],
    rules: {
      ...forbidImports({
        regex: 'src-main|src-renderer|^electron|^vue|^node:(?!worker_threads|v8|vm)',
        message: 'The solver is pure numerics.',
      }),
      'no-restricted-globals': ['error', 'window', 'document', 'process'],
    },
  },
  {
    files: ['src-main/**'],
    rules: forbidImports({ regex: 'src-renderer', message: 'The main process never imports the renderer.' }),
  },
  {
    files: ['src-main/{files,jobs,cli,engine}/**'],
    rules: forbidImports({ regex: 'src-renderer|^electron$', message: 'This code runs under plain Node.' }),
  },
  {
    files: ['src-renderer/**'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
    rules: {
      ...forbidImports({
        regex: 'src-main|^electron|^node:|src-solver/(?!case/|contract/)',
        message: 'The renderer knows only the case schema and the contract.',
      }),
      'vue/no-v-html': 'error',
      'vue/require-default-prop': 'off',
    },
  },
  { files: ['test/{e2e,bench}/**'], languageOptions: { globals: globals.browser } },
);
