'use server'

import { redirect } from 'next/navigation'
import { z } from 'zod'
import { action, field } from '@/app/_lib/action'
import { savedValues } from '@/server/base/changed-fields'
import { confirmation } from '@/server/grades/preview/confirm-change'
import { eraseAfterPreview } from '@/server/operations/privacy/erase-person'
import { addUser } from '@/server/people/accounts/add-user'
import { issueLinkAsAdmin, revokeLinksAsAdmin, updateUser } from '@/server/people/accounts/manage-users'

const user = z.object({ userId: z.string() })
const rights = z.object({ isAdmin: field.checkbox, canCreateCourses: field.checkbox })

export const createUser = action(
  rights.extend({ email: z.string(), name: field.textOrNull }),
  async (ctx, actor, { name, ...input }) => (await addUser(ctx, actor, { ...input, name: name ?? undefined })).link,
)

export const editUser = action(
  user.extend({
    ...rights.shape,
    ...savedValues.shape,
    name: z.string(),
    email: field.textOrNull,
    login: field.textOrNull,
    studentId: field.textOrNull,
  }),
  updateUser,
)

export const makeUserLink = action(user, issueLinkAsAdmin)

export const revokeUserLinks = action(user, revokeLinksAsAdmin)

export const eraseUser = action(user.extend(confirmation.shape), async (ctx, actor, input) => {
  await eraseAfterPreview(ctx, actor, input)
  redirect('/admin/users')
})
