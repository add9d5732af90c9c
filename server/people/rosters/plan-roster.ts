import { randomUUID } from 'node:crypto'
import type { Account } from './load-accounts'
import { accountMatcher, type Matcher } from './match-accounts'
import { identifiers, type ListedPerson } from './person'
import { sectionKey } from '../courses/section-key'
import { alikePairs, type Candidate } from '../courses/likeness'
import { listedDetails, NO_LISTING, type Listing, type PersonDetails } from '../courses/listed-details'

export const accountFields = ['name', ...identifiers] as const
export type AccountField = (typeof accountFields)[number]
export type Details = { name: string } & Record<(typeof identifiers)[number] | 'section', string | null>

export interface PlanEntry {
  /** `returned` was dropped and comes back. `staff` stay as they are. `repeated` is someone whom the list named before. */
  outcome: 'added' | 'returned' | 'changed' | 'unchanged' | 'staff' | 'repeated'
  userId: string
  newAccount: boolean
  /** How they will stand in the course. */
  after: Details
  /** The values that it replaces. */
  before: Partial<Details>
  /** Where the list differs from an account that is not this course's to change. The course still shows the list's. */
  kept: AccountField[]
  /** What is stored: the account's own details, which of them are new, and the roster's beside them. */
  stored: { account: PersonDetails; rewritten: AccountField[]; listing: Listing }
}

export type Unlisted = Details & { userId: string; hasWork: boolean }

export interface RosterPlan {
  /** One for each person, in the list's order. */
  entries: PlanEntry[]
  /** The students who are not on the list, but for those of `doubles` who have work. */
  missing: Unlisted[]
  /** Students who are not on the list, each with the name of a listed person who may be the same. */
  doubles: (Unlisted & { listedAs: string })[]
  newSections: string[]
}

function detailsOf(account: Account): Details {
  const { membership } = account
  return { ...listedDetails(membership?.listing ?? NO_LISTING, account), section: membership?.section ?? null }
}

/** A roster rewrites only accounts that a roster of this course made. To others of this course alone it adds an id. */
function mayWrite(account: Account, field: AccountField): boolean {
  return account.confined && (account.unclaimed || (field === 'studentId' && account.studentId === null))
}

function isStandIn({ name, email, login, studentId }: ListedPerson): boolean {
  return [email?.split('@')[0], login, studentId].includes(name.toLowerCase())
}

/** Follows which addresses and logins the list has given out, since each belongs to one account. */
function claims(matcher: Matcher): (field: AccountField, value: string) => boolean {
  const claimed = new Set<string>()
  return (field, value) => {
    if (field !== 'email' && field !== 'login') return true
    if (matcher.holder(field, value) || claimed.has(`${field} ${value}`)) return false
    claimed.add(`${field} ${value}`)
    return true
  }
}

const LISTED_AS = {
  name: 'listedName',
  email: 'listedEmail',
  login: 'listedLogin',
  studentId: 'listedStudentId',
} as const
const NOBODY = { name: '', email: null, login: null, studentId: null }

/** The account with the work may be missing only because the list knows its owner by another one. It is never dropped. */
function sortOutUnlisted(entries: PlanEntry[], unlisted: Unlisted[]): Pick<RosterPlan, 'missing' | 'doubles'> {
  if (unlisted.length === 0) return { missing: [], doubles: [] }
  const students = entries.filter(({ outcome }) => outcome !== 'staff' && outcome !== 'repeated')
  const pairs = alikePairs<Candidate & { student?: Unlisted }>([
    ...students.map(({ after }) => ({ ...after, listed: true })),
    ...unlisted.map((student) => ({ ...student, listed: false, student })),
  ])
  const doubles = pairs.flatMap(([first, { student }]) =>
    first.listed && student ? [{ ...student, listedAs: first.name }] : [],
  )
  const spared = new Set(doubles.filter(({ hasWork }) => hasWork).map(({ userId }) => userId))
  return { missing: unlisted.filter(({ userId }) => !spared.has(userId)), doubles }
}

/** What a list would do to a course. Decides everything, and touches nothing. */
export function planRoster(
  people: ListedPerson[],
  accounts: Account[],
  sections: string[],
  withWork: Set<string>,
): RosterPlan {
  const matcher = accountMatcher(accounts, people)
  const claim = claims(matcher)
  const sectionNames = new Map(sections.map((name) => [sectionKey(name), name]))
  const newSections: string[] = []
  const planned = new Map<string, PlanEntry>()

  function sectionNamed(name: string): string {
    if (!sectionNames.has(sectionKey(name))) {
      sectionNames.set(sectionKey(name), name)
      newSections.push(name)
    }
    return sectionNames.get(sectionKey(name))!
  }

  function plan(person: ListedPerson, account: Account | undefined): PlanEntry {
    const old = account ? detailsOf(account) : { ...NOBODY, section: null }
    const membership = account?.membership
    const { name, email, login, studentId } = account ?? NOBODY
    const own: PersonDetails = { name, email, login, studentId }
    const listing = { ...(membership?.listing ?? NO_LISTING) }
    const stored: PlanEntry['stored'] = { account: own, rewritten: [], listing }
    const entry = { userId: account?.id ?? randomUUID(), newAccount: !account, after: { ...old }, stored }
    if (membership && membership.role !== 'student') return { ...entry, outcome: 'staff', before: {}, kept: [] }
    const kept: AccountField[] = []
    for (const field of accountFields) {
      const value = person[field]
      // A list without names calls people by their address or login, which is no better than the name they have.
      if (!value || (account && field === 'name' && isStandIn(person))) continue
      entry.after[field] = value
      if (value !== own[field] && (!account || mayWrite(account, field)) && claim(field, value)) {
        own[field] = value
        stored.rewritten.push(field)
      }
      if (value !== own[field]) kept.push(field)
      // A name is always listed, because its owner can change the account's.
      const isListed = field === 'name' ? !isStandIn(person) : value !== own[field]
      listing[LISTED_AS[field]] = isListed ? value : null
    }
    if (person.section) entry.after.section = sectionNamed(person.section)
    const replaced = Object.entries(old).filter(([field, value]) => value !== entry.after[field as keyof Details])
    const before = account ? Object.fromEntries(replaced) : {}
    const stays = replaced.length > 0 ? 'changed' : 'unchanged'
    return { ...entry, before, kept, outcome: !membership ? 'added' : membership.dropped ? 'returned' : stays }
  }

  const entries = people.map((person): PlanEntry => {
    const account = matcher.find(person)
    const keys = account ? [account.id] : identifiers.flatMap((id) => (person[id] ? `${id} ${person[id]}` : []))
    const earlier = keys.map((key) => planned.get(key)).find(Boolean)
    if (earlier) return { ...earlier, outcome: 'repeated', newAccount: false, before: {}, kept: [] }
    const entry = plan(person, account)
    for (const key of keys) planned.set(key, entry)
    return entry
  })
  const unlisted = accounts
    .filter(({ id, membership }) => membership?.role === 'student' && !membership.dropped && !planned.has(id))
    .map((account) => ({ userId: account.id, hasWork: withWork.has(account.id), ...detailsOf(account) }))
  return { entries, newSections, ...sortOutUnlisted(entries, unlisted) }
}
