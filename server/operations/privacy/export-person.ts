import { requireAdmin, type Actor } from '../../people/access'
import { loadTerms } from '../../coursework/assignments/load-terms'
import { hasOpened, isHeld, isSealed } from '../../coursework/assignments/terms'
import type { Context } from '../../base/context'
import { findUser } from '../../people/accounts/find-user'
import { personalData, type Scope } from './personal-data'
import { courseAwaitsLink } from '../../people/accounts/confinement'

/** The file ends up with the person, so it is no way around held-back feedback or a sealed exam. */
async function hiddenAssignments(ctx: Context, userId: string): Promise<Pick<Scope, 'withheld' | 'unopened'>> {
  const assignments = await ctx.db.assignment.findMany({
    where: { course: { enrolments: { some: { userId, role: 'student' } } } },
    include: { course: true },
  })
  const withheld: string[] = []
  const unopened: string[] = []
  for (const assignment of assignments) {
    const [terms] = await loadTerms(ctx, assignment.course, assignment, [userId])
    if (!hasOpened(terms, ctx.now())) unopened.push(assignment.id)
    else if (isHeld(terms, ctx.now()) || isSealed(terms, ctx.now())) withheld.push(assignment.id)
  }
  return { withheld: [...withheld, ...unopened], unopened }
}

/** A column `reportJson` becomes the value `report`. */
function unpackJson(row: object): object {
  const entries = Object.entries(row).map(([name, value]) =>
    name.endsWith('Json') ? [name.slice(0, -4), JSON.parse(value)] : [name, value],
  )
  return Object.fromEntries(entries)
}

/** One's own data, or for an administrator anyone's. */
export async function exportPerson(
  ctx: Context,
  actor: Actor,
  { userId = actor.id }: { userId?: string } = {},
): Promise<Record<string, unknown>> {
  if (userId !== actor.id) requireAdmin(actor)
  // Whoever holds a link of one course must not read the person's work in another.
  if (!actor.isAdmin && (await ctx.db.enrolment.count({ where: { userId, awaitsLink: true } })))
    throw courseAwaitsLink()
  const { passwordHash, ...account } = await findUser(ctx, userId)
  const scope = { userId, staffNotes: actor.isAdmin, ...(await hiddenAssignments(ctx, userId)) }
  const data: Record<string, unknown> = { exportedAt: ctx.now(), account }
  for (const [name, read] of Object.entries(personalData)) data[name] = (await read(ctx, scope)).map(unpackJson)
  return data
}
