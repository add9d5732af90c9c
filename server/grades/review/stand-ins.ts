// Where an assignment hides names, the pages for marking get a stand-in for each student: a label for the name, and the
// user's id encrypted. Both stay the same throughout one assignment, and tell nothing about another.
import { createCipheriv, createDecipheriv, createHmac } from 'node:crypto'
import type { Assignment } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { groupByTeam, loadTeamIds } from '../../coursework/work/team-ids'
import type { CourseAccess } from '../../people/access'
import { visibleStudents, type Member } from '../../people/courses/list-members'

type Setting = Pick<Assignment, 'id' | 'hideNames'>

/** A user's id is exactly one block, so there is nothing to chain or to pad. */
const CIPHER = 'aes-256-ecb'
/** Without the signs that are mistaken for one another. */
const LABEL_SIGNS = '23456789ABCDEFGHJKLMNPQRSTUVWXYZ'
const LABEL_LENGTH = 6

function keyOf(ctx: Context, assignment: Setting): Buffer {
  return createHmac('sha256', ctx.seedSecret).update(`stand-in ${assignment.id}`).digest()
}

interface Named {
  id: string
  name: string
}

/** The student as markers are to see them. */
export function shownStudent(ctx: Context, assignment: Setting, student: Named): Named {
  if (!assignment.hideNames) return student
  const cipher = createCipheriv(CIPHER, keyOf(ctx, assignment), null).setAutoPadding(false)
  const block = cipher.update(Buffer.from(student.id.replaceAll('-', ''), 'hex'))
  const signs = [...block.subarray(0, LABEL_LENGTH)].map((byte) => LABEL_SIGNS[byte % LABEL_SIGNS.length])
  return { id: block.toString('hex'), name: `#${signs.join('')}` }
}

/**
 * The user's id behind a stand-in's; any other text as it is. It grants nothing: the caller still finds out whether
 * this is a student whom the actor may see. An open page keeps working when names are shown again.
 */
export function userIdBehind(ctx: Context, assignment: Setting, id: string): string {
  if (!/^[0-9a-f]{32}$/.test(id)) return id
  const decipher = createDecipheriv(CIPHER, keyOf(ctx, assignment), null).setAutoPadding(false)
  const digits = decipher.update(Buffer.from(id, 'hex')).toString('hex')
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}

export interface StudentToMark {
  /** For the server alone. */
  userId: string
  shown: Member
}

/** Those whom the actor may see, in the order of the names or labels that are shown. */
async function studentsToMark(ctx: Context, access: CourseAccess, assignment: Setting): Promise<StudentToMark[]> {
  const students = await visibleStudents(ctx, access)
  if (!assignment.hideNames) return students.map((student) => ({ userId: student.id, shown: student }))
  const unknown = { email: null, login: null, studentId: null, section: null, role: 'student', dropped: false } as const
  return students
    .map((student) => ({ userId: student.id, shown: { ...unknown, ...shownStudent(ctx, assignment, student) } }))
    .sort((a, b) => (a.shown.name < b.shown.name ? -1 : Number(a.shown.name > b.shown.name)))
}

/** A team has one work, so it is marked once. Someone who works alone is a list of one. */
export async function teamsToMark(
  ctx: Context,
  access: CourseAccess,
  assignment: Setting & Pick<Assignment, 'teamSize'>,
): Promise<StudentToMark[][]> {
  const students = await studentsToMark(ctx, access, assignment)
  return groupByTeam(students, await loadTeamIds(ctx, assignment), ({ userId }) => userId)
}
