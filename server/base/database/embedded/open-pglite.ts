import fs from 'node:fs'
import { PGlite } from '@electric-sql/pglite'
import { NodeFS } from '@electric-sql/pglite/nodefs'
import { syncPath } from '../data-folder'
import { initialize } from './initialize'
import type { ThreadOptions } from './protocol'

/** The parts of Emscripten's file system that `DurableFS` touches. */
interface EmscriptenNodeFS {
  stream_ops: { fsync?(stream: { nfd?: number; node: unknown }): number }
  realPath(node: unknown): string
}

/** The status of the exception by which PGlite leaves a query that has met an ordinary error. */
const QUERY_FAILED = 100
/** Emscripten's number for ENOSPC. */
const NO_SPACE = 51

/** PGlite's own file system ignores fsync. */
class DurableFS extends NodeFS {
  override async init(...args: Parameters<NodeFS['init']>): ReturnType<NodeFS['init']> {
    const result = await super.init(...args)
    result.emscriptenOpts.preRun!.push((module) => {
      const files = (module as unknown as { NODEFS: EmscriptenNodeFS }).NODEFS
      files.stream_ops.fsync = ({ nfd, node }) => {
        // A folder has no descriptor of its own.
        if (nfd === undefined) syncPath(files.realPath(node))
        else fs.fsyncSync(nfd)
        return 0
      }
    })
    return result
  }
}

/** Emscripten throws things that are no errors. */
function describe(thrown: unknown): string {
  const { errno, message } = Object(thrown) as { errno?: number; message?: string }
  if (errno === NO_SPACE) return 'No space left on device'
  return message || (errno ? `file system error ${errno}` : String(thrown))
}

/** PGlite swallows whatever PostgreSQL throws and calls it again, which after a panic goes on for ever. */
function watchForCrash({ Module: module }: PGlite, onCrash: (thrown: unknown) => never): void {
  for (const name of ['_PostgresMainLoopOnce', '_PostgresMainLongJmp'] as const) {
    const run = module[name]
    module[name] = () => {
      try {
        run()
      } catch (thrown) {
        if ((thrown as { status?: number }).status === QUERY_FAILED) throw thrown
        onCrash(thrown)
      }
    }
  }
}

/** `onFailure` is called when the database cannot start, or crashes later. It must end the thread. */
export async function openPGlite(
  { folder, durable }: ThreadOptions,
  onFailure: (reason: string) => never,
): Promise<PGlite> {
  let lastWords: string | undefined
  function onStderr(line: string): boolean {
    lastWords ??= /^[^"]*?\b(?:PANIC|FATAL): +(.*)/.exec(line)?.[1]
    return false
  }
  const fail = (thrown: unknown): never => onFailure(lastWords ?? describe(thrown))

  // -F switches fsync off, and PGlite's fdatasync does nothing.
  const startParams = PGlite.defaultStartParams.filter((parameter) => !durable || parameter !== '-F')
  startParams.push('-c', 'wal_sync_method=fsync', '-c', 'timezone=UTC')
  try {
    if (folder && durable && !fs.existsSync(folder)) await initialize(folder)
    if (folder) fs.chmodSync(folder, 0o700)
    const FileSystem = durable ? DurableFS : NodeFS
    const database = await PGlite.create({ fs: folder ? new FileSystem(folder) : undefined, startParams, onStderr })
    watchForCrash(database, fail)
    return database
  } catch (thrown) {
    return fail(thrown)
  }
}
