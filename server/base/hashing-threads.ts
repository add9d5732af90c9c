import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { packageRoot } from '../../grader/package-root'
import { Turns } from './turns'

export type HashSetting =
  | { kind: 'argon2id'; memorySize: number; iterations: number; parallelism: number }
  | { kind: 'scrypt'; N: number; r: number; p: number }

/** Derives a key of 32 bytes. */
export type DeriveKey = (password: string, salt: Uint8Array, setting: HashSetting) => Promise<Buffer>

const MAX_WAITING = 2000
const IDLE_MS = 30_000

/** Text, so that it runs the same from source and from a bundle. Only on Linux has a thread a priority of its own. */
const THREAD = `
  const { parentPort, workerData } = require('node:worker_threads')
  const { argon2id } = require('node:module').createRequire(workerData)('hash-wasm')
  const os = require('node:os')
  try {
    if (process.platform === 'linux') os.setPriority(Math.min(os.getPriority() + 5, 19))
  } catch {}
  parentPort.on('message', async ({ password, salt, setting: { kind, ...cost } }) => {
    parentPort.postMessage(
      kind === 'scrypt'
        ? require('node:crypto').scryptSync(password, salt, 32, { ...cost, maxmem: 256 * cost.N * cost.r })
        : await argon2id({ ...cost, password, salt, hashLength: 32, outputType: 'binary' }),
    )
  })`

function ask(thread: Worker, question: object): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    thread.once('error', reject).once('message', (key) => {
      thread.off('error', reject)
      resolve(key)
    })
    thread.postMessage(question)
  })
}

/**
 * Hashes passwords on a few threads of their own, which yield to all other work. Node's shared threads stay free for
 * files and compression. A thread starts when it is needed, and ends once it has been idle for a while.
 */
export function hashingThreads(count: number = Math.min(availableParallelism(), 4)): DeriveKey {
  const turns = new Turns(count, MAX_WAITING)
  const idle = new Map<Worker, NodeJS.Timeout>()

  function take(): Worker {
    const [thread] = idle.keys()
    if (!thread)
      return new Worker(THREAD, { eval: true, execArgv: [], workerData: join(packageRoot(), 'package.json') })
    clearTimeout(idle.get(thread))
    idle.delete(thread)
    thread.ref()
    return thread
  }

  function release(thread: Worker): void {
    const retire = (): void => {
      idle.delete(thread)
      void thread.terminate()
    }
    thread.unref()
    idle.set(thread, setTimeout(retire, IDLE_MS).unref())
  }

  return (password, salt, setting) =>
    turns.take(async () => {
      const thread = take()
      // A thread that fails has ended, and is not released.
      const key = await ask(thread, { password, salt, setting })
      release(thread)
      return Buffer.from(key)
    })
}
