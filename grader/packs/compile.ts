import { posix } from 'node:path'
import type { BuildFailure, Loader, Plugin } from 'esbuild'
import { PackError } from './pack-error'

const KIT = 'pigeonhole/kit'
const loaders: Record<string, Loader> = { '.ts': 'ts', '.js': 'js', '.json': 'json' }

export function resolveImport(path: string, importer: string, files: Record<string, string>): string | undefined {
  const target = posix.join(posix.dirname(importer), path)
  const candidates = [target, `${target}.ts`, target.replace(/\.js$/, '.ts'), `${target}.js`, `${target}/index.ts`]
  return candidates.find((candidate) => Object.hasOwn(files, candidate))
}

/** esbuild sees the pack's files in memory and never the disk, so an import cannot leave the pack. */
function packFiles(files: Record<string, string>, imported: Set<string>): Plugin {
  return {
    name: 'pack',
    setup(build) {
      build.onResolve({ filter: /.*/ }, ({ path, importer }) => {
        if (path === KIT) return { path, external: true }
        const target = posix.join(posix.dirname(importer), path)
        if (!/^\.\.?(\/|$)/.test(path) || target.split('/')[0] === '..') {
          return { errors: [{ text: `cannot import "${path}": a pack imports only ${KIT} and its own files` }] }
        }
        const found = resolveImport(path, importer, files)
        if (found) imported.add(found)
        if (found) return { path: found, namespace: 'pack' }
        return { errors: [{ text: `cannot import "${path}": the pack has no such text file` }] }
      })
      build.onLoad({ filter: /.*/, namespace: 'pack' }, ({ path }) => ({
        contents: files[path],
        loader: loaders[posix.extname(path)] ?? 'text',
      }))
    },
  }
}

/**
 * One CommonJS module that maps each exercise's or question's id to a function, which evaluates that one alone. The
 * path of each file that goes into it is added to `imported`.
 */
export async function compileCheckers(
  exercises: string[],
  files: Record<string, string>,
  imported = new Set<string>(),
  questions: string[] = [],
): Promise<string> {
  const { build } = await import('esbuild')
  const entries = exercises.map((id) => `'${id}': () => require('./${id}/exercise.ts').default`)
  entries.push(...questions.map((id) => `'${id}': () => require('./${id}/question.ts').default`))
  try {
    const { outputFiles } = await build({
      stdin: { contents: `module.exports = { ${entries.join(', ')} }` },
      banner: { js: "'use strict';" },
      bundle: true,
      write: false,
      format: 'cjs',
      platform: 'neutral',
      target: 'node20',
      tsconfigRaw: {},
      sourcemap: 'inline',
      sourcesContent: false,
      logLevel: 'silent',
      plugins: [packFiles(files, imported)],
    })
    return outputFiles[0].text
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>
    if (!errors) throw error
    throw new PackError(
      errors.map(({ location, text }) =>
        location ? `${location.file.replace(/^pack:/, '')}:${location.line}:${location.column + 1}: ${text}` : text,
      ),
    )
  }
}
