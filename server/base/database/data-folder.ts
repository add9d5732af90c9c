import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import { dirname, join, resolve } from 'node:path'

/** Rises when an older release could no longer open the folder, as with a new major version of PostgreSQL. */
const FORMAT = 1
const MARKER = 'pigeonhole.json'

export function syncPath(path: string): void {
  const descriptor = fs.openSync(path, 'r')
  try {
    fs.fsyncSync(descriptor)
  } finally {
    fs.closeSync(descriptor)
  }
}

/** Not with `recursive`, which reports a full or read-only disk as a missing folder. */
export function makePrivateFolder(path: string): void {
  if (!fs.existsSync(dirname(path))) makePrivateFolder(dirname(path))
  try {
    fs.mkdirSync(path, 0o700)
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST' || !fs.statSync(path).isDirectory()) throw error
  }
  fs.chmodSync(path, 0o700)
}

/** `reason` is an error's message, from Node or from PostgreSQL. Adds what to do, if the disk is at fault. */
export function explainDiskFailure(folder: string, reason: string): string {
  if (/ENOSPC|EDQUOT|No space left|quota exceeded/i.test(reason)) {
    return `the disk that holds ${folder} is full. Free some space. (${reason})`
  }
  if (/EROFS|Read-only file system/i.test(reason)) {
    return `${folder} is on a read-only file system. Mount it writable, or copy the data folder to one that is.`
  }
  if (/EACCES|Permission denied/i.test(reason)) return `this user may not write to ${folder}. (${reason})`
  return reason
}

export function unusableFolder(folder: string, cause: unknown): Error {
  const reason = explainDiskFailure(folder, (cause as Error).message)
  return new Error(`Cannot use ${folder} as the data folder: ${reason}`, { cause })
}

export function isDataFolder(path: string): boolean {
  try {
    return fs.statSync(join(path, MARKER)).isFile()
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'EACCES') return false
    throw new Error(`${resolve(path)} is closed to this user. Run this as the user that owns it.`, { cause })
  }
}

function readFormat(marker: string): number {
  const text = fs.readFileSync(marker, 'utf8')
  const format = /"format"\s*:\s*(\d+)/.exec(text)?.[1]
  if (!format) throw new Error(`${marker} is damaged: it should say which format the folder has.`)
  return Number(format)
}

/** Creates the data folder or checks its format, and returns its absolute path. */
export function prepareDataFolder(path: string): string {
  const folder = resolve(path)
  const marker = join(folder, MARKER)
  try {
    // A folder with other things in it keeps its permissions. What we put inside is private either way.
    if (!fs.existsSync(folder) || fs.readdirSync(folder).length === 0) makePrivateFolder(folder)
    if (!isDataFolder(folder)) {
      const unfinished = `${marker}.${randomUUID()}`
      try {
        fs.writeFileSync(unfinished, `${JSON.stringify({ format: FORMAT })}\n`, { mode: 0o600 })
        syncPath(unfinished)
        fs.renameSync(unfinished, marker)
      } finally {
        fs.rmSync(unfinished, { force: true })
      }
    }
    fs.accessSync(marker, fs.constants.R_OK)
  } catch (cause) {
    throw unusableFolder(folder, cause)
  }
  const format = readFormat(marker)
  if (format > FORMAT) {
    throw new Error(
      `${folder} was written by a newer Pigeonhole (data format ${format}; this one reads ${FORMAT}). Upgrade to open it.`,
    )
  }
  return folder
}

/** Like `prepareDataFolder`, where a new one could only be a mistake. */
export function existingDataFolder(path: string): string {
  if (!isDataFolder(path)) {
    throw new Error(`There is no Pigeonhole data in ${resolve(path)}. Name the server's folder with --data.`)
  }
  return prepareDataFolder(path)
}

export function databaseFolder(dataFolder: string): string {
  return join(dataFolder, 'database')
}

/** Files that root wrote into another user's database would lock that user's server out. */
export function requireOwnership(folder: string): void {
  const { uid } = fs.statSync(join(folder, MARKER))
  if (uid !== process.getuid?.())
    throw new Error(`${folder} belongs to another user (id ${uid}). Run this as that user.`)
}
