// The embedded database has one owner at a time, and the lock is a listening socket in the data folder: the kernel
// closes it however its process ends, and no process id is involved that could be reused or belong to a container.
//
// A contender first listens on a socket of its own and only then looks for others. Of any two, the one that looks
// later therefore sees the other, and steps back. A socket that refuses connections is what a killed owner left.
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { existsSync, chmodSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs'
import { connect, createServer, type Socket } from 'node:net'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { makePrivateFolder, unusableFolder } from '../../base/database/data-folder'

/** A server stays and answers commands; a command is gone in a moment. */
type Owner = 'server' | 'command'
export type Unlock = () => void

/** macOS allows 103 bytes, Linux 107, and Node cuts a longer path short without a word. */
const MAX_SOCKET_PATH = 100

async function withShortPath<T>(folder: string, name: string, use: (path: string) => Promise<T>): Promise<T> {
  if (Buffer.byteLength(join(folder, name)) <= MAX_SOCKET_PATH) return use(join(folder, name))
  const detour = mkdtempSync('/tmp/pigeonhole-')
  try {
    symlinkSync(folder, join(detour, 'to'))
    return await use(join(detour, 'to', name))
  } finally {
    rmSync(detour, { recursive: true })
  }
}

function socketFolder(dataFolder: string): string {
  const folder = join(dataFolder, 'sockets')
  try {
    makePrivateFolder(folder)
  } catch (cause) {
    throw unusableFolder(dataFolder, cause)
  }
  return folder
}

/** Null when nobody listens there. */
function dial(folder: string, name: string): Promise<Socket | null> {
  return withShortPath(folder, name, async (path) => {
    const socket = connect(path)
    try {
      await once(socket, 'connect')
      return socket.on('error', () => {})
    } catch (error) {
      if (['ECONNREFUSED', 'ECONNRESET', 'ENOENT'].includes((error as NodeJS.ErrnoException).code!)) return null
      throw error
    }
  })
}

/** The function that unlocks, or who stands in the way. */
export async function tryLock(
  dataFolder: string,
  owner: Owner,
  onConnection: (socket: Socket) => void = (socket) => socket.destroy(),
): Promise<Unlock | Owner> {
  const folder = socketFolder(dataFolder)
  const own = `${owner}-${randomBytes(6).toString('hex')}.sock`
  const server = createServer({ allowHalfOpen: true }, onConnection)
  await withShortPath(folder, own, (path) => once(server.listen(path), 'listening')).catch((cause) => {
    throw unusableFolder(dataFolder, cause)
  })
  const unlock = () => {
    server.close()
    rmSync(join(folder, own), { force: true })
  }

  let rival: Owner | undefined
  for (const name of readdirSync(folder).filter((name) => name !== own && name.endsWith('.sock'))) {
    const socket = await dial(folder, name)
    socket?.destroy()
    if (!socket) rmSync(join(folder, name), { force: true })
    else if (rival !== 'server') rival = name.startsWith('server') ? 'server' : 'command'
  }
  // Between binding and listening ours looked dead, and a contender may have swept it away.
  if (!existsSync(join(folder, own))) rival ??= 'command'
  if (rival) {
    unlock()
    return rival
  }
  chmodSync(join(folder, own), 0o600)
  return unlock
}

/** At random, so that two contenders that stepped back together do not meet again. */
export function backOff(): Promise<void> {
  return sleep(50 + Math.random() * 150)
}

/** Waits for a command that has the folder, and refuses when a server has it. */
export async function lockForServer(dataFolder: string, onConnection: (socket: Socket) => void): Promise<Unlock> {
  for (let serversSeen = 0; serversSeen < 6; await backOff()) {
    const result = await tryLock(dataFolder, 'server', onConnection)
    if (typeof result === 'function') return result
    if (result === 'server') serversSeen++
  }
  throw new Error(`Another Pigeonhole server is already using ${dataFolder}. Stop it, or choose another --data folder.`)
}

/** A connection to the server that owns the folder, if one runs. */
export async function dialServer(dataFolder: string): Promise<Socket | null> {
  const folder = socketFolder(dataFolder)
  for (const name of readdirSync(folder).filter((name) => name.startsWith('server'))) {
    const socket = await dial(folder, name)
    if (socket) return socket
  }
  return null
}

/** The server that owns the folder, or else the folder's lock. Waits for a command that has it. */
export async function serverOrLock(dataFolder: string): Promise<{ server: Socket } | { unlock: Unlock }> {
  for (; ; await backOff()) {
    const server = await dialServer(dataFolder)
    if (server) return { server }
    const unlock = await tryLock(dataFolder, 'command')
    if (typeof unlock === 'function') return { unlock }
  }
}
