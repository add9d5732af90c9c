import type { Prisma } from '../../../prisma/generated/client'
import type { Role } from '../access'
import { confinedTo } from '../accounts/confinement'
import type { Context } from '../../base/context'
import { inChunks } from '../../base/chunks'
import type { ListedPerson } from './person'
import type { Listing } from '../courses/listed-details'

export interface Account {
  id: string
  name: string
  email: string | null
  login: string | null
  studentId: string | null
  /** It has nothing outside this course. */
  confined: boolean
  /** Nobody has signed in to it, and no administrator made it: it is still just a row of a roster. */
  unclaimed: boolean
  /** The unconfirmed address that it had before single sign-on. */
  listedEmail: string | null
  membership: { role: Role; section: string | null; dropped: boolean; listing: Listing } | null
}

async function findAccounts(ctx: Context, courseId: string, where: Prisma.UserWhereInput): Promise<Account[]> {
  const users = await ctx.db.user.findMany({ where, orderBy: { id: 'asc' } })
  const confined = await ctx.db.user.findMany({ where: { AND: [where, confinedTo(courseId)] }, select: { id: true } })
  const identities = await ctx.db.identity.findMany({ where: { user: where }, select: { userId: true } })
  const enrolments = await ctx.db.enrolment.findMany({ where: { courseId, user: where }, include: { section: true } })
  const confinedIds = new Set(confined.map(({ id }) => id))
  const linkedIds = new Set(identities.map(({ userId }) => userId))
  const memberships = new Map(
    enrolments.map(({ userId, role, section, droppedAt, listedName, listedEmail, listedLogin, listedStudentId }) => [
      userId,
      {
        role,
        section: section?.name ?? null,
        dropped: droppedAt !== null,
        listing: { listedName, listedEmail, listedLogin, listedStudentId },
      },
    ]),
  )
  return users.map(({ id, name, email, listedEmail, login, studentId, emailVerified, lastSignInAt }) => ({
    id,
    name,
    email,
    listedEmail,
    login,
    studentId,
    confined: confinedIds.has(id),
    unclaimed: !emailVerified && lastSignInAt === null && !linkedIds.has(id),
    membership: memberships.get(id) ?? null,
  }))
}

/** The course's members, and every other account that has an address or a login of the list. */
export async function loadAccounts(ctx: Context, courseId: string, people: ListedPerson[]): Promise<Account[]> {
  const members = await findAccounts(ctx, courseId, { enrolments: { some: { courseId } } })
  const others = await inChunks(people, (chunk) => {
    const values = (field: 'userId' | 'email' | 'login'): string[] => chunk.flatMap((person) => person[field] ?? [])
    return findAccounts(ctx, courseId, {
      enrolments: { none: { courseId } },
      OR: [
        { id: { in: values('userId') } },
        { email: { in: [...values('email'), ...values('login').filter((login) => login.includes('@'))] } },
        { login: { in: values('login') } },
      ],
    })
  })
  return [...members, ...others.flat()]
}
