/** Where the C++ toolchain comes from: the compiler's package, and our own headers and runtime as the build leaves them. */
import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { packageRoot } from '../../package-root'
import { guestsFolder } from '../../sandbox/image'

export interface Sources {
  /** By their paths in the compiler's file system. */
  files: Record<string, string>
  /** Hashes of all that goes into the metered compiler, into the library, and into any compilation. */
  versions: { compiler: string; library: string; all: string }
}

export interface ToolchainPaths {
  /** In the package: Clang and LLD as one module, and a tar archive of their headers and libraries. */
  llvm: string
  resources: string
  /** Folders in the cache: the metered module, and the precompiled header with the runtime's objects. */
  compiler: string
  library: string
}

export const CLANG_PACKAGE = '@yowasp/clang'

export const sourcesPath = (): string => join(guestsFolder(), 'cpp.json')

let sources: Sources | undefined

export function readSources(): Sources {
  if (!sources && !existsSync(sourcesPath()))
    throw new Error('The cpp guest is not built. Run: npm run build -- guests')
  return (sources ??= JSON.parse(readFileSync(sourcesPath(), 'utf8')) as Sources)
}

/** The package exports neither file, and a bundler would follow a `require.resolve`. */
export function clangPackageFiles(): Pick<ToolchainPaths, 'llvm' | 'resources'> {
  for (let folder = packageRoot(); ; folder = dirname(folder)) {
    const candidate = join(folder, 'node_modules', CLANG_PACKAGE, 'gen')
    if (existsSync(candidate)) {
      const found = realpathSync(candidate)
      return { llvm: join(found, 'llvm.core.wasm'), resources: join(found, 'llvm-resources.tar') }
    }
    if (folder === dirname(folder)) throw new Error(`The package ${CLANG_PACKAGE} is not installed. Run: npm install`)
  }
}
