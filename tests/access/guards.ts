// Rules that no single request shows: each needs a history.
import { expect, test } from 'vitest'
import { exportPerson } from '../../server/operations/privacy/export-person'
import { deleteAssignment } from '../../server/coursework/assignments/delete-assignment'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { getCourseAudit } from '../../server/people/audit/list-audit'
import { saveDraft } from '../../server/coursework/work/save-draft'
import { saveAnswerDraft } from '../../server/coursework/submissions/answers'
import { requestRegrade } from '../../server/grades/review/regrade-requests'
import { setOverride } from '../../server/grades/review/set-override'
import { makeCourse, refused } from '../support/course'
import { DOUBLE, type World } from '../support/world'

const criterion = (id: string, points: number) => ({ id, title: id, points })
const asking = (...rubric: object[]) => ({ exercises: [{ id: DOUBLE, question: 'Why?', rubric }] })

export function guards(world: () => World) {
  test.each([
    ['a draft of code', saveDraft],
    ['a draft of an answer', saveAnswerDraft],
    ['a regrade request', requestRegrade],
  ])('%s is not deleted with its exercise', async (_, write) => {
    const { ctx } = world()
    const { ref, student, teacher } = await makeCourse(ctx, asking(criterion('proof', 1)))
    await write(ctx, student, { ...ref, language: 'typescript', source: 'Hours of work', revision: 0, message: 'Why?' })
    await refused(updateAssignment(ctx, teacher, { ...ref, exercises: [{ id: 'practice/negate' }] }), 'has-submissions')
    await refused(deleteAssignment(ctx, teacher, ref), 'has-submissions')
  })

  test.each([
    ['replaced', [criterion('new', 1), criterion('step', 3)], `${DOUBLE}: base`],
    ['given the other’s points', [criterion('step', 1), criterion('base', 3)], `${DOUBLE}: base, ${DOUBLE}: step`],
    ['renamed', [{ ...criterion('base', 1), title: 'Base case' }, criterion('step', 3)], undefined],
  ])('the audit log tells whether marks move when a criterion is %s', async (_, rubric, criteria) => {
    const { ctx } = world()
    const { ref, teacher } = await makeCourse(ctx, asking(criterion('base', 1), criterion('step', 3)))
    await updateAssignment(ctx, teacher, { ...ref, exercises: [{ id: DOUBLE, rubric }] })
    expect((await getCourseAudit(ctx, teacher, ref)).entries[0].details.criteria).toBe(criteria)
  })

  test('an export of one’s own data names no exercise of a sealed exam', async () => {
    const { ctx } = world()
    const { ref, student, teacher } = await makeCourse(ctx, { timeLimitMinutes: 60 })
    await setOverride(ctx, teacher, { ...ref, userId: student.id, points: 1, reason: 'Part one is waived' })
    expect(JSON.stringify(await exportPerson(ctx, student))).not.toMatch(/practice\/double|waived/)
  })
}
