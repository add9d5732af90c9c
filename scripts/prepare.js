/**
 * npm runs `prepare` when it packs this package, for a tarball or from a git URL, and the result must be built. It also
 * runs it after a plain `npm ci` or `npm install` in a checkout, which should stay quick.
 */
import { spawnSync } from 'node:child_process'
import { readFileSync, realpathSync, writeFileSync } from 'node:fs'
import { sep } from 'node:path'

/** Next notes where it built the app. It runs without knowing, and a package should not name its maker's folders. */
function forgetBuildFolder() {
  const folder = JSON.stringify(process.cwd()).slice(0, -1)
  for (const file of ['.next/required-server-files.json', '.next/required-server-files.js']) {
    writeFileSync(file, readFileSync(file, 'utf8').replaceAll(`${folder}"`, '"."').replaceAll(`${folder}/`, '"./'))
  }
}

const { npm_command: command, INIT_CWD: origin = '.' } = process.env
const packing = command === 'pack' || command === 'publish'
const startedHere = (realpathSync(origin) + sep).startsWith(process.cwd() + sep)
const installingHere = startedHere || process.env.npm_config_local_prefix === process.cwd()

if (packing || !installingHere) {
  const options = { stdio: ['ignore', process.stderr, process.stderr] }
  process.exitCode = spawnSync(process.execPath, ['--import', 'tsx', 'scripts/build.ts'], options).status ?? 1
  if (process.exitCode === 0) forgetBuildFolder()
}
