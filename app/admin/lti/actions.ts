'use server'

import { z } from 'zod'
import { action, field } from '@/app/_lib/action'
import { savedValues } from '@/server/base/changed-fields'
import { changePlatform, registerPlatform, removePlatform } from '@/server/campus/lti/platforms'
import { registerDynamically } from '@/server/campus/lti/register-dynamically'

const lines = z.string().transform((text) => text.match(/\S(.*\S)?/g) ?? [])

const fields = z.object({
  name: field.textOrNull,
  deploymentIds: lines,
  authUrl: z.string(),
  tokenUrl: z.string(),
  jwksUrl: z.string(),
  tokenAudience: field.textOrNull,
  serviceOrigins: lines,
})

export const addPlatform = action(fields.extend({ issuer: z.string(), clientId: z.string().trim() }), registerPlatform)
export const savePlatform = action(fields.extend({ ...savedValues.shape, id: z.string() }), changePlatform)
export const deletePlatform = action(z.object({ id: z.string() }), removePlatform)
export const agreeToRegister = action(z.object({ configuration: z.string(), token: z.string() }), registerDynamically)
