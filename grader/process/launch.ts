import { spawn, spawnSync, type ChildProcess, type StdioOptions } from 'node:child_process'
import { existsSync } from 'node:fs'
import type { Socket } from 'node:net'
import { delimiter, dirname, isAbsolute, join } from 'node:path'
import { packageRoot } from '../package-root'
import { VALIDATOR_ROLE } from './protocol'

/** Where Node finds its libraries. Not all of /usr: applications, and their data, get installed there too. */
const SYSTEM_PATHS = [
  ...['/lib', '/lib64', '/usr/lib', '/usr/lib64', '/usr/local/lib', '/usr/share/nodejs'],
  ...['/nix/store', '/etc/ld.so.cache'],
]

/** Next's types insist on a NODE_ENV. */
export const EMPTY_ENVIRONMENT = {} as NodeJS.ProcessEnv

export type Bubblewrap = { program: string } | { program?: undefined; reason: string }

function scriptPath(): string {
  return join(packageRoot(), 'dist', 'grading-process.js')
}

export function compilerScriptPath(): string {
  return join(packageRoot(), 'dist', 'compiling-process.js')
}

function readablePaths(script = scriptPath()): string[] {
  const root = packageRoot()
  // The search for the package's root asks for dist/package.json on its way up.
  return [script, join(root, 'dist', 'guests'), join(root, 'dist', 'package.json'), join(root, 'package.json')]
}

/** For bubblewrap to start Node, which sees the system's libraries and `readable`. */
export function jailArguments(readable = readablePaths()): string[] {
  const node = process.execPath
  const visible = [...SYSTEM_PATHS, join(dirname(node), '..', 'lib'), node, ...readable]
  return [
    ...['--unshare-all', '--die-with-parent', '--new-session', '--cap-drop', 'ALL'],
    ...visible.flatMap((path) => ['--ro-bind-try', path, path]),
    // There is no /proc, but the loader reads this link to find libraries that lie beside Node, as conda's do.
    ...['--symlink', node, '/proc/self/exe'],
    ...['--remount-ro', '/', '--chdir', '/', '--', node],
  ]
}

function tryBubblewrap(): Bubblewrap {
  const program = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'bwrap'))
    .find((path) => isAbsolute(path) && existsSync(path))
  if (!program) return { reason: 'it is not installed' }
  const trial = spawnSync(program, [...jailArguments(), '--version'], { env: EMPTY_ENVIRONMENT, encoding: 'utf8' })
  if (trial.status === 0) return { program }
  return { reason: `it does not work here (${trial.error?.message ?? trial.stderr.trim()})` }
}

let found: Bubblewrap | undefined

/** Decided once, so that a later failure to start is an error and never a quiet loss of the wall. */
export function findBubblewrap(): Bubblewrap {
  const setting = process.env.PIGEONHOLE_BUBBLEWRAP || 'auto'
  if (setting === 'off') return { reason: 'PIGEONHOLE_BUBBLEWRAP is off' }
  if (setting !== 'auto' && setting !== 'required') {
    throw new Error(`PIGEONHOLE_BUBBLEWRAP is "${setting}", but must be auto, required or off`)
  }
  found ??= tryBubblewrap()
  if (setting === 'required' && found.program === undefined) {
    throw new Error(`PIGEONHOLE_BUBBLEWRAP requires bubblewrap, but ${found.reason}`)
  }
  return found
}

/** Node cannot enlarge its main thread's stack, and a shell can. This is just under the most that macOS allows. */
const WITH_LARGE_STACK = ['/bin/sh', '-c', 'ulimit -s 65500 && exec /usr/bin/env -i "$@"', 'sh']

let stackPrefix: string[] | undefined

/** C++ recurses far deeper than the interpreters do. Without this, as on Windows, it has the stack that they have. */
function largeStackPrefix(): string[] {
  const [shell, ...args] = WITH_LARGE_STACK
  // `env` would take a path with an equals sign for a variable.
  const works = () =>
    !process.execPath.includes('=') &&
    spawnSync(shell, [...args, shell, '-c', ':'], { env: EMPTY_ENVIRONMENT }).status === 0
  return (stackPrefix ??= works() ? WITH_LARGE_STACK : [])
}

export function hasLargeStack(): boolean {
  return largeStackPrefix().length > 0
}

function nodeArguments(readable: string[]): string[] {
  return [
    process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission',
    ...readable.map((path) => `--allow-fs-read=${path}`),
    // Guests count their call depth; this leaves the host room for the deepest that they allow.
    `--stack-size=${hasLargeStack() ? 60_000 : 6000}`,
    '--expose-gc',
    '--max-old-space-size=1024',
    '--no-warnings',
  ]
}

/** Throws at once if no process could ever start, rather than failing each submission. */
export function assertLaunchable(): void {
  if (!existsSync(scriptPath())) throw new Error('The grading process is not built. Run: npm run build')
  findBubblewrap()
}

let early: ChildProcess | undefined

/** Starts the next process now, so that it boots while a short-lived caller is still loading. It has no tenant yet. */
export function launchEarly(): void {
  assertLaunchable()
  early = launch().on('error', () => (early = undefined))
  for (const handle of [early, ...(early.stdio ?? [])]) (handle as Socket | null)?.unref()
}

export function launch(): ChildProcess {
  const waiting = early
  early = undefined
  if (waiting?.pid && waiting.exitCode === null && waiting.signalCode === null) return waiting
  return spawnWithinWalls(['ignore', 'pipe', 'pipe', 'pipe', 'pipe'])
}

/** `socket` leads to a grading process. From now on only the new process holds it, so each sees the other end. */
export function launchValidator(socket: Socket): ChildProcess {
  try {
    return spawnWithinWalls([socket, 'ignore', 'ignore'], [scriptPath(), VALIDATOR_ROLE])
  } finally {
    socket.destroy()
  }
}

/** Behind the same walls as a grading process, and may also read the toolchain. */
export function launchCompiler(toolchain: string[]): ChildProcess {
  const script = compilerScriptPath()
  // The compiler is trusted, and most of its functions never run.
  const args = ['--wasm-lazy-validation', script]
  return spawnWithinWalls(['ignore', 'pipe', 'pipe', 'pipe'], args, [...readablePaths(script), ...toolchain])
}

function spawnWithinWalls(stdio: StdioOptions, args = [scriptPath()], readable = readablePaths()): ChildProcess {
  const { program } = findBubblewrap()
  const node = program ? [program, ...jailArguments(readable)] : [process.execPath]
  const [first, ...rest] = [...largeStackPrefix(), ...node, ...nodeArguments(readable), ...args]
  return spawn(first, rest, {
    env: EMPTY_ENVIRONMENT,
    cwd: packageRoot(),
    stdio,
    // Ctrl-C reaches a whole process group, and a server that is draining still needs its graders.
    detached: process.platform !== 'win32',
    windowsHide: true,
  })
}

/** With its group, which holds the half of a jail that is still waiting for the other half's word to go on. */
export function kill(child: ChildProcess): void {
  if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return
  try {
    process.kill(-child.pid, 'SIGKILL')
  } catch {
    child.kill('SIGKILL')
  }
}
