import { fold, meaningOf, type ColumnField } from '../../people/rosters/headers'
import { identifiers } from '../../people/rosters/person'
import { cleanCell } from '../../people/rosters/read-person'
import type { ClassIndex } from './match-student'
import { isTotal, mayBeGrade, targetFinder, type Header } from './read-header'
import { looksLikeMark } from './read-mark'
import type { Target } from './targets'

export const personFields = [
  'studentId',
  'email',
  'login',
  'name',
  'givenName',
  'familyName',
  'secondFamilyName',
] as const
export type PersonField = (typeof personFields)[number]

export interface FileColumn extends Header {
  header: string
  /** Its first cells that are not empty. */
  values: string[]
}

type Listed = Pick<FileColumn, 'header' | 'values'>

export interface Guess {
  /** For each column: a `PersonField`, a target's key, or the empty text. */
  uses: string[]
  /** False when someone has to look at it first. */
  sure: boolean
}

/** Names are compared word by word, so their order does not matter. */
function personField(field?: ColumnField): PersonField | undefined {
  return field === 'reversedName' ? 'name' : personFields.find((one) => one === field)
}

/** What at least half of the values are, whatever the header says: "ID" may stand over logins. */
function fieldByValues({ values }: Listed, students: ClassIndex): PersonField | undefined {
  const counts = [...identifiers, 'name' as const].map((field) => ({
    field,
    count: values.filter((value) => students.find(field, cleanCell(value)).length > 0).length,
  }))
  const [best] = counts.sort((a, b) => b.count - a.count)
  return best.count > 0 && best.count >= values.length / 2 ? best.field : undefined
}

/** For each column, the `PersonField` that it holds, or the empty text. */
export function guessPeople(columns: Listed[], students: ClassIndex, isCanvas: boolean): string[] {
  const hasRows = columns.some(({ values }) => values.length > 0)
  const claims = columns.map((column) => {
    const meaning = meaningOf(column.header)
    const byHeader = personField(meaning?.field)
    // Canvas's own `ID` is not the student id.
    if ((hasRows && column.values.length === 0) || (isCanvas && fold(column.header) === 'id')) return null
    // Small numbers may equal short ids by chance.
    const couldIdentify = byHeader || column.values.some((value) => students.isNamedBy(value))
    const byValues = couldIdentify ? fieldByValues(column, students) : undefined
    const field = byValues ?? byHeader
    const rank = (byValues ? 0 : 10) + (byHeader ? meaning!.rank : 5)
    return field ? { field, rank } : null
  })
  const uses = columns.map(() => '')
  for (const field of personFields) {
    const rivals = [...claims.entries()].filter(([, claim]) => claim?.field === field)
    const [best] = rivals.sort(([, a], [, b]) => a!.rank - b!.rank)
    if (best) uses[best[0]] = field
  }
  // Beside a family name, "Name" is the given name.
  if (uses.includes('familyName') && !uses.includes('givenName'))
    return uses.map((use) => (use === 'name' ? 'givenName' : use))
  return uses
}

/** Numbers that platforms put beside the marks. */
const NO_MARKS =
  /maxpoints|maximumgrade|submission|viewcount|lateness|lastdownloaded|(current|final)(score|points)|^(id|no|nr|lp)$/

/** Guesses what each column holds. It is sure only where no other column of numbers could be meant. */
export function guessColumns(columns: FileColumn[], targets: Target[], students: ClassIndex, isCanvas: boolean): Guess {
  const uses = guessPeople(columns, students, isCanvas)
  const free = (): number[] => [...columns.keys()].filter((at) => !uses[at] && !NO_MARKS.test(fold(columns[at].header)))
  const numeric = (): number[] =>
    free().filter((at) => !meaningOf(columns[at].header) && columns[at].values.some(looksLikeMark))
  const isTaken = ({ key }: Target): boolean => uses.includes(key)
  const criteria = targets.filter(({ criterionId }) => criterionId !== null)
  let sure = true

  const named = columns.map(targetFinder(targets))
  // An item's total comes after its criteria, and gives way to them.
  for (const target of targets) {
    if (target.criterionId === null && criteria.some((one) => one.exercise === target.exercise && isTaken(one)))
      continue
    const all = [...columns.keys()].filter((at) => !uses[at] && named[at].length === 1 && named[at][0] === target)
    // Moodle may give one grade both in points and as a percentage.
    const inPoints = all.filter((at) => columns[at].outOf !== 100)
    const rivals = inPoints.length > 0 ? inPoints : all
    if (rivals.length > 0) uses[rivals[0]] = target.key
    if (rivals.length > 1) sure = false
  }
  if (targets.some(isTaken)) {
    const isCovered = (one: Target): boolean => isTaken(one) || uses.includes(one.exercise)
    const unexplained = numeric().filter((at) => !isTotal(columns[at]))
    const hasTotalAlone = targets.some((one) => one.criterionId === null && isTaken(one))
    const hasParts = hasTotalAlone && unexplained.some((at) => columns[at].number !== null)
    return { uses, sure: sure && !hasParts && (criteria.every(isCovered) || unexplained.length === 0) }
  }

  const parts = numeric().filter((at) => !isTotal(columns[at]))
  const totals = numeric().filter((at) => isTotal(columns[at]))
  const all = targets.find(({ isAll }) => isAll)
  if (all && totals.length > 0 && (criteria.length === 1 || parts.length !== criteria.length)) {
    uses[totals[0]] = all.key
    const hasMaximum = columns.some(({ header }) => fold(header) === 'maximumgrade')
    const isPoints = hasMaximum || !mayBeGrade(columns[totals[0]])
    return { uses, sure: isPoints && totals.length === 1 && parts.length === 0 }
  }
  const inOrder = parts.length === 0 ? totals : parts
  if (inOrder.length === criteria.length) for (const [place, at] of inOrder.entries()) uses[at] = criteria[place].key
  else if (all && inOrder.length === 1) uses[inOrder[0]] = all.key
  return { uses, sure: false }
}
