import type { Context } from '../../base/context'
import { WITH_CONTENT } from '../../people/accounts/confinement'
import type { Person } from './read-claims'

/** Whatever a person did themselves, or was marked on. */
const work = {
  works: { where: WITH_CONTENT },
  teams: { where: { team: { works: { some: WITH_CONTENT } } } },
  drafts: true,
  examStarts: true,
  lateDayUses: true,
}

function loadAccounts(ctx: Context, ids: string[]) {
  return ctx.db.user.findMany({
    where: { id: { in: ids } },
    include: { identities: true, enrolments: true, _count: { select: work } },
    orderBy: { id: 'asc' },
  })
}

export type Account = Awaited<ReturnType<typeof loadAccounts>>[number]

/** Every account that has the person's identity, address or login, locked until the transaction ends. */
export async function findAccounts(ctx: Context, person: Person, signedInId: string | null): Promise<Account[]> {
  const { issuer, subject, email, login } = person
  // A first sign-in may have no row to lock.
  await ctx.db.$executeRaw`select pg_advisory_xact_lock(hashtext(${issuer}), hashtext(${subject}))`
  const known = await ctx.db.identity.findUnique({ where: { issuer_subject: { issuer, subject } } })
  // On some campuses the login is the address, and a roster gives it as the login alone.
  const rows = await ctx.db.$queryRaw<{ id: string }[]>`
    select id from "User"
    where id in (${known?.userId ?? null}::uuid, ${signedInId}::uuid) or email = ${email} or login in (${login}, ${email})
    order by id for update`
  return loadAccounts(
    ctx,
    rows.map(({ id }) => id),
  )
}
