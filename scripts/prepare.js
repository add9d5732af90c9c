/**
 * npm runs `prepare` when it packs this package, for a tarball or from a git URL, and the result must be built. It also
 * runs it after a plain `npm ci` or `npm install` in a checkout, which should stay quick.
 */
import { spawnSync } from 'node:child_process'
import { realpathSync } from 'node:fs'
import { sep } from 'node:path'

const { npm_command: command, INIT_CWD: origin = '.' } = process.env
const packing = command === 'pack' || command === 'publish'
const startedHere = (realpathSync(origin) + sep).startsWith(process.cwd() + sep)
const installingHere = startedHere || process.env.npm_config_local_prefix === process.cwd()

if (packing || !installingHere) {
  const options = { stdio: ['ignore', process.stderr, process.stderr] }
  process.exitCode = spawnSync(process.execPath, ['--import', 'tsx', 'scripts/build.ts'], options).status ?? 1
}
