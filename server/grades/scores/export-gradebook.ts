import { requireRole, type Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { visibleStudents } from '../../people/courses/list-members'
import { canvasTitle } from './canvas-titles'
import { toCsv } from './csv'
import { loadGradebook, type Gradebook } from './gradebook'
import { moodleMatch } from './moodle-match'
import type { Score } from './score'

type Row = (string | number | null)[]

function pointsOf({ cells }: Gradebook['rows'][number], excused: string | null): Row {
  return cells.map(({ standing, points, awaitsPaper }) => {
    if (standing === 'excused') return excused
    return standing === 'unopened' || (awaitsPaper && points === 0) ? null : points
  })
}

/** Blank where a platform would show a student what is not so yet: a zero for open work, or a held-back score. */
function postedPointsOf(row: Gradebook['rows'][number], excused: string | null): Row {
  return pointsOf(row, excused).map((value, column) => {
    const { standing, postable } = row.cells[column]
    return postable || standing === 'excused' ? value : null
  })
}

/** Both platforms match columns by their names, so two assignments may not share one. */
function titlesOf(assignments: Gradebook['assignments']): string[] {
  const isShared = (title: string): boolean => assignments.filter((other) => other.title === title).length > 1
  return assignments.map(({ title, slug }) => (isShared(title) ? `${title} [${slug}]` : title))
}

interface Column {
  title: string
  value(row: Gradebook['rows'][number]): Row[number]
}

const titles = (columns: Column[]): Row => columns.map(({ title }) => title)
const percentOf = ({ percent, maxPoints }: Score): number | null => (maxPoints > 0 ? percent : null)

function categoryColumns({ rules }: Gradebook, titleOf: (name: string) => string): Column[] {
  return rules.categories.map(({ name }, index) => ({
    title: titleOf(name),
    value: (row) => percentOf(row.categories[index].total),
  }))
}

/** After the columns that every course has, so that those keep their places. */
function plainExtras(book: Gradebook): Column[] {
  const { categories, scale, dropLowest } = book.rules
  const slugs = book.assignments.map(({ slug }) => slug)
  const columns: Column[] = []
  if (categories.length > 0 ? categories.some((one) => one.dropLowest > 0) : dropLowest > 0) {
    columns.push({
      title: 'Dropped',
      value: ({ cells }) => slugs.filter((_, index) => cells[index].standing === 'dropped').join(' '),
    })
  }
  if (scale.length > 0) columns.push({ title: 'Grade', value: ({ total }) => total.grade ?? null })
  columns.push(...categoryColumns(book, (name) => `${name} (%)`))
  if (categories.length + scale.length > 0) {
    columns.push({ title: 'Percent so far', value: ({ soFar }) => percentOf(soFar) })
  }
  if (scale.length > 0) columns.push({ title: 'Grade so far', value: ({ soFar }) => soFar.grade ?? null })
  return columns
}

/** Blank while a score that they rest on is, or they would give it away. */
function postedTotals(
  book: Gradebook,
  names: { category(name: string): string; total: string; grade: string },
): Column[] {
  const { categories, scale } = book.rules
  const columns = categoryColumns(book, names.category)
  if (categories.length + scale.length > 0) columns.push({ title: names.total, value: ({ total }) => percentOf(total) })
  if (scale.length > 0) columns.push({ title: names.grade, value: ({ total }) => total.grade ?? null })
  const isReady = ({ cells }: Gradebook['rows'][number]): boolean =>
    cells.every(({ standing, postable }) => postable || !['counted', 'dropped'].includes(standing))
  return columns.map(({ title, value }) => ({ title, value: (row) => (isReady(row) ? value(row) : null) }))
}

function plain(book: Gradebook): Row[] {
  const { assignments, rows } = book
  const extras = plainExtras(book)
  const slugs = assignments.map(({ slug }) => slug)
  const header = ['Name', 'Email', 'Login', 'Student ID', 'Section', ...slugs, 'Total', 'Possible', 'Percent']
  return [
    [...header, ...titles(extras)],
    ...rows.map((row) => {
      const { name, email, login, studentId, section } = row.student
      const { points, maxPoints, percent } = row.total
      const values = [name, email, login, studentId, section, ...pointsOf(row, 'excused'), points, maxPoints, percent]
      return [...values, ...extras.map(({ value }) => value(row))]
    }),
  ]
}

/** Canvas needs these five columns in this order. `ID` is its own number, so it finds students by the next two. */
function canvas(book: Gradebook): Row[] {
  const readable = book.assignments.map((assignment) => ({ ...assignment, title: canvasTitle(assignment) }))
  // Canvas skips columns with these titles, so the totals do not become assignments that count again.
  const totals = postedTotals(book, {
    category: (name) => `${name} Final Score`,
    total: 'Final Score',
    grade: 'Final Grade',
  })
  const maxima = [...book.assignments.map(({ maxPoints }) => maxPoints), ...totals.map(() => '(read only)')]
  return [
    ['Student', 'ID', 'SIS User ID', 'SIS Login ID', 'Section', ...titlesOf(readable), ...titles(totals)],
    ['Points Possible', null, null, null, null, ...maxima],
    ...book.rows.map((row) => {
      const { name, email, login, studentId, section } = row.student
      return [
        name,
        null,
        studentId,
        login ?? email,
        section,
        ...postedPointsOf(row, 'EX'),
        ...totals.map(({ value }) => value(row)),
      ]
    }),
  ]
}

/** Moodle asks which column names the user, and refuses a grade that is not a number. */
function moodle(book: Gradebook): Row[] {
  const { by } = moodleMatch(book.rows.map(({ student }) => student))
  const matchable = book.rows.filter(({ student }) => student[by])
  const totals = postedTotals(book, {
    category: (name) => `${name} (%)`,
    total: 'Course total (%)',
    grade: 'Course grade',
  })
  return [
    ['Email address', 'ID number', 'Username', 'Full name', ...titlesOf(book.assignments), ...titles(totals)],
    ...matchable.map((row) => {
      const { name, email, login, studentId } = row.student
      return [email, studentId, login, name, ...postedPointsOf(row, null), ...totals.map(({ value }) => value(row))]
    }),
  ]
}

const layouts = { plain, canvas, moodle }
export type ExportFormat = keyof typeof layouts

/** CSV with a row for each student and a column for each published assignment. */
export async function exportGradebook(
  ctx: Context,
  actor: Actor,
  { course, format = 'plain' }: { course: string; format?: ExportFormat },
): Promise<string> {
  const access = await requireRole(ctx, actor, course, 'assistant')
  const book = await loadGradebook(ctx, access.course, await visibleStudents(ctx, access))
  return toCsv(layouts[format](book))
}
