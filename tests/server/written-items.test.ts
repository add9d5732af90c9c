import { expect, it } from 'vitest'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { listExamLeaks } from '../../server/coursework/assignments/list-exam-leaks'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { handInAnswer } from '../../server/coursework/submissions/answers'
import { getDashboard } from '../../server/grades/dashboards/get-dashboard'
import { getHelpLists } from '../../server/grades/dashboards/get-help-lists'
import { getStatistics } from '../../server/grades/dashboards/get-statistics'
import { createFromForm, updateFromForm } from '../../server/grades/edits/assignment-edits'
import { getAssignment } from '../../server/grades/overview/get-assignment'
import { saveReview } from '../../server/grades/review/save-review'
import { getSimilarity } from '../../server/grades/similarity/get-similarity'
import { onEachDatabase } from '../support/context'
import { makeCourse, refused } from '../support/course'
import { confirm, openForm } from '../support/staff-edits'

const rubric = [{ id: 'all', title: 'Overall', points: 10 }]
const PROOF = { id: 'written/proof', kind: 'written', title: 'A proof', question: 'Why?', rubric } as const
const PAPER = { id: 'written/midterm', kind: 'written', title: 'Midterm', rubric } as const

onEachDatabase(
  (world) => {
    async function setUp(exercises) {
      const { ctx } = world
      const made = await makeCourse(ctx, { exercises })
      const { teacher, student, course } = made
      const ref = { course, assignment: 'week1' }
      return {
        ...made,
        ctx,
        ref,
        view: () => getAssignment(ctx, student, ref),
        answer: (by = student) => handInAnswer(ctx, by, { ...ref, exercise: PROOF.id, text: 'Because.' }),
        mark: (exercise, points, userId = student.id) =>
          saveReview(ctx, teacher, { ...ref, exercise, userId, marks: [{ id: 'all', points }], revision: 0 }),
      }
    }

    it('refuses a written item that lacks something, by a problem that pages translate', async () => {
      const { ctx, teacher, ref } = await setUp([PROOF, { id: 'practice/double' }])
      const cases = [
        [{ ...PAPER, id: 'midterm' }, 'notWrittenId'],
        [{ ...PAPER, title: undefined }, 'titleNeeded'],
        [{ ...PAPER, rubric: [] }, 'rubricNeeded'],
        [{ ...PAPER, points: 5 }, 'pointsOnRubric'],
        [{ id: PROOF.id, rubric: [] }, 'rubricNeeded'],
        [{ id: PROOF.id, kind: 'code' }, 'otherKind'],
        [{ ...PAPER, id: 'practice/double' }, 'otherKind'],
      ]
      for (const [item, key] of cases) {
        const change = updateAssignment(ctx, teacher, { ...ref, exercises: [item] })
        await expect(change).rejects.toMatchObject({ details: { fieldKeys: { exercises: key } } })
      }
    })

    it('needs no language until an exercise of code joins', async () => {
      const { ctx, teacher, ref, view } = await setUp([PROOF])
      const form = { ...(await openForm(ctx, teacher, ref)), slug: 'other', languages: [] }
      await createFromForm(ctx, teacher, { ...form, exercises: [PAPER] })
      const withCode = { ...form, slug: 'third', exercises: [PAPER, { id: 'practice/double' }] }
      await expect(createFromForm(ctx, teacher, withCode)).rejects.toThrow('at least one language')
      await updateAssignment(ctx, teacher, { ...ref, exercises: [{ id: PROOF.id }, { id: 'practice/double' }] })
      expect((await view()).allowedLanguages).toContain('typescript')
    })

    it('merges two instructors’ edits of different parts, and refuses a second title', async () => {
      const { ctx, teacher, ref, view } = await setUp([PROOF, PAPER])
      const form = await openForm(ctx, teacher, ref)
      const save = (exercises) => updateFromForm(ctx, teacher, { ...form, exercises })
      await save([{ ...PROOF, title: 'Induction' }, PAPER])
      await save([PAPER, { ...PROOF, question: 'Why not?' }])
      expect((await view()).exercises).toMatchObject([
        { title: { en: 'Midterm' } },
        { title: { en: 'Induction' }, question: 'Why not?' },
      ])
      await refused(save([{ ...PROOF, title: 'Recursion' }, PAPER]), 'changed-meanwhile')
    })

    it('withdraws an item with its marks, gives a namesake none of them, and brings it back', async () => {
      const { ctx, teacher, ref, view, mark } = await setUp([PAPER])
      const edit = async (exercises) => {
        const form = { ...(await openForm(ctx, teacher, ref)), exercises }
        await confirm((confirmed) => updateFromForm(ctx, teacher, { ...form, confirmed }))
      }
      await mark(PAPER.id, 7)
      await edit([{ ...PAPER, id: 'written/midterm-2' }])
      expect((await view()).score).toMatchObject({ points: 0, maxPoints: 10 })
      await edit([PAPER])
      expect((await view()).exercises).toMatchObject([{ score: { points: 7, written: true, answer: null } }])
    })

    it('counts marks and answers on the dashboards, and nobody as idle in an exam on paper', async () => {
      const { ctx, teacher, ref, enrol, answer, mark } = await setUp([PROOF, PAPER])
      const [second, third, idle] = [await enrol('student'), await enrol('student'), await enrol('student')]
      await Promise.all([answer(), answer(second)])
      await mark(PROOF.id, 10)
      await mark(PAPER.id, 10)
      await mark(PAPER.id, 0, third.id)
      expect((await getDashboard(ctx, teacher, ref)).exercises.map(({ marking }) => marking)).toEqual([
        { marked: 1, waiting: 1, onPaper: false },
        { marked: 2, waiting: 0, onPaper: true },
      ])
      expect(await getStatistics(ctx, teacher, ref)).toMatchObject({ students: 4, started: 3, solvedAll: 1 })
      expect((await getHelpLists(ctx, teacher, ref)).notStarted.rows).toMatchObject([{ student: { id: idle.id } }])
      expect((await getSimilarity(ctx, teacher, ref)).exercises).toEqual([])
      await updateAssignment(ctx, teacher, { ...ref, exercises: [{ id: PAPER.id }], withdraw: true })
      expect((await getHelpLists(ctx, teacher, ref)).notStarted.students).toBe(0)
      const longer = { ...PAPER, rubric: [...rubric, { id: 'more', title: 'More', points: 5 }] }
      await updateAssignment(ctx, teacher, { ...ref, exercises: [longer] })
      expect((await getDashboard(ctx, teacher, ref)).exercises[0].marking).toMatchObject({ marked: 0, waiting: 2 })
    })

    it('finds an exam’s question elsewhere by its words, not by its id', async () => {
      const { ctx, teacher, course } = await setUp([PROOF])
      const leaks = async (slug, item) => {
        await createAssignment(ctx, teacher, { course, slug, title: slug, timeLimitMinutes: 60, exercises: [item] })
        return listExamLeaks(ctx, teacher, { course, assignment: slug })
      }
      expect(await leaks('first', { ...PROOF, question: 'How?' })).toEqual([])
      expect(await leaks('second', { ...PROOF, id: 'written/again' })).toHaveLength(1)
    })
  },
  ['postgresql'],
)
