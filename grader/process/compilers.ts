import { spawn } from 'node:child_process'
import { hash } from 'node:crypto'
import { once } from 'node:events'
import { join } from 'node:path'
import type { Compilation, CompileJob } from '../languages/compilation'
import { clangPackageFiles, readSources, type ToolchainPaths } from '../languages/cpp/sources'
import { cacheFolder } from './cache/cache-folder'
import { CompilationCache } from './cache/compilations'
import { makeOnce } from './cache/make-once'
import { GradingProcess } from './grading-process'
import { compilerScriptPath, EMPTY_ENVIRONMENT, launchCompiler } from './launch'
import { compilerCount, watchdogMs } from './limits'
import { Reservations } from './reservations'

/** A warm compiler is several times as fast as a new one, so it is kept through a pause, and at a greater size. */
const IDLE_MS = 15 * 60_000
const MAX_RESIDENT_BYTES = 1024 * 2 ** 20

let shared: Compilers | undefined

/** The compiling processes and their cache. There is one for all pools, and none until something is compiled. */
export class Compilers {
  private readonly cache = new CompilationCache(join(cacheFolder(), 'compilations'))
  private readonly turns = new Reservations(compilerCount())
  private readonly underWay = new Map<string, Promise<Compilation>>()
  private readonly living = new Set<GradingProcess>()
  private readonly idle: GradingProcess[] = []
  private readonly closing = new AbortController()
  private idleTimer: NodeJS.Timeout | undefined
  private users = 0

  /** Whoever joins must `leave`. */
  static join(): Compilers {
    shared ??= new Compilers()
    shared.users++
    return shared
  }

  async leave(): Promise<void> {
    if (--this.users > 0) return
    shared = undefined
    this.closing.abort(new Error('The grader was closed'))
    clearTimeout(this.idleTimer)
    for (const child of this.living) child.stop()
    await Promise.all([...this.living].map((child) => child.exited))
  }

  /** Rejects only for a fault of the platform, which is never cached. */
  compile(job: CompileJob): Promise<Compilation> {
    const key = hash('sha256', JSON.stringify([readSources().versions.all, job]), 'hex')
    let result = this.underWay.get(key)
    if (!result) {
      result = this.lookUpOrCompile(key, job).finally(() => this.underWay.delete(key))
      this.underWay.set(key, result)
    }
    return result
  }

  private async lookUpOrCompile(key: string, job: CompileJob): Promise<Compilation> {
    const cached = await this.cache.get(key)
    if (cached) return cached
    const compilation = await this.turns.during(1, () => this.ask(job))
    await this.cache.set(key, compilation)
    return compilation
  }

  private async ask(job: CompileJob): Promise<Compilation> {
    const paths = await this.toolchain()
    this.closing.signal.throwIfAborted()
    const child = this.take(paths)
    try {
      return (await child.ask({ paths, job }, watchdogMs())) as Compilation
    } finally {
      if (child.usable) this.rest(child)
      else child.stop()
    }
  }

  private take(paths: ToolchainPaths): GradingProcess {
    for (let warm = this.idle.pop(); warm; warm = this.idle.pop()) if (warm.usable) return warm
    const launched = launchCompiler([paths.resources, paths.compiler, paths.library])
    const child = new GradingProcess('compiler', undefined, launched, MAX_RESIDENT_BYTES)
    this.living.add(child)
    void child.exited.then(() => this.living.delete(child))
    return child
  }

  private rest(child: GradingProcess): void {
    this.idle.push(child)
    clearTimeout(this.idleTimer)
    this.idleTimer = setTimeout(() => this.idle.splice(0).forEach((unused) => unused.stop()), IDLE_MS).unref()
  }

  /** Looked for every time, since anyone may empty a cache folder. */
  private async toolchain(): Promise<ToolchainPaths> {
    const { versions } = readSources()
    const paths = {
      ...clangPackageFiles(),
      compiler: join(cacheFolder(), 'compiler', versions.compiler),
      library: join(cacheFolder(), 'library', versions.library),
    }
    for (const part of ['compiler', 'library'] as const) {
      await makeOnce(paths[part], (folder) => this.make(part, paths, folder), this.closing.signal)
    }
    return paths
  }

  private async make(part: string, paths: ToolchainPaths, folder: string): Promise<void> {
    const flags = ['--stack-size=6000', '--wasm-lazy-validation']
    const child = spawn(process.execPath, [...flags, compilerScriptPath(), part, JSON.stringify(paths), folder], {
      env: EMPTY_ENVIRONMENT,
      stdio: ['ignore', 'ignore', 'pipe'],
      signal: this.closing.signal,
      windowsHide: true,
    })
    let printed = ''
    child.stderr.setEncoding('utf8').on('data', (text: string) => (printed += text))
    const [status, signal] = await once(child, 'close')
    if (status !== 0)
      throw new Error(`The C++ ${part} could not be made in ${folder} (${signal ?? status})\n${printed}`)
  }
}
