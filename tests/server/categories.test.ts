import { parse } from 'csv-parse/sync'
import { expect, it } from 'vitest'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { getCategories } from '../../server/coursework/categories/grading-rules'
import { setCategories } from '../../server/coursework/categories/set-categories'
import { categoryValues, updateCategoriesFromForm } from '../../server/grades/edits/category-edits'
import { setMarks } from '../../server/grades/outside-marks/set-marks'
import { getGrades } from '../../server/grades/overview/get-grades'
import { exportGradebook, type ExportFormat } from '../../server/grades/scores/export-gradebook'
import { copyCourse } from '../../server/people/courses/copy-course'
import { onEachDatabase } from '../support/context'
import { makeCourse, refused } from '../support/course'

const scale = Object.entries({ F: 0, A: 90, B: 80 }).map(([grade, from]) => ({ grade, from }))

onEachDatabase(
  (world) => {
    /** Homework of 3, 9 and 10 out of 10 with one drop, and an exam of 8: 0.4 × 95 + 0.6 × 80 = 86. */
    async function makeTerm(examFields = {}) {
      const { ctx } = world
      const made = await makeCourse(ctx, { published: false })
      const { course, teacher, student } = made
      const categories = [
        { name: 'Homework', weight: 40, dropLowest: 1 },
        { name: 'Exams', weight: 60 },
      ]
      await setCategories(ctx, teacher, { course, categories, scale })
      const exercises = [
        { id: 'written/a', kind: 'written' as const, title: 'A', rubric: [{ id: 'all', title: 'All', points: 10 }] },
      ]
      for (const [slug, all] of Object.entries({ hw1: 3, hw2: 9, hw3: 10, exam: 8 })) {
        const own = slug === 'exam' ? { category: 'exams', ...examFields } : { category: 'Homework' }
        await createAssignment(ctx, teacher, {
          course,
          slug,
          title: slug,
          exercises,
          dueAt: '2020-01-01T12:00',
          ...own,
        })
        await setMarks(ctx, teacher, {
          course,
          assignment: slug,
          marks: [{ userId: student.id, exercise: 'written/a', points: { all } }],
        })
      }
      const exported = async (format: ExportFormat) =>
        parse(await exportGradebook(ctx, teacher, { course, format }), { columns: true }).at(-1)
      async function openForm() {
        const settings = await getCategories(ctx, teacher, { course })
        return { course, ...settings, saved: categoryValues(settings) }
      }
      return { ...made, exported, openForm }
    }

    it('gives the same weighted total to the student and in every export', async () => {
      const { course, student, exported } = await makeTerm()
      const grades = await getGrades(world.ctx, student, { course })
      expect(grades).toMatchObject({ total: { percent: 86, grade: 'B' }, soFar: { percent: 86 } })
      expect(await exported('plain')).toMatchObject({
        Percent: '86',
        Grade: 'B',
        Dropped: 'hw1',
        'Homework (%)': '95',
        'Exams (%)': '80',
      })
      expect(await exported('canvas')).toMatchObject({ hw1: '3', 'Final Score': '86', 'Final Grade': 'B' })
      expect(await exported('moodle')).toMatchObject({ 'Course total (%)': '86', 'Course grade': 'B' })
    })

    it('gives away no held score through a total', async () => {
      const { course, student, exported } = await makeTerm({ holdFeedback: true, closesAt: '2999-01-01T12:00' })
      const { total, soFar, categories } = await getGrades(world.ctx, student, { course })
      expect([total.percent, soFar.percent, total.grade]).toEqual([95, 95, 'A'])
      expect(categories[1].total).toEqual({ points: 0, maxPoints: 0, percent: 0, share: 0 })
      expect(await exported('canvas')).toMatchObject({
        exam: '',
        'Exams Final Score': '',
        'Final Score': '',
        'Final Grade': '',
      })
      expect(await exported('plain')).toMatchObject({ Percent: '86' })
    })

    it('previews and audits a new boundary, and a deleted category', async () => {
      const { ctx } = world
      const { course, courseId, teacher, student, openForm } = await makeTerm()
      async function confirm(form: Awaited<ReturnType<typeof openForm>>) {
        const { preview } = await updateCategoriesFromForm(ctx, teacher, form).catch((error) => error)
        await updateCategoriesFromForm(ctx, teacher, { ...form, confirmed: preview.token })
        return preview
      }
      const lowered = await confirm({ ...(await openForm()), scale: [{ grade: 'A', from: 86 }, scale[0]] })
      expect(lowered.effects).toMatchObject([{ total: { before: { grade: 'B' }, after: { grade: 'A' } } }])

      const form = await openForm()
      const deleted = await confirm({ ...form, categories: form.categories.slice(1) })
      expect(deleted.notes).toEqual([{ key: 'uncategorized', values: { list: 'hw1, hw2, hw3' } }])
      expect((await getGrades(ctx, student, { course })).total).toMatchObject({ percent: 80, grade: 'F' })
      const log = (await ctx.db.auditEntry.findMany({ where: { courseId } })).map(({ detailsJson }) =>
        JSON.parse(detailsJson),
      )
      expect(log).toContainEqual({ categories: ['Homework 40 (−1), Exams 60', 'Exams 60'] })
      expect(log).toContainEqual({ assignment: 'hw1', category: ['Homework', null] })
      expect(log).toContainEqual({ points: [86, 86], grade: ['B', 'A'] })
    })

    it('undoes nobody’s change from a stale form', async () => {
      const { ctx } = world
      const { course, teacher, openForm } = await makeTerm()
      const stale = await openForm()
      const renamed = (name: string) => [{ ...stale.categories[0], name }, stale.categories[1]]
      await updateAssignment(ctx, teacher, { course, assignment: 'week1', category: 'Exams' })
      await updateCategoriesFromForm(ctx, teacher, { ...stale, categories: renamed('Sets') })
      expect((await openForm()).assignments[0].categoryId).toBe(stale.categories[1].id)
      await refused(
        updateCategoriesFromForm(ctx, teacher, { ...stale, categories: renamed('Sheets') }),
        'changed-meanwhile',
      )
    })

    it('copies categories and the scale to a new term, and refuses what makes no sense', async () => {
      const { ctx } = world
      const { course, teacher, openForm } = await makeTerm()
      const { slug } = await copyCourse(ctx, teacher, { course, slug: `${course}-2`, title: 'Next', days: 0 })
      const copy = await getCategories(ctx, teacher, { course: slug })
      const [homework, exams] = copy.categories.map(({ id }) => id)
      expect(copy.assignments.map(({ categoryId }) => categoryId)).toEqual([null, homework, homework, homework, exams])
      expect(copy.scale).toEqual((await openForm()).scale)

      const one = { name: 'One', weight: 1 }
      for (const bad of [
        { categories: [one, { ...one, name: 'ONE' }] },
        { categories: [{ ...one, weight: 0 }] },
        { categories: [{ ...one, id: exams }] },
        { categories: [{ ...one, assignments: ['nothing'] }] },
        { scale: scale.slice(1) },
        { scale: [...scale, { grade: 'A+', from: 90 }] },
      ]) {
        await refused(setCategories(ctx, teacher, { course, ...bad }), 'invalid-input')
      }
      await refused(updateAssignment(ctx, teacher, { course, assignment: 'hw1', category: exams }), 'invalid-input')
    })
  },
  ['postgresql'],
)
