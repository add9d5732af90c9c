import { z } from 'zod'
import type { Context } from '../../base/context'
import { invalidField, untranslatedField } from '../../base/errors'
import { parseInput } from '../../base/input'
import type { AssignmentRef } from '../../coursework/assignments/find-assignment'
import type { Actor } from '../../people/access'
import { identifiers } from '../../people/rosters/person'
import type { StudentEffect } from '../preview/compare'
import { givenPoints } from '../review/student-work'
import { changeMarks, type MarkingPlace } from './change-marks'
import { storeMarks, type GivenMarks } from './store-marks'

const STUDENT_FIELDS = ['userId', ...identifiers] as const

const entry = z
  .strictObject({
    userId: z.string().optional(),
    email: z.string().optional(),
    login: z.string().optional(),
    studentId: z.string().optional(),
    exercise: z.string().describe('The id of an item that has a rubric'),
    points: z
      .record(z.string(), givenPoints)
      .describe('By the id of the criterion. One that is left out stays as it is'),
  })
  .refine(
    (one) => STUDENT_FIELDS.filter((field) => one[field] !== undefined).length === 1,
    'Give exactly one of userId, email, login and studentId',
  )

export const marksInput = z.object({ marks: z.array(entry).max(50_000) })

function resolve(entries: z.output<typeof entry>[], { targets, allowed }: MarkingPlace): GivenMarks[] {
  // Null where two students answer to one value.
  const students = new Map<string, string | null>()
  for (const student of allowed.values()) {
    for (const field of STUDENT_FIELDS) {
      const value = field === 'userId' ? student.id : student[field]
      const key = `${field} ${value?.toLowerCase()}`
      if (value) students.set(key, students.has(key) ? null : student.id)
    }
  }
  const criteria = new Map(targets.filter(({ criterionId }) => criterionId).map((target) => [target.key, target]))
  return entries.map((one, row) => {
    const field = STUDENT_FIELDS.find((name) => one[name] !== undefined)!
    const userId = students.get(`${field} ${one[field]!.toLowerCase()}`)
    if (!userId) throw untranslatedField(`marks.${row}.${field}`, 'Does not name exactly one student whom you may mark')
    const marks = Object.entries(one.points).map(([id, points]) => {
      const path = `marks.${row}.points.${id.slice(0, 64)}`
      const target = criteria.get(`${one.exercise} ${id}`)
      if (!target) throw untranslatedField(path, 'The assignment has no such exercise with such a criterion')
      if (points > target.points) throw invalidField(path, 'aboveMaximum')
      return { target, points }
    })
    return { row, userId, marks }
  })
}

/** For scripts: sets all the marks or none. `changed` counts those that were not so already. */
export async function setMarks(
  ctx: Context,
  actor: Actor,
  input: AssignmentRef & z.input<typeof marksInput> & { dryRun?: boolean },
): Promise<{ changed: number; effects: StudentEffect[] }> {
  const { result, effects } = await changeMarks(ctx, actor, input, async (place) => {
    const given = resolve(parseInput(marksInput, input).marks, place)
    const { changes, conflicts } = await storeMarks(ctx, place.found, given, '')
    const [conflict] = conflicts
    if (conflict) {
      throw untranslatedField(`marks.${conflict.row}`, `marks.${conflict.other} gives the same work another mark`)
    }
    return changes.flatMap(({ marks }) => marks).length
  })
  return { changed: result, effects }
}
