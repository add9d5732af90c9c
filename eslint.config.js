import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig, globalIgnores } from 'eslint/config'
import typescript from 'typescript-eslint'
import { importArrows } from './scripts/lint/import-arrows.js'
import { noSpreadLiteral } from './scripts/lint/no-spread-literal.js'
import { QUEUE_FILE, queueTables } from './scripts/lint/queue-tables.js'

const pureGraderFiles = [
  'report',
  'attachment',
  'pack',
  'picture',
  'picture-text',
  'message',
  'messages',
  'find-maths',
  'formula',
  'syntax',
  'trace',
  'trace-state',
  'question',
  'questions/read-field',
  'fixed-question',
].map((name) => `grader/${name}`)
const graderFrontDoor = ['grader/index', 'grader/package-root', ...pureGraderFiles]

const belowServer = ['prisma', ...graderFrontDoor]

/** From the top down. An area may import those after it. */
const serverAreas = ['operations', 'campus', 'grades', 'coursework', 'people', 'base'].map((name) => `server/${name}`)

/** What each folder may import besides itself: `all` of a place, or only its `types`. */
const arrows = {
  app: { all: ['ui', 'messages', 'server', ...pureGraderFiles] },
  ui: { all: ['messages', ...pureGraderFiles], types: ['server'] },
  messages: {},
  cli: { all: ['server', 'grader', 'package.json'] },
  server: { all: belowServer },
  prisma: {},
  grader: {},
  exercises: {},
}
for (const [index, area] of serverAreas.entries()) {
  arrows[area] = { all: [...serverAreas.slice(index + 1), ...belowServer] }
}
// The pages' own routes answer refusals in the user's language.
arrows['server/operations'].all.push('messages')

const ownRules = { 'import-arrows': importArrows, 'no-spread-literal': noSpreadLiteral, 'queue-tables': queueTables }

export default defineConfig(
  globalIgnores(['dist', '.next', 'prisma/generated', 'public', 'next-env.d.ts']),
  globalIgnores(['data', '.dev-data', 'test-results']),
  // These are meant not to parse.
  globalIgnores(['**/solutions/compile-error']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
    plugins: { pigeonhole: { rules: ownRules } },
    rules: {
      'pigeonhole/import-arrows': ['error', arrows],
      'pigeonhole/no-spread-literal': 'error',
      'pigeonhole/queue-tables': 'error',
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
  { files: [QUEUE_FILE, 'tests/**', 'bench/**'], rules: { 'pigeonhole/queue-tables': 'off' } },
  { files: ['tests/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    // Sample solutions are written as students write, and the wrong ones ignore arguments or spin on purpose.
    files: ['**/solutions/**', 'exercises/**/starter.ts'],
    rules: {
      eqeqeq: 'off',
      'pigeonhole/no-spread-literal': 'off',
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
