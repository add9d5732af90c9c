'use server'

import { z } from 'zod'
import { action, field } from '@/app/_lib/action'
import { savedValues } from '@/server/base/changed-fields'
import { removeSignOn } from '@/server/campus/sign-on/configure'
import { saveSignOnFromForm } from '@/server/campus/sign-on/edit-settings'

export const save = action(
  savedValues.extend({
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
  saveSignOnFromForm,
)

export const remove = action(z.object({}), removeSignOn)
