import { z } from 'zod'
import { requireAdmin, type Actor } from '../access'
import { changes, recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { email, line, parseInput } from '../../base/input'
import { issueSignInLink } from './sign-in-links'
import { verifyEmail } from './verify-email'
import { AppError } from '../../base/errors'
import { changeDetails } from './change-details'

const schema = z.object({
  email,
  name: line.optional(),
  isAdmin: z.boolean().optional(),
  canCreateCourses: z.boolean().optional(),
})

export type NewUser = z.input<typeof schema>

export interface AddedUser {
  id: string
  created: boolean
  link: string
}

/** Creates the user, and issues a one-time link. A known address is refused: its owner is edited on their own page. */
export async function addUser(ctx: Context, actor: Actor, input: NewUser): Promise<AddedUser> {
  requireAdmin(actor)
  return ctx.transaction(async () => {
    const user = await saveUser(ctx, actor.id, input)
    if (!user.created) throw new AppError('user-exists', 'This address already has an account, so nothing was changed.')
    return user
  })
}

/** For the command line, where access to the database is the authority. A known user gains the rights asked for. */
export function addUserAsOperator(ctx: Context, input: NewUser): Promise<AddedUser> {
  return saveUser(ctx, null, input)
}

async function saveUser(ctx: Context, actorId: string | null, input: NewUser): Promise<AddedUser> {
  const { email, name, isAdmin, canCreateCourses } = parseInput(schema, input)
  return ctx.transaction(async () => {
    const { count } = await ctx.db.user.createMany({
      data: { email, name: name ?? email.split('@')[0], emailVerified: true },
      skipDuplicates: true,
    })
    const rights = { isAdmin: isAdmin || undefined, canCreateCourses: canCreateCourses || undefined }
    const user = await ctx.db.user.findUniqueOrThrow({ where: { email } })
    const { id } = user
    if (count === 1) await recordAudit(ctx, { action: 'user.added', courseId: null, actorId, subjectId: id })
    await changeDetails(ctx, actorId, user, { name })
    const details = changes(user, rights)
    await ctx.db.user.update({ where: { id }, data: rights })
    if (Object.keys(details).length > 0) {
      await recordAudit(ctx, { action: 'user.rights-changed', courseId: null, actorId, subjectId: id, details })
    }
    if (isAdmin || canCreateCourses) await verifyEmail(ctx, id)
    return { id, created: count === 1, link: await issueSignInLink(ctx, id) }
  })
}
