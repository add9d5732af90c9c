'use server'

import { z } from 'zod'
import { action } from '@/app/_lib/action'
import { changedFields, savedValues } from '@/server/base/changed-fields'
import { exportPerson } from '@/server/operations/privacy/export-person'
import { createApiToken, revokeApiToken } from '@/server/people/accounts/api-tokens'
import { setPassword } from '@/server/people/accounts/set-password'
import { updateProfile } from '@/server/people/accounts/update-profile'

export const rename = action(savedValues.extend({ name: z.string() }), (ctx, actor, input) =>
  updateProfile(ctx, actor, changedFields(input, { name: actor.name })),
)

export const changePassword = action(
  z.object({ password: z.string(), currentPassword: z.string().optional() }),
  setPassword,
)

export const createToken = action(z.object({ name: z.string() }), createApiToken)

export const revokeToken = action(z.object({ id: z.string() }), (ctx, actor, { id }) => revokeApiToken(ctx, actor, id))

export const exportData = action(z.object({ userId: z.string() }), async (ctx, actor, input) =>
  JSON.stringify(await exportPerson(ctx, actor, input), null, 2),
)
