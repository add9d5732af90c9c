import type { Actor } from '../../people/access'
import { startSession, type NewSession } from '../../people/accounts/sessions'
import { revokeCredentials } from '../../people/accounts/verify-email'
import type { Context } from '../../base/context'
import { absorbEntry } from './absorb-entry'
import { chooseAccount, chooseOwnAccount, hasAddress, hasIdentity, hasLogin, isUnusedEntry } from './choose-account'
import { findAccounts, type Account } from './find-accounts'
import type { Person } from './read-claims'

async function shutOut(ctx: Context, userId: string): Promise<void> {
  await revokeCredentials(ctx, userId)
  await ctx.db.signInLink.deleteMany({ where: { userId } })
}

/**
 * Whoever had an unverified account until now may not be its owner, and neither may whoever reads the mail to its
 * address. So an account with an identity has a verified address or none, and nobody waits in it for another's roles.
 * The unverified one is kept apart, for staff's lists and exports.
 */
async function handOver(ctx: Context, account: Account): Promise<void> {
  await shutOut(ctx, account.id)
  await ctx.db.user.update({
    where: { id: account.id },
    data: { email: null, listedEmail: account.email ?? undefined },
  })
}

/** Returns the accounts that remain. One that has been used keeps its work, for staff to sort out. */
async function settleOthers(ctx: Context, others: Account[], person: Person, userId: string): Promise<Account[]> {
  const remaining: Account[] = []
  for (const other of others) {
    if (isUnusedEntry(other, person) && (await absorbEntry(ctx, other, userId))) continue
    if (!other.emailVerified && !other.isSample && other.identities.length === 0) await shutOut(ctx, other.id)
    remaining.push(other)
  }
  return remaining
}

/** The account follows the provider's address and login, as far as no other account has them. */
async function follow(ctx: Context, id: string, person: Person, listed: Account[], others: Account[]): Promise<void> {
  const user = await ctx.db.user.findUniqueOrThrow({ where: { id } })
  if (person.email && !others.some((other) => hasAddress(other, person))) {
    await ctx.db.user.update({ where: { id }, data: { email: person.email, emailVerified: true, listedEmail: null } })
    // They may have gone to the old address.
    if (user.email !== person.email) await ctx.db.signInLink.deleteMany({ where: { userId: id } })
  }
  // Grades are exported under the login, so the roster's spelling of it comes first.
  const login = listed.find((account) => !others.includes(account) && hasLogin(account, person))?.login ?? person.login
  if (login && !others.some((other) => other.login === login))
    await ctx.db.user.update({ where: { id }, data: { login } })
}

/** Signs in a person whom the provider has vouched for. With `connecting`, the identity goes to that user's account. */
export function admitPerson(ctx: Context, person: Person, connecting: Actor | null = null): Promise<NewSession> {
  const { issuer, subject, name } = person
  return ctx.transaction(async () => {
    const accounts = await findAccounts(ctx, person, connecting?.id ?? null)
    const account = connecting ? chooseOwnAccount(accounts, person, connecting.id) : chooseAccount(accounts, person)
    const { id: userId } = account ?? (await ctx.db.user.create({ data: { name } }))
    if (!account || !hasIdentity(account, person)) {
      if (account && !account.emailVerified) await handOver(ctx, account)
      await ctx.db.identity.deleteMany({ where: { userId, issuer } })
      await ctx.db.identity.create({ data: { issuer, subject, userId, createdAt: ctx.now() } })
    }
    const others = accounts.filter((other) => other !== account)
    await follow(ctx, userId, person, accounts, await settleOthers(ctx, others, person, userId))
    if (connecting?.sessionId) await ctx.db.session.deleteMany({ where: { id: connecting.sessionId } })
    return startSession(ctx, userId, 'oidc')
  })
}
