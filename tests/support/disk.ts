import { spawn } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { onTestFinished } from 'vitest'

/** Makes every checkpoint panic at the file where a full disk makes it panic. Returns the function that ends this. */
export function obstructCheckpoints(databaseFolder: string) {
  const obstacle = join(databaseFolder, 'pg_logical', 'replorigin_checkpoint.tmp')
  fs.mkdirSync(obstacle)
  return () => fs.rmdirSync(obstacle)
}

export interface Disk {
  /** Where to put a data folder. */
  path: string
  /** False where no tmpfs can be mounted. `fill` then obstructs checkpoints, which is how a full disk kills PostgreSQL. */
  isReal: boolean
  /** Returns the function that frees the space. */
  fill(databaseFolder: string): () => void
  /** Returns the function that undoes it. Where it is not real, the folder only loses its permission to write. */
  makeReadOnly(): Promise<() => Promise<unknown>>
}

/** A shell that may mount: root's own, or else one in a user namespace, whose mounts lie under its /proc entry. */
function startMounter() {
  const isRoot = process.getuid?.() === 0
  const [program, ...args] = isRoot ? ['sh'] : ['unshare', '--map-root-user', '--mount', 'sh']
  const shell = spawn(program, args, { stdio: ['pipe', 'pipe', 'ignore'] }).on('error', () => {})
  shell.stdin.on('error', () => {})
  const statuses = createInterface(shell.stdout)[Symbol.asyncIterator]()
  return {
    root: isRoot ? '' : `/proc/${shell.pid}/root`,
    async succeeds(command: string) {
      if (!shell.pid) return false
      shell.stdin.write(`${command} >/dev/null; echo $?\n`)
      return (await statuses.next()).value === '0'
    },
    end: () => void shell.stdin.end(),
  }
}

function fillUp(path: string) {
  const file = join(path, 'filler')
  const descriptor = fs.openSync(file, 'w')
  try {
    for (const block = Buffer.alloc(2 ** 20); ;) fs.writeSync(descriptor, block)
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOSPC') throw error
  } finally {
    fs.closeSync(descriptor)
  }
  return () => fs.rmSync(file)
}

/** A small disk of the test's own, gone when the test ends. */
export async function smallDisk(): Promise<Disk> {
  const point = fs.mkdtempSync('/tmp/pigeonhole-disk-')
  fs.chmodSync(point, 0o777)
  const mounter = startMounter()
  const isReal = await mounter.succeeds(`mount -t tmpfs -o size=200m tmpfs ${point}`)
  onTestFinished(async () => {
    if (isReal) await mounter.succeeds(`umount -l ${point}`)
    mounter.end()
    fs.rmSync(point, { recursive: true, force: true })
  })
  if (!isReal) process.stderr.write('\nNo tmpfs can be mounted here, so checkpoints are obstructed instead.\n')
  const path = isReal ? mounter.root + point : point
  return {
    path,
    isReal,
    fill: (databaseFolder) => (isReal ? fillUp(path) : obstructCheckpoints(databaseFolder)),
    async makeReadOnly() {
      if (!isReal) {
        fs.chmodSync(path, 0o500)
        return async () => fs.chmodSync(path, 0o777)
      }
      if (!(await mounter.succeeds(`mount -o remount,bind,ro ${point}`))) throw new Error(`${point} stays writable`)
      return () => mounter.succeeds(`mount -o remount,bind,rw ${point}`)
    },
  }
}
