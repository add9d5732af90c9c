import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig, globalIgnores } from 'eslint/config'
import typescript from 'typescript-eslint'
import { importArrows } from './scripts/import-arrows.js'

const pureGraderFiles = ['report', 'pack', 'picture', 'picture-text', 'message', 'messages'].map(
  (name) => `grader/${name}`,
)
const graderFrontDoor = ['grader/index', 'grader/package-root', ...pureGraderFiles]

/** What each folder may import besides itself. */
const arrows = {
  app: ['ui', 'messages', 'server', ...pureGraderFiles],
  ui: ['messages', 'server', ...pureGraderFiles],
  cli: ['server', 'grader', 'package.json'],
  server: ['prisma', ...graderFrontDoor],
  prisma: [],
  grader: [],
  exercises: [],
}

export default defineConfig(
  globalIgnores(['dist', '.next', 'data', 'prisma/generated', 'public/monaco', 'test-results', 'next-env.d.ts']),
  // These are meant not to parse.
  globalIgnores(['**/solutions/compile-error']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
    plugins: { pigeonhole: { rules: { 'import-arrows': importArrows } } },
    rules: {
      'pigeonhole/import-arrows': ['error', arrows],
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'max-lines': ['error', 400],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['app/**', 'ui/**'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ['grader/**'],
    rules: {
      'no-restricted-imports': ['error', { patterns: ['next', 'react', 'pg', '@prisma/*', 'graphile-worker'] }],
    },
  },
  {
    files: ['exercises/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [{ regex: '^(?!\\.|pigeonhole/kit$)', message: 'A pack imports only the kit and its own files.' }],
        },
      ],
    },
  },
  { files: ['tests/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    // Sample solutions are written as students write, and the wrong ones ignore arguments or spin on purpose.
    files: ['**/solutions/**'],
    rules: {
      eqeqeq: 'off',
      'no-restricted-imports': 'off',
      '@typescript-eslint/no-require-imports': 'off',
      'no-var': 'off',
      'no-empty': 'off',
      'no-constant-condition': 'off',
      'no-useless-assignment': 'off',
      'prefer-const': 'off',
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unused-vars': 'off',
    },
  },
)
