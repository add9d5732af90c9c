import { createHash, randomBytes } from 'node:crypto'

/** Hexadecimal, so that a double click selects all of it and no shell takes it for an option. */
export function newSecret(bytes = 24): string {
  return randomBytes(bytes).toString('hex')
}

/** What the database keeps of a secret. A fast hash is enough, because the secret is random. */
export function hashSecret(secret: string): string {
  return createHash('sha256').update(secret).digest('hex')
}
