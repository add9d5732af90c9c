/** Installs the dependencies if they are missing or stale. Plain JavaScript, since it runs before any of them exists. */
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

/** @type {(path: string) => any} */
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))

/** @returns {boolean} */
function isInstalled() {
  // npm writes this last. An interrupted installation can leave every manifest in place, and other files out.
  if (!existsSync('node_modules/.package-lock.json')) return false
  return Object.entries(readJson('package-lock.json').packages).every(
    ([folder, { version, optional, devOptional }]) => {
      if (!folder) return true
      const manifest = `${folder}/package.json`
      return existsSync(manifest) ? readJson(manifest).version === version : optional || devOptional
    },
  )
}

const oldest = readJson('package.json').engines.node.replace('>=', '')
if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) < 0) {
  console.error(`Pigeonhole needs Node ${oldest} or newer, and this is ${process.versions.node}.`)
  process.exit(1)
}

if (!isInstalled()) {
  console.error('Installing the dependencies. This takes a minute or two, once…')
  // No dependency needs its install script, and Prisma's would download an engine that is never used.
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund'
  process.exitCode = spawnSync(command, { shell: true, stdio: 'inherit' }).status ?? 1
}
