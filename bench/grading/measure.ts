import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { packageRoot } from '../../grader/package-root'
import { figure } from './markdown'

export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

/** In milliseconds on the wall clock. */
export async function time(work: () => unknown): Promise<number> {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/** Variables such as NODE_OPTIONS slow a start down, which would make the unit longer. */
const env = { PATH: process.env.PATH } as unknown as NodeJS.ProcessEnv

export function runNode(args: string[], program = process.execPath): void {
  const { status, stderr } = spawnSync(program, args, { env, stdio: ['ignore', 'ignore', 'pipe'] })
  if (status !== 0) throw new Error(`${args.slice(0, 3).join(' ')} ended with status ${status}\n${stderr}`)
}

export const runCommand = (...args: string[]): void => runNode([join(packageRoot(), 'bin', 'pigeonhole.js'), ...args])

/** One start of `node -e 0`, timed again and again between a section's other timings. */
export class Unit {
  private readonly starts: number[] = []

  async sample(): Promise<void> {
    this.starts.push(await time(() => runNode(['-e', '0'])))
  }

  of(milliseconds: number): number {
    return milliseconds / median(this.starts)
  }

  /** A time as a table's cell: in milliseconds, then in units. */
  cell(milliseconds: number): string {
    return `${figure(milliseconds)} ms (${figure(this.of(milliseconds))})`
  }

  /** Says how to read the cells. */
  toString(): string {
    const length = `A unit is ${median(this.starts).toFixed(1)} ms, the median of ${this.starts.length} starts.`
    return `The brackets and the targets are in units. ${length}`
  }
}

/** Pins this process and all that it starts, so that V8's helper threads get no second core. */
export async function onOneCore(section: () => Promise<string>): Promise<string> {
  const taskset = (...cores: string[]) => spawnSync('taskset', ['-apc', ...cores, `${process.pid}`], { env })
  const allowed = /: (\d+)(\S*)/.exec(String(taskset().stdout))
  if (!allowed || taskset(allowed[1]).status !== 0) return `${await section()}\n\nNot pinned to one core: no taskset.`
  try {
    return await section()
  } finally {
    taskset(allowed[1] + allowed[2])
  }
}
