// Linux alone tells a process's children and its share of memory.
import { existsSync, readFileSync } from 'node:fs'

const TICK_MS = 10

/** Empty once the process is gone. */
function read(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8')
  } catch {
    return ''
  }
}

export function requireLinux(): void {
  if (!existsSync(`/proc/self/task/${process.pid}/children`)) throw new Error('This needs the /proc of Linux.')
}

export function childrenOf(pid: number): number[] {
  return read(pid, `task/${pid}/children`).split(' ').filter(Boolean).map(Number)
}

export const familyOf = (pid: number): number[] => [pid, ...childrenOf(pid).flatMap(familyOf)]

const statOf = (pid: number, file = 'stat'): string[] => read(pid, file).split(') ').at(-1)!.split(' ')
const sum = (values: (string | number)[]): number => values.reduce((total: number, one) => total + Number(one), 0)

export const isRunnable = (pid: number): boolean => statOf(pid)[0] === 'R'

/** Processor time in milliseconds: of a process, of its main thread, and with its descendants, living or not. */
export const ownTime = (pid: number): number => TICK_MS * sum(statOf(pid).slice(11, 13))
export const mainThreadTime = (pid: number): number => TICK_MS * sum(statOf(pid, `task/${pid}/stat`).slice(11, 13))
export const endedChildrenTime = (pid: number): number => TICK_MS * sum(statOf(pid).slice(13, 15))
export const familyTime = (pid: number): number =>
  TICK_MS * sum(familyOf(pid).flatMap((one) => statOf(one).slice(11, 15)))

/** Of all cores, in milliseconds. A core that waits for the disk is idle too. */
export const idleTime = (): number => TICK_MS * sum(readFileSync('/proc/stat', 'utf8').split(/\s+/, 6).slice(4))

/** Proportional set sizes, which count shared pages once. */
export function familyMegabytes(pid: number): number {
  return sum(familyOf(pid).map((one) => /^Pss:\s*(\d+)/m.exec(read(one, 'smaps_rollup'))?.[1] ?? 0)) / 1024
}
