/** A submission and a validator are one file each here. These join a program's files, given by path, into one. */
import { posix } from 'node:path'
import { resolveImport } from '../../grader/packs/compile'

type Files = Record<string, string>

/** Why a program cannot be carried over. */
export class UnusableProgram extends Error {}

const MAX_JOINED_LENGTH = 4 * 2 ** 20
const LOCAL_INCLUDE = /^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)[">].*$/gm
const PRAGMA_ONCE = /^[ \t]*#[ \t]*pragma[ \t]+once\b.*$/m

/** Puts each header where it is included, and the units one after another. */
export function joinC(files: Files, units: string[]): string {
  const included = new Set<string>()
  let length = 0
  function expand(path: string, within: string[]): string {
    if (within.includes(path) || (included.has(path) && PRAGMA_ONCE.test(files[path]))) return ''
    included.add(path)
    length += files[path].length
    if (length > MAX_JOINED_LENGTH) throw new UnusableProgram('its files are too large together')
    return files[path].replace(PRAGMA_ONCE, '').replace(LOCAL_INCLUDE, (line, name: string) => {
      const target = posix.join(posix.dirname(path), name)
      return Object.hasOwn(files, target) ? expand(target, [...within, path]) : line
    })
  }
  const includes = (text: string): string[] => [...text.matchAll(LOCAL_INCLUDE)].map(([, name]) => name)
  const includedUnits = Object.values(files).flatMap(includes)
  return units
    .filter((unit) => !includedUnits.includes(unit))
    .map((unit) => expand(unit, []))
    .join('\n')
}

const PYTHON_LOADER = `# The program's other files. Each runs when it is first imported.
def _offer_modules(sources):
    import builtins, sys, types

    outer_import = builtins.__import__
    loaded = {}

    def load(name):
        if name not in loaded:
            loaded[name] = sys.modules[name] = types.ModuleType(name)
            exec(compile(sources[name], name + ".py", "exec"), vars(loaded[name]))
        return loaded[name]

    def own_import(name, globals=None, locals=None, fromlist=(), level=0):
        if name in sources:
            return load(name)
        if level and not name and all(part in sources for part in fromlist):
            return types.SimpleNamespace(**{part: load(part) for part in fromlist})
        return outer_import(name, globals, locals, fromlist, level)

    builtins.__import__ = own_import
`
const FUTURE_IMPORT = /^from __future__ import .*\n?/gm

export function joinPython(files: Files, entry: string): string {
  const others = Object.keys(files).filter((path) => path !== entry)
  if (others.some((path) => path.includes('/'))) throw new UnusableProgram('its modules lie in further folders')
  const sources = others.map(
    (path) => `    ${JSON.stringify(posix.parse(path).name)}: ${JSON.stringify(files[path])},\n`,
  )
  const futures = files[entry].match(FUTURE_IMPORT)?.join('') ?? ''
  return `${futures}${PYTHON_LOADER}\n\n_offer_modules({\n${sources.join('')}})\n\n${files[entry].replace(FUTURE_IMPORT, '')}`
}

export async function joinJavaScript(files: Files, entry: string): Promise<string> {
  const { build } = await import('esbuild')
  try {
    const { outputFiles } = await build({
      entryPoints: [`./${entry}`],
      bundle: true,
      write: false,
      format: 'cjs',
      platform: 'node',
      tsconfigRaw: {},
      logLevel: 'silent',
      plugins: [
        {
          name: 'program',
          setup({ onResolve, onLoad }) {
            onResolve({ filter: /.*/ }, ({ path, importer }) => {
              const found = path.startsWith('.') && resolveImport(path, importer, files)
              return found ? { path: found, namespace: 'program' } : { path, external: true }
            })
            onLoad({ filter: /.*/ }, ({ path }) => ({ contents: files[path], loader: 'ts' }))
          },
        },
      ],
    })
    return outputFiles[0].text
  } catch {
    throw new UnusableProgram('its files do not compile')
  }
}
