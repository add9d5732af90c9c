import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto'
import { z } from 'zod'
import { AppError } from '../../base/errors'

export const MIN_PASSWORD_LENGTH = 10
export const password = z.string().max(1000)

/** One of OWASP's settings for scrypt: 32 MiB. Each hash records its own, so these can rise. */
const COST = { N: 2 ** 15, r: 8, p: 3 }

function derive(text: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = { ...cost, maxmem: 256 * cost.N * cost.r }
    scrypt(text.normalize('NFKC'), salt, 32, options, (error, key) => (error ? reject(error) : resolve(key)))
  })
}

export async function hashNewPassword(text: string): Promise<string> {
  if ([...text].length < MIN_PASSWORD_LENGTH) {
    throw new AppError('password-too-short', `A password needs at least ${MIN_PASSWORD_LENGTH} characters.`)
  }
  const salt = randomBytes(16)
  const key = await derive(text, salt, COST)
  return ['scrypt', COST.N, COST.r, COST.p, salt.toString('base64'), key.toString('base64')].join('$')
}

/** Takes as long without a hash as with one, so that timing does not tell who has an account. */
export async function passwordMatches(text: string, hash: string | null | undefined): Promise<boolean> {
  if (!hash) return derive(text, Buffer.alloc(16), COST).then(() => false)
  const [, N, r, p, salt, key] = hash.split('$')
  const derived = await derive(text, Buffer.from(salt, 'base64'), { N: Number(N), r: Number(r), p: Number(p) })
  return timingSafeEqual(derived, Buffer.from(key, 'base64'))
}
