import type { Account } from './load-accounts'
import type { ListedPerson } from './person'
import { listedDetails, type PersonDetails } from '../courses/listed-details'

function indexBy(accounts: Account[], key: (account: Account) => string | null | undefined) {
  const index = new Map<string | null | undefined, Account>()
  for (const account of accounts) if (key(account) && !index.has(key(account))) index.set(key(account), account)
  return index
}

const differ = (a?: string | null, b?: string | null): boolean => !!a && !!b && a !== b

/** A Canvas roster knows `ada`, and the same Ada joined by link as `ada@…`. */
function nameAndHandle({ name, login, email }: ListedPerson | Account): string | null {
  const handle = login ?? email
  return handle ? `${name.toLowerCase()}\n${handle.split('@')[0]}` : null
}

/** A short number may be only a row's, and pass to someone else. It opens a used account only with a name in common. */
function trustsStudentId(account: Account, { name, studentId }: ListedPerson): boolean {
  if (account.unclaimed || !/^[1-9]\d{0,2}$/.test(studentId ?? '')) return true
  const words = (text: string): string[] => text.toLowerCase().split(/[\s,]+/)
  const known = words(listedDetails(account.membership!.listing, account).name)
  return words(name).some((word) => known.includes(word))
}

export interface Matcher {
  /** The account that a person of the list already has. */
  find(person: ListedPerson): Account | undefined
  holder(field: 'email' | 'login', value: string): Account | undefined
}

/** Members come first, since they have the work. Student ids are not unique on a server, so they match only members. */
export function accountMatcher(accounts: Account[], people: ListedPerson[]): Matcher {
  const byId = indexBy(accounts, ({ id }) => id)
  const by = { email: indexBy(accounts, ({ email }) => email), login: indexBy(accounts, ({ login }) => login) }
  // Of two members with one id, a dropped one is the earlier account.
  const members = accounts
    .filter(({ membership }) => membership)
    .sort((a, b) => Number(a.membership!.dropped) - Number(b.membership!.dropped))
  const asListed = (account: Account): PersonDetails => listedDetails(account.membership!.listing, account)
  const byListedEmail = indexBy(members, (account) => asListed(account).email)
  const byListedLogin = indexBy(members, (account) => asListed(account).login)
  const byStudentId = indexBy(members, (account) => asListed(account).studentId)
  const byHandle = indexBy(members, nameAndHandle)

  const agrees = (account: Account, person: ListedPerson): boolean =>
    !differ(account.email, person.email) && !differ(account.login, person.login)
  const keep = (account: Account | undefined, test: (account: Account) => boolean = () => true): Account[] =>
    account && test(account) ? [account] : []

  function sureMatches(person: ListedPerson): Account[] {
    return [
      ...keep(by.email.get(person.email)),
      ...keep(by.login.get(person.login), (account) => account.membership !== null || agrees(account, person)),
      ...keep(by.email.get(person.login), (account) => agrees(account, person)),
    ]
  }

  /** A name and an address may both have changed. */
  function likelyMatches(person: ListedPerson): Account[] {
    return [
      ...keep(byListedEmail.get(person.email)),
      ...keep(byListedLogin.get(person.login)),
      ...keep(byStudentId.get(person.studentId), (account) => trustsStudentId(account, person)),
      ...keep(
        byHandle.get(nameAndHandle(person)),
        (account) => agrees(account, person) && !differ(account.studentId, person.studentId),
      ),
    ]
  }

  // An id that is mistyped, or is only a row's number, must not take the account of someone else on the list.
  const taken = new Set(people.flatMap(sureMatches))

  function find(person: ListedPerson): Account | undefined {
    if (person.userId) return byId.get(person.userId)
    const candidates = [...sureMatches(person), ...likelyMatches(person).filter((account) => !taken.has(account))]
    return candidates.find(({ membership }) => membership) ?? candidates[0]
  }

  return { find, holder: (field, value) => by[field].get(value) }
}
