import { calculateJwkThumbprint, exportJWK, generateKeyPair, importJWK, SignJWT } from 'jose'
import type { JSONWebKeySet, JWK, JWTPayload } from 'jose'
import type { Context } from '../../base/context'
import { newSecret } from '../../base/secrets'
import { readSetting, writeSettingOnce } from '../../base/settings'

const alg = 'RS256'
const LIFETIME_SECONDS = 300
/** A platform whose clock is behind ours would refuse a token from its future. */
const BACKDATED_SECONDS = 60

/** Made at its first use, and kept in the database, so that all servers and workers sign alike. */
async function toolKey(ctx: Context): Promise<JWK> {
  const stored = await readSetting(ctx.db, 'lti-key')
  if (stored) return JSON.parse(stored)
  const key = await exportJWK((await generateKeyPair(alg, { extractable: true })).privateKey)
  await writeSettingOnce(ctx.db, 'lti-key', JSON.stringify({ ...key, kid: await calculateJwkThumbprint(key) }))
  return toolKey(ctx)
}

export async function toolKeySet(ctx: Context): Promise<JSONWebKeySet> {
  const { kty, n, e, kid } = await toolKey(ctx)
  return { keys: [{ kty, n, e, kid, alg, use: 'sig' }] }
}

export async function signAsTool(ctx: Context, claims: JWTPayload): Promise<string> {
  const key = await toolKey(ctx)
  const iat = Math.floor(ctx.now().getTime() / 1000) - BACKDATED_SECONDS
  return new SignJWT({ ...claims, iat, exp: iat + LIFETIME_SECONDS, jti: newSecret() })
    .setProtectedHeader({ alg, typ: 'JWT', kid: key.kid })
    .sign(await importJWK(key, alg))
}
