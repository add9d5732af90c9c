'use server'

import { z } from 'zod'
import { action, field } from '@/app/_lib/action'
import { removeSignOn, saveSignOn } from '@/server/campus/sign-on/configure'

export const save = action(
  z.object({
    name: z.string(),
    issuer: z.string(),
    clientId: z.string(),
    clientSecret: z.string(),
    scopes: z.string(),
    loginClaim: field.textOrNull,
    domains: z.string(),
    trustEmails: field.checkbox,
    passwordsOff: field.checkbox,
  }),
  saveSignOn,
)

export const remove = action(z.object({}), removeSignOn)
