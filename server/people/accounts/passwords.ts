import { randomBytes, timingSafeEqual } from 'node:crypto'
import { z } from 'zod'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import type { HashSetting } from '../../base/hashing-threads'

export const MIN_PASSWORD_LENGTH = 10
export const password = z.string().max(1000)

type Hashing = Pick<Context, 'deriveKey'>

/** The cheapest here of OWASP's five equal settings for Argon2id: 12 MiB. Each hash records its own, so it can rise. */
const CURRENT = { kind: 'argon2id', memorySize: 12_288, iterations: 3, parallelism: 1 } as const
/** What release 0.1.0 stored, which is one of OWASP's settings too. */
const EARLIER = { kind: 'scrypt', N: 2 ** 15, r: 8, p: 3 } as const

export async function hashNewPassword(ctx: Hashing, text: string): Promise<string> {
  if ([...text].length < MIN_PASSWORD_LENGTH) {
    throw new AppError('password-too-short', `A password needs at least ${MIN_PASSWORD_LENGTH} characters.`)
  }
  const salt = randomBytes(16)
  const key = await ctx.deriveKey(text.normalize('NFKC'), salt, CURRENT)
  const { kind, memorySize, iterations, parallelism } = CURRENT
  return [kind, memorySize, iterations, parallelism, salt.toString('base64'), key.toString('base64')].join('$')
}

function readHash(hash: string): { setting: HashSetting; salt: Buffer; key: Buffer } {
  const [kind, ...fields] = hash.split('$')
  const costs = fields.slice(0, 3).map(Number)
  const [salt, key] = fields.slice(3).map((text) => Buffer.from(text, 'base64'))
  const setting: HashSetting =
    kind === 'scrypt'
      ? { kind, N: costs[0], r: costs[1], p: costs[2] }
      : { kind: 'argon2id', memorySize: costs[0], iterations: costs[1], parallelism: costs[2] }
  return { setting, salt, key }
}

/** Every refusal costs one hash of each kind, so that timing does not tell who has an account. */
export async function passwordMatches(ctx: Hashing, text: string, hash: string | null | undefined): Promise<boolean> {
  // No password is empty, and the library of Argon2id takes none that is.
  if (text === '') return false
  const given = text.normalize('NFKC')
  const stored = hash ? readHash(hash) : null
  if (stored && timingSafeEqual(await ctx.deriveKey(given, stored.salt, stored.setting), stored.key)) return true
  for (const setting of [CURRENT, EARLIER]) {
    if (setting.kind !== stored?.setting.kind) await ctx.deriveKey(given, Buffer.alloc(16), setting)
  }
  return false
}
