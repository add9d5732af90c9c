import type { Account } from './find-accounts'
import type { Person } from './read-claims'
import { SignOnRefusal } from './refusal'

export const hasAddress = (account: Account, { email }: Person): boolean => email !== null && account.email === email

export const hasLogin = (account: Account, { email, login }: Person): boolean =>
  account.login !== null && [login, email].includes(account.login)

export const hasIdentity = (account: Account, { issuer, subject }: Person): boolean =>
  account.identities.some((identity) => identity.issuer === issuer && identity.subject === subject)

const usesProvider = (account: Account, { issuer }: Person): boolean =>
  account.identities.some((identity) => identity.issuer === issuer)

/**
 * Any instructor can pair any login with any address in a roster. So a login alone does not open an account whose
 * address has an owner, or that may have been given rights by that address.
 */
function answersTo(account: Account, person: Person): boolean {
  if (account.isSample) return false
  if (hasAddress(account, person)) return true
  const { email, emailVerified, isAdmin, canCreateCourses, enrolments } = account
  const staffElsewhere = enrolments.length > 1 && enrolments.some(({ role }) => role !== 'student')
  return (
    hasLogin(account, person) && (email === null || !(emailVerified || isAdmin || canCreateCourses || staffElsewhere))
  )
}

/** The person's row of a roster, which nobody has used. */
export function isUnusedEntry(account: Account, person: Person): boolean {
  const { emailVerified, isAdmin, canCreateCourses, lastSignInAt, identities, _count } = account
  const used = lastSignInAt !== null || identities.length > 0 || Object.values(_count).some(Boolean)
  return answersTo(account, person) && !(used || emailVerified || isAdmin || canCreateCourses)
}

/** The account that the person signs in to. Without one, they get a new one. */
export function chooseAccount(accounts: Account[], person: Person): Account | undefined {
  const known = accounts.find((account) => hasIdentity(account, person))
  if (known) return known
  if (!person.email && !person.login) throw new SignOnRefusal(person.unverified ? 'unverified' : 'anonymous')
  const real = accounts.filter(({ isSample }) => !isSample)
  const free = real.filter((account) => !usesProvider(account, person))
  // Addresses and logins are given out again, to people who must not inherit the account.
  if (free.length === 0 && real.length > 0) throw new SignOnRefusal('taken')
  const rank = (account: Account): number => (isUnusedEntry(account, person) ? 2 : hasAddress(account, person) ? 0 : 1)
  const [best] = free.filter((account) => answersTo(account, person)).sort((a, b) => rank(a) - rank(b))
  if (!best && free.length > 0) throw new SignOnRefusal('connect-first')
  return best
}

/** The signed-in user's account, if it may take the identity. */
export function chooseOwnAccount(accounts: Account[], person: Person, userId: string): Account {
  const own = accounts.find(({ id }) => id === userId)
  if (!own) throw new SignOnRefusal('expired')
  if (hasIdentity(own, person)) return own
  const inUse = (other: Account): boolean =>
    hasIdentity(other, person) || (hasAddress(other, person) && !isUnusedEntry(other, person))
  if (accounts.some((other) => other !== own && inUse(other))) throw new SignOnRefusal('other-account')
  if (own.emailVerified || hasAddress(own, person) || hasLogin(own, person)) return own
  // Such as an instructor, with the link that was meant for a student.
  if (own.login !== null || own.enrolments.some(({ awaitsLink }) => awaitsLink)) throw new SignOnRefusal('not-yours')
  if (!person.email && !person.login) throw new SignOnRefusal(person.unverified ? 'unverified' : 'anonymous')
  return own
}
