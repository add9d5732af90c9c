import { compressFolder } from './compress'
import { runNode, runScript } from './run-node'

export interface Step {
  name: string
  title: string
  /** Files and folders. The step is skipped while they are unchanged and its output is there. */
  inputs: string[]
  /** For a slow step that uses few packages: these count as inputs, in place of the whole lock file. */
  packages?: string[]
  output: string
  run(): void | Promise<void>
}

const LOCK = 'package-lock.json'
const PDF_VIEWER = ['scripts/build/pdf-viewer.ts', 'scripts/build/compress.ts']
const EDITOR_HELP = ['scripts/build/editor-help.ts', 'scripts/build/compress.ts', 'ui/editor-help', 'grader/syntax.ts']
const EDITOR = ['scripts/build-editor.ts', 'scripts/editor', 'scripts/build/compress.ts']

/** In the order in which they run. */
export const steps: Step[] = [
  {
    name: 'prisma',
    title: 'the database client',
    inputs: ['prisma/schema', 'prisma.config.ts', 'scripts/prisma-generate.ts'],
    packages: ['prisma', '@prisma/client'],
    output: 'prisma/generated',
    run: () => runScript('scripts/prisma-generate.ts'),
  },
  {
    name: 'guests',
    title: 'the WebAssembly guests',
    inputs: ['scripts/build-guests.ts', 'grader/sandbox', 'grader/languages', LOCK],
    output: 'dist/guests',
    run: () => runScript('scripts/build-guests.ts'),
  },
  {
    name: 'process',
    title: 'the grading process',
    inputs: ['grader', 'scripts/build/bundles.ts', LOCK],
    output: 'dist/grading-process.js',
    run: async () => (await import('./bundles')).buildGradingProcess(),
  },
  {
    name: 'database',
    title: "the embedded database's thread",
    inputs: ['server/base/database', 'scripts/build/bundles.ts', LOCK],
    output: 'dist/database-thread.js',
    run: async () => (await import('./bundles')).buildDatabaseThread(),
  },
  {
    name: 'initdb',
    title: 'an empty embedded database',
    inputs: ['scripts/build/empty-database.ts'],
    packages: ['@electric-sql/pglite', 'fflate'],
    output: 'dist/empty-database.zip.br',
    run: async () => (await import('./empty-database')).buildEmptyDatabase(),
  },
  {
    name: 'cli',
    title: 'the command line',
    inputs: ['cli', 'grader', 'server', 'prisma', 'messages', 'scripts/build/bundles.ts', 'package.json', LOCK],
    output: 'dist/cli',
    run: async () => (await import('./bundles')).buildCli(),
  },
  {
    name: 'packs',
    title: 'the exercise packs',
    inputs: ['exercises', 'grader/packs', 'scripts/build/packs.ts', LOCK],
    output: 'dist/packs',
    run: async () => (await import('./packs')).buildPacks(),
  },
  {
    name: 'kit',
    title: 'the authoring kit',
    inputs: ['grader', 'scripts/build/kit.ts', 'scripts/build/tsconfig.kit.json', LOCK],
    output: 'dist/kit',
    run: async () => (await import('./kit')).buildKit(),
  },
  {
    name: 'editor',
    title: 'the code editor',
    inputs: EDITOR,
    packages: ['monaco-editor', 'esbuild'],
    output: 'public/monaco',
    run: () => runScript('scripts/build-editor.ts'),
  },
  {
    name: 'help',
    title: "the editor's help for Python and C++",
    inputs: [...EDITOR_HELP, LOCK],
    output: 'public/editor-help',
    run: async () => (await import('./editor-help')).buildEditorHelp(),
  },
  {
    name: 'pdf',
    title: 'the PDF viewer',
    inputs: PDF_VIEWER,
    packages: ['pdfjs-dist'],
    output: 'public/pdfjs',
    run: async () => (await import('./pdf-viewer')).buildPdfViewer(),
  },
  {
    name: 'web',
    title: 'the web app',
    inputs: [
      'app',
      'ui',
      'messages',
      'server',
      'grader',
      'prisma',
      'proxy.ts',
      'next.config.js',
      'postcss.config.js',
      // Pages hold the versions of the editor, its help and the PDF viewer.
      ...EDITOR,
      ...EDITOR_HELP,
      ...PDF_VIEWER,
      LOCK,
    ],
    output: '.next/BUILD_ID',
    run() {
      runNode(['node_modules/next/dist/bin/next', 'build'], { NEXT_TELEMETRY_DISABLED: '1' })
      compressFolder('.next/static')
    },
  },
]
