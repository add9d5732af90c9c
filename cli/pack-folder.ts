import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { packageRoot } from '../grader/package-root'

const TYPES = '.pigeonhole'

export const jsonText = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`

/** A folder's name as a pack's or an exercise's id. */
export function idFromName(name: string): string {
  const words = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replaceAll('ł', 'l')
    .match(/[a-z0-9]+/g)
  if (!words) throw new Error(`Cannot make an id of "${name}": give the folder a name with Latin letters or digits`)
  return words.join('-').slice(0, 64).replace(/-$/, '')
}

export function assertVacant(folder: string): void {
  if (!existsSync(folder)) return
  if (statSync(folder).isDirectory() && readdirSync(folder).every((name) => name === '.git')) return
  throw new Error(`${folder} already exists and is not an empty folder. Nothing was changed.`)
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
}

function declarations(folder: string, prefix: string, wanted = /\.d\.ts$/): [string, string][] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => wanted.test(path))
    .map((path) => [join(TYPES, prefix, path), readFileSync(join(folder, path), 'utf8')])
}

/** Copies of the kit's types and zod's, so that the folder works in an editor on any machine, with nothing installed. */
export function editorFiles(): Record<string, string> {
  const kit = join(packageRoot(), 'dist', 'kit', 'types')
  if (!existsSync(kit)) throw new Error("The kit's types are not built. Run: npm run build")
  const zod = dirname(createRequire(join(packageRoot(), 'package.json')).resolve('zod/package.json'))
  const compilerOptions = {
    target: 'ES2023',
    lib: ['ES2023', 'DOM'],
    module: 'ESNext',
    moduleResolution: 'Bundler',
    types: [],
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    resolveJsonModule: true,
    paths: { 'pigeonhole/kit': [`./${TYPES}/grader/kit/index.d.ts`], zod: [`./${TYPES}/zod/index.d.ts`] },
  }
  return Object.fromEntries([
    ...declarations(kit, 'grader'),
    ...declarations(zod, 'zod', /^(index|v4.(classic|core|locales).*)\.d\.ts$/),
    ['tsconfig.json', jsonText({ compilerOptions, exclude: ['*/solutions', '*/starter.*', '*/driver.*'] })],
  ])
}
