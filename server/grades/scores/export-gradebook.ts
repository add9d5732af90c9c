import { requireRole, type Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { visibleStudents } from '../../people/courses/list-members'
import { canvasTitle } from './canvas-titles'
import { toCsv } from './csv'
import { loadGradebook, type Gradebook } from './gradebook'
import { moodleMatch } from './moodle-match'

type Row = (string | number | null)[]

function pointsOf({ cells }: Gradebook['rows'][number], excused: string | null): Row {
  return cells.map(({ standing, points }) =>
    standing === 'excused' ? excused : standing === 'unopened' ? null : points,
  )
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

function plain({ assignments, rows }: Gradebook, dropsLowest: boolean): Row[] {
  const slugs = assignments.map(({ slug }) => slug)
  const header = ['Name', 'Email', 'Login', 'Student ID', 'Section', ...slugs, 'Total', 'Possible', 'Percent']
  return [
    dropsLowest ? [...header, 'Dropped'] : header,
    ...rows.map((row) => {
      const { name, email, login, studentId, section } = row.student
      const { points, maxPoints, percent } = row.total
      const values = [name, email, login, studentId, section, ...pointsOf(row, 'excused'), points, maxPoints, percent]
      const dropped = slugs.filter((_, index) => row.cells[index].standing === 'dropped')
      return dropsLowest ? [...values, dropped.join(' ')] : values
    }),
  ]
}

/** Canvas needs these five columns in this order. `ID` is its own number, so it finds students by the next two. */
function canvas(book: Gradebook): Row[] {
  const readable = book.assignments.map((assignment) => ({ ...assignment, title: canvasTitle(assignment) }))
  return [
    ['Student', 'ID', 'SIS User ID', 'SIS Login ID', 'Section', ...titlesOf(readable)],
    ['Points Possible', null, null, null, null, ...book.assignments.map(({ maxPoints }) => maxPoints)],
    ...book.rows.map((row) => {
      const { name, email, login, studentId, section } = row.student
      return [name, null, studentId, login ?? email, section, ...postedPointsOf(row, 'EX')]
    }),
  ]
}

/** Moodle asks which column names the user, and refuses a grade that is not a number. */
function moodle(book: Gradebook): Row[] {
  const { by } = moodleMatch(book.rows.map(({ student }) => student))
  const matchable = book.rows.filter(({ student }) => student[by])
  return [
    ['Email address', 'ID number', 'Username', 'Full name', ...titlesOf(book.assignments)],
    ...matchable.map((row) => {
      const { name, email, login, studentId } = row.student
      return [email, studentId, login, name, ...postedPointsOf(row, null)]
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
  return toCsv(layouts[format](book, access.course.dropLowest > 0))
}
