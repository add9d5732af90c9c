import { createLocalJWKSet, errors, jwtVerify, type JWTPayload } from 'jose'
import { z } from 'zod'
import type { LtiPlatform } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { spend, type Limit } from '../../base/rate-limit'
import { MINUTE } from '../../base/time'
import { LaunchRefusal } from './refusal'
import { PlatformError, readReply, request } from './request'

/** A key that the platform has withdrawn works for at most this long. */
const KEYS_LIFETIME = 5 * MINUTE
/** Anyone can send a token under an unknown key, and must not be able to flood the platform that way. */
const KEY_FETCHES: Limit = { name: 'lti-keys', uses: 30, seconds: 60 }

async function fetchKeys(ctx: Context, platform: LtiPlatform): Promise<string> {
  try {
    const keys = readReply(await request(platform.jwksUrl), z.object({ keys: z.array(z.looseObject({})).max(100) }))
    const data = { keysJson: JSON.stringify(keys), keysFetchedAt: ctx.now() }
    await ctx.db.ltiPlatform.updateMany({ where: { id: platform.id, jwksUrl: platform.jwksUrl }, data })
    return data.keysJson
  } catch (error) {
    throw error instanceof PlatformError ? new LaunchRefusal('keys', error.message) : error
  }
}

function refusalFor(error: unknown): LaunchRefusal {
  if (!(error instanceof errors.JWTClaimValidationFailed || error instanceof errors.JWTExpired)) {
    return new LaunchRefusal('signature')
  }
  return new LaunchRefusal(error.claim === 'iss' ? 'issuer' : error.claim === 'aud' ? 'audience' : 'time', error.claim)
}

async function verifyWith(ctx: Context, platform: LtiPlatform, token: string, keysJson: string): Promise<JWTPayload> {
  const { payload } = await jwtVerify(token, createLocalJWKSet(JSON.parse(keysJson)), {
    algorithms: ['RS256', 'RS384', 'RS512'],
    issuer: platform.issuer,
    audience: platform.clientId,
    requiredClaims: ['exp'],
    maxTokenAge: '10 minutes',
    clockTolerance: 30,
    currentDate: ctx.now(),
  }).catch((error) => Promise.reject(refusalFor(error)))
  const party = payload.azp ?? ([payload.aud].flat().length === 1 ? platform.clientId : undefined)
  if (party !== platform.clientId) throw new LaunchRefusal('audience', 'azp')
  return payload
}

/** Checks the signature, the issuer, the audience and the times. A signature that fails is tried with fresh keys. */
export async function verifyToken(ctx: Context, platform: LtiPlatform, token: string): Promise<JWTPayload> {
  const { keysJson, keysFetchedAt } = platform
  if (keysJson && ctx.now().getTime() - keysFetchedAt!.getTime() < KEYS_LIFETIME) {
    try {
      return await verifyWith(ctx, platform, token, keysJson)
    } catch (refusal) {
      if (!(refusal instanceof LaunchRefusal && refusal.reason === 'signature')) throw refusal
      await spend(ctx, KEY_FETCHES, platform.id).catch((error) => {
        throw error instanceof AppError ? refusal : error
      })
    }
  }
  return verifyWith(ctx, platform, token, await fetchKeys(ctx, platform))
}
