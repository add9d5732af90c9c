import { spawnSync } from 'node:child_process'

/** Standard output is left to the caller: `npm pack` prints the tarball's name there. */
export function runNode(args: string[], env: Record<string, string> = {}): void {
  const { status, error } = spawnSync(process.execPath, args, {
    stdio: ['ignore', process.stderr, process.stderr],
    env: { ...process.env, ...env },
  })
  if (status !== 0) throw error ?? new Error(`node ${args.join(' ')} failed`)
}

export function runScript(path: string, args: string[] = []): void {
  runNode(['--import', 'tsx', path, ...args])
}
