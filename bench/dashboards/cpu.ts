import { existsSync, readFileSync } from 'node:fs'

const TICK_MS = 10

function read(path: string): string {
  try {
    return readFileSync(path, 'utf8')
  } catch {
    // The process has just ended. Its time is now counted in its parent's.
    return ''
  }
}

function childrenOf(pid: string | number): string[] {
  return read(`/proc/${pid}/task/${pid}/children`).split(' ').filter(Boolean)
}

function ticksOf(pid: string): number {
  const fields = read(`/proc/${pid}/stat`)
    .replace(/^.*\) /, '')
    .split(' ')
  const own = fields.slice(11, 15).map(Number)
  return [...own, ...childrenOf(pid).map(ticksOf)].reduce((sum, ticks) => sum + ticks, 0)
}

/** The processor time, in milliseconds, of all that this process has started: the server and PostgreSQL. Linux only. */
export function childrenCpu(): number {
  if (!existsSync(`/proc/self/task/${process.pid}/children`)) return NaN
  return TICK_MS * childrenOf(process.pid).reduce((sum, pid) => sum + ticksOf(pid), 0)
}
