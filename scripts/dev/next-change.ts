import { existsSync, readdirSync, statSync, watch } from 'node:fs'
import { basename, join } from 'node:path'

/** An editor or git writes several files in a row, which should be one change. */
const SETTLE_MS = 150

/** Swap files and backups of editors. */
const SCRATCH_FILE = /^[.#]|~$/

function foldersIn(folder: string): string[] {
  const subfolders = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory())
  return [folder, ...subfolders.flatMap(({ name }) => foldersIn(join(folder, name)))]
}

/**
 * Resolves to the next file that changes in `paths`, or to nothing when `signal` aborts. Each folder has a watcher of
 * its own: on Linux, Node's recursive one watches files, and loses those that an editor saves by renaming.
 */
export function nextChange(paths: string[], signal: AbortSignal): Promise<string | undefined> {
  return new Promise((resolve) => {
    let settling: NodeJS.Timeout | undefined
    const watched = paths.filter(existsSync).flatMap((path) => (statSync(path).isDirectory() ? foldersIn(path) : path))
    const watchers = watched.map((path) =>
      watch(path, (_event, name) => {
        if (!name || SCRATCH_FILE.test(name)) return
        clearTimeout(settling)
        settling = setTimeout(() => finish(name === basename(path) ? path : join(path, name)), SETTLE_MS)
      }),
    )
    const onAbort = (): void => finish(undefined)
    signal.addEventListener('abort', onAbort)

    function finish(file: string | undefined): void {
      clearTimeout(settling)
      for (const watcher of watchers) watcher.close()
      signal.removeEventListener('abort', onAbort)
      resolve(file)
    }
  })
}
