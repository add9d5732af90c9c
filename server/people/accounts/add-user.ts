import { z } from 'zod'
import { requireAdmin, type Actor } from '../access'
import { changes, recordAudit } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { email, line, parseInput } from '../../base/input'
import { issueSignInLink } from './sign-in-links'
import { verifyEmail } from './verify-email'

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

/** Creates the user or finds them, and issues a one-time link. Adds the rights asked for, and takes none away. */
export async function addUser(ctx: Context, actor: Actor, input: NewUser): Promise<AddedUser> {
  requireAdmin(actor)
  return saveUser(ctx, actor.id, input)
}

/** For the command line, where access to the database is the authority. */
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
    const details = changes(await ctx.db.user.findUniqueOrThrow({ where: { email } }), rights)
    const { id } = await ctx.db.user.update({ where: { email }, data: { name, ...rights } })
    if (Object.keys(details).length > 0) {
      await recordAudit(ctx, { action: 'user.rights-changed', courseId: null, actorId, subjectId: id, details })
    }
    if (isAdmin || canCreateCourses) await verifyEmail(ctx, id)
    return { id, created: count === 1, link: await issueSignInLink(ctx, id) }
  })
}
