import { existsSync, readdirSync, realpathSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'

const onPath = (name: string) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))

/** For `describe.skipIf(!found)`. In CI nothing may be skipped, so a missing program is an error. */
function find(name: string, advice: string, candidates: (string | undefined)[]) {
  const found = candidates.find((path) => path && existsSync(path))
  if (found) return found
  if (process.env.CI && process.env.CI !== 'false') throw new Error(`${name} is needed in CI. ${advice}`)
  process.stderr.write(`\nSKIPPED: the tests that need ${name}. ${advice}\n\n`)
}

export function chromiumPath() {
  return find('Chromium', 'Install it (apt install chromium), or name the program in CHROMIUM_PATH.', [
    process.env.CHROMIUM_PATH,
    ...['chromium', 'chromium-browser', 'google-chrome'].flatMap(onPath),
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  ])
}

/** Chromium's headless shell opens no window, so a new profile is several times cheaper. It cannot block cookies. */
export function lightestChromiumPath() {
  const shell = onPath('chromium-headless-shell').find((path) => existsSync(path))
  return process.env.CHROMIUM_PATH ? chromiumPath() : (shell ?? chromiumPath())
}

/** The folder that holds `initdb` and `postgres`. */
export function postgresBinFolder() {
  const debian = '/usr/lib/postgresql'
  const versions = existsSync(debian) ? readdirSync(debian).sort((a, b) => Number(b) - Number(a)) : []
  const initdb = find('PostgreSQL', 'Install it (apt install postgresql), or name its bin folder in POSTGRES_BIN.', [
    process.env.POSTGRES_BIN && join(process.env.POSTGRES_BIN, 'initdb'),
    ...onPath('initdb'),
    ...versions.map((version) => join(debian, version, 'bin', 'initdb')),
  ])
  return initdb && dirname(realpathSync(initdb))
}

export function bubblewrapPath() {
  return find('bubblewrap', 'Install it (apt install bubblewrap); it exists for Linux only.', onPath('bwrap'))
}
