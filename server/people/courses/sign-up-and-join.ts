import { z } from 'zod'
import { hashNewPassword, password } from '../accounts/passwords'
import { startSession, type NewSession } from '../accounts/sessions'
import type { Context } from '../../base/context'
import { onDuplicate } from '../../base/errors'
import { email, line, parseInput } from '../../base/input'
import { requirePasswords } from '../accounts/sign-on-settings'
import type { CourseView } from './course-view'
import { joinCourse } from './join-course'
import { findJoinLink } from './join-links'
import { spend, type Limit } from '../../base/rate-limit'
import type { SignInOrigin } from '../accounts/limit-sign-in'

/** A lecture hall signs up at once from one address. */
export const SIGN_UPS: Limit = { name: 'sign-up', uses: 1500, seconds: 3600 }

const schema = z.object({ code: z.string(), name: line, email, password })

/** Only ever creates an account. One that exists, even from a roster and never used, is opened by a one-time link. */
export async function signUpAndJoin(
  ctx: Context,
  input: z.input<typeof schema>,
  { network }: SignInOrigin = {},
): Promise<{ session: NewSession; course: CourseView }> {
  await requirePasswords(ctx)
  const { code, name, email, password } = parseInput(schema, input)
  await findJoinLink(ctx, code)
  await spend(ctx, SIGN_UPS, `${network}`)
  const passwordHash = await hashNewPassword(ctx, password)
  return ctx.transaction(async () => {
    const user = await ctx.db.user
      .create({ data: { name, email, passwordHash } })
      .catch(onDuplicate('email-taken', 'This address already has an account. Sign in, or ask for a one-time link.'))
    const session = await startSession(ctx, user.id, 'password')
    return { session, course: await joinCourse(ctx, session.actor, { code }) }
  })
}
