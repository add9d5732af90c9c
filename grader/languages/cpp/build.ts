import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { packageRoot } from '../../package-root'
import { guestsFolder } from '../../sandbox/image'
import { BIG_INT_DECLARATION, BIG_INT_DEFINITION } from './big-int'
import { CLANG_PACKAGE, type Sources, sourcesPath } from './sources'

/** The file, or every file under the folder, by its path from there. */
function readAll(path: string): Record<string, string> {
  const root = join(packageRoot(), 'grader', path)
  const names = statSync(root).isFile() ? [''] : readdirSync(root, { recursive: true, encoding: 'utf8' }).sort()
  const files = names.filter((name) => statSync(join(root, name)).isFile())
  const read = (name: string) => readFileSync(join(root, name), 'utf8').replaceAll('\r\n', '\n')
  return Object.fromEntries(files.map((name) => [name.replaceAll('\\', '/'), read(name)]))
}

const digest = (...parts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 20)

/** Only gathers text. The heavy parts of the toolchain are made at their first use, in the cache folder. */
export function build(): void {
  const guest = Object.entries(readAll('languages/cpp/guest')).map(([name, text]) => [`/pigeonhole/${name}`, text])
  const files: Sources['files'] = {
    ...Object.fromEntries(guest),
    '/pigeonhole/include/__pigeonhole/big-int.h': `#pragma once\n${BIG_INT_DECLARATION}`,
    '/pigeonhole/include/__pigeonhole/big-int.inc': BIG_INT_DEFINITION,
  }
  const { dependencies } = JSON.parse(readFileSync(join(packageRoot(), 'package.json'), 'utf8'))
  const compiler = digest(
    dependencies[CLANG_PACKAGE],
    readAll('sandbox/wasm'),
    readAll('languages/cpp/compiler/meter-clang.ts'),
  )
  const recipes = ['flags', 'toolchain'].map((name) => readAll(`languages/cpp/compiler/${name}.ts`))
  const library = digest(dependencies[CLANG_PACKAGE], files, recipes)
  const used = [
    'languages/cpp',
    'languages/declarations.ts',
    'sandbox/source.ts',
    'sandbox/machine.ts',
    'messages/guest.en.json',
  ]
  const all = digest(compiler, library, used.map(readAll))
  mkdirSync(guestsFolder(), { recursive: true })
  writeFileSync(sourcesPath(), JSON.stringify({ files, versions: { compiler, library, all } } satisfies Sources))
}
