import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { z } from 'zod'

/** A token is only ever sent to the origin that it is stored under. */
const schema = z.object({ latest: z.string().optional(), tokens: z.record(z.string(), z.string()) })

function file(): string {
  return join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'pigeonhole', 'credentials.json')
}

function read(): z.output<typeof schema> {
  if (!existsSync(file())) return { tokens: {} }
  try {
    return schema.parse(JSON.parse(readFileSync(file(), 'utf8')))
  } catch {
    throw new Error(`${file()} is damaged. Delete it and log in again.`)
  }
}

/** Returns the file's path. */
export function saveToken(origin: string, token: string): string {
  const saved = { latest: origin, tokens: { ...read().tokens, [origin]: token } }
  const unfinished = `${file()}.${process.pid}`
  mkdirSync(dirname(file()), { recursive: true, mode: 0o700 })
  writeFileSync(unfinished, `${JSON.stringify(saved, null, 2)}\n`, { mode: 0o600 })
  renameSync(unfinished, file())
  return file()
}

/** For `origin`, or else for the server of the latest login. */
export function loadToken(origin?: string): { origin: string; token: string } {
  const { latest, tokens } = read()
  const chosen = origin ?? latest
  if (chosen && Object.hasOwn(tokens, chosen)) return { origin: chosen, token: tokens[chosen] }
  throw new Error(`You are not logged in. Run: pigeonhole login ${chosen ?? 'ADDRESS'}`)
}
