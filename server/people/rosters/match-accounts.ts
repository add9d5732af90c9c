import type { Account } from './load-accounts'
import type { ListedPerson } from './person'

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

export interface Matcher {
  /** The account that a person of the list already has. */
  find(person: ListedPerson): Account | undefined
  holder(field: 'email' | 'login', value: string): Account | undefined
}

/** Members come first, since they have the work. Student ids are not unique on a server, so they match only members. */
export function accountMatcher(accounts: Account[]): Matcher {
  const members = accounts.filter(({ membership }) => membership)
  const byId = indexBy(accounts, ({ id }) => id)
  const by = { email: indexBy(accounts, ({ email }) => email), login: indexBy(accounts, ({ login }) => login) }
  const byStudentId = indexBy(members, ({ studentId }) => studentId)
  const byHandle = indexBy(members, nameAndHandle)

  function find(person: ListedPerson): Account | undefined {
    if (person.userId) return byId.get(person.userId)
    const agrees = (account: Account): boolean =>
      !differ(account.email, person.email) && !differ(account.login, person.login)
    const keep = (account: Account | undefined, test: (account: Account) => boolean): Account[] =>
      account && test(account) ? [account] : []
    const candidates = [
      ...keep(by.email.get(person.email), () => true),
      ...keep(by.login.get(person.login), (account) => account.membership !== null || agrees(account)),
      ...keep(by.email.get(person.login), agrees),
      ...keep(byStudentId.get(person.studentId), (account) => agrees(account) || account.name === person.name),
      ...keep(
        byHandle.get(nameAndHandle(person)),
        (account) => agrees(account) && !differ(account.studentId, person.studentId),
      ),
    ]
    return candidates.find(({ membership }) => membership) ?? candidates[0]
  }

  return { find, holder: (field, value) => by[field].get(value) }
}
