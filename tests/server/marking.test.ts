import { randomUUID } from 'node:crypto'
import { expect, it } from 'vitest'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { handInAnswer } from '../../server/coursework/submissions/answers'
import { overrideFromForm } from '../../server/grades/edits/override-edits'
import { commentOnSubmissions } from '../../server/grades/review/comment-on-submissions'
import { editComment } from '../../server/grades/review/edit-comment'
import { getFeedback } from '../../server/grades/review/get-feedback'
import { getMarking } from '../../server/grades/review/get-marking'
import { getMarkingQueue } from '../../server/grades/review/marking-queue'
import { listRequests, requestRegrade } from '../../server/grades/review/regrade-requests'
import { removeComment } from '../../server/grades/review/remove-comment'
import { saveReview } from '../../server/grades/review/save-review'
import { MAX_REMARKS, removeRemark, saveRemark } from '../../server/grades/review/saved-remarks'
import { listUnread, markRead } from '../../server/grades/review/unread'
import { exportPerson } from '../../server/operations/privacy/export-person'
import { copyCourse } from '../../server/people/courses/copy-course'
import { onEachDatabase } from '../support/context'
import { makeCourse, refused } from '../support/course'
import { pdf, upload } from '../support/sample-files'
import { previewOf } from '../support/staff-edits'

const rubric = [{ id: 'all', title: 'Overall', points: 10 }]
const PROOF = { id: 'written/proof', kind: 'written', title: 'A proof', question: 'Why?', rubric } as const
const PIN = { page: 2, x: 0.25, y: 0.75 }

onEachDatabase(
  (world) => {
    async function setUp(fields = {}) {
      const { ctx } = world
      const made = await makeCourse(ctx, { exercises: [PROOF], ...fields })
      const { course, teacher, student } = made
      const ref = { ...made.ref, exercise: PROOF.id }
      async function handInPages(order = [1, 2]) {
        const { id: fileId } = await upload(ctx, student, ref, pdf(['One', 'Two']))
        return (await handInAnswer(ctx, student, { ...ref, text: '', pages: order.map((page) => ({ fileId, page })) }))
          .id
      }
      return {
        ...made,
        ctx,
        ref,
        handInPages,
        answer: (by = student, text = 'Because.') => handInAnswer(ctx, by, { ...ref, text }),
        pin: (id, place = {}, by = teacher) =>
          commentOnSubmissions(ctx, by, { course, submissionIds: [id], pin: { ...PIN, ...place }, body: 'A gap.' }),
        mark: (userId, fields = {}) =>
          saveReview(ctx, teacher, { ...ref, userId, marks: [{ id: 'all', points: 7 }], revision: 0, ...fields }),
        desk: (userId = student.id, by = teacher) => getMarking(ctx, by, { ...ref, userId }),
        queue: (search = '') => getMarkingQueue(ctx, teacher, { ...ref, search }),
        feedback: () => getFeedback(ctx, student, ref),
      }
    }

    it('pins a comment once, to a page that exists, and leaves it on its version', async () => {
      const { student, handInPages, answer, pin, mark, desk, feedback } = await setUp()
      const first = await handInPages()
      await Promise.all([pin(first), pin(first)])
      await pin(first, { x: 0 })
      for (const place of [{ page: 3 }, { page: 0 }, { x: 1.01 }, { y: -0.01 }, { y: NaN }]) {
        await refused(pin(first, place), 'invalid-input')
      }
      await refused(pin(first, {}, student), 'forbidden')

      for (const text of 'abcde') await answer(student, text)
      const newest = await handInPages([2, 1])
      await mark(student.id, { answerId: newest })
      expect(await feedback()).toMatchObject({
        markedAnswer: { id: newest },
        commentedAnswers: [{ id: first, pages: [{ page: 1 }, { page: 2 }] }],
        comments: [
          { submissionId: first, pin: PIN, line: null, editable: false, removable: false },
          { submissionId: first, pin: { ...PIN, x: 0 } },
        ],
      })
      expect((await desk()).answers.at(-1)!.id).toBe(first)
    })

    it('holds pins back with the rest of the feedback, in the export too', async () => {
      const { ctx, student, handInPages, pin, feedback } = await setUp({
        holdFeedback: true,
        closesAt: '2999-01-01T00:00',
      })
      const exported = async () => JSON.stringify(await exportPerson(ctx, student, { userId: student.id }))
      await pin(await handInPages())
      expect(await feedback()).toMatchObject({ comments: [], commentedAnswers: [], unreadStamp: null })
      expect(await exported()).not.toContain('A gap.')
      world.setTime('2999-01-02T00:00Z')
      expect((await feedback()).comments).toHaveLength(1)
      expect(await exported()).toContain('A gap.')
    })

    it('lets only its author reword a comment, not from a stale tab, and tells the student', async () => {
      const { ctx, course, ref, teacher, student, enrol, handInPages, pin, feedback } = await setUp()
      const assistant = await enrol('assistant')
      await pin(await handInPages(), {}, assistant)
      const { comments, unreadStamp } = await feedback()
      await markRead(ctx, student, { ...ref, stamp: unreadStamp! })
      const { id } = comments[0]
      const reword = (body, by = assistant) => editComment(ctx, by, { course, id, body, saved: { body: 'A gap.' } })
      await refused(reword('Mine now.', teacher), 'not-found')
      await refused(reword(' '), 'invalid-input')
      await reword('A gap.')
      expect(await listUnread(ctx, student)).toEqual([])
      await reword('A small gap.')
      await reword('A small gap.')
      await refused(reword('A large gap.'), 'changed-meanwhile')
      expect((await feedback()).comments).toMatchObject([{ body: 'A small gap.', pin: PIN }])
      expect(await listUnread(ctx, student)).toHaveLength(1)
      await removeComment(ctx, teacher, { course, id })
      await refused(reword('Gone.'), 'not-found')
      expect((await feedback()).commentedAnswers).toEqual([])
    })

    it('shares saved remarks among an item’s markers, within limits, and copies them to a new term', async () => {
      const { ctx, course, ref, teacher, student, enrol, desk } = await setUp()
      const assistant = await enrol('assistant')
      const keep = (remark, by = teacher) => saveRemark(ctx, by, { ...ref, remark })
      await Promise.all([keep('No base case.'), keep(' No base case.\n', assistant)])
      await keep('Well done.', assistant)
      await refused(keep('Full marks!', student), 'forbidden')
      await refused(keep('x'.repeat(2001)), 'invalid-input')
      const { remarks } = await desk()
      expect(remarks.map(({ body }) => body)).toEqual(['No base case.', 'Well done.'])

      const { slug } = await copyCourse(ctx, teacher, { course, slug: randomUUID(), title: 'Next term', days: 0 })
      await removeRemark(ctx, teacher, { ...ref, course: slug, id: remarks[1].id })
      await removeRemark(ctx, assistant, { ...ref, id: remarks[0].id })
      await removeRemark(ctx, teacher, { ...ref, id: remarks[0].id })
      expect((await desk()).remarks).toEqual([remarks[1]])
      expect(await ctx.db.savedRemark.count({ where: { item: { assignment: { course: { slug } } } } })).toBe(2)

      const { itemId } = await ctx.db.savedRemark.findUniqueOrThrow({ where: { id: remarks[1].id } })
      await ctx.db.savedRemark.createMany({
        data: Array.from({ length: MAX_REMARKS - 2 }, (_, index) => ({ itemId, body: `${index}` })),
      })
      const last = await Promise.allSettled([keep('One more.'), keep('And another.', assistant)])
      expect(last.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected'])
    })

    it('sends the pages for marking no name, address or id while names are hidden', async () => {
      const { ctx, course, courseId, ref, teacher, enrol, answer, mark, desk, queue } = await setUp({ hideNames: true })
      const { id: sectionId } = await ctx.db.section.create({ data: { courseId, name: 'Tuesday lab' } })
      const students = []
      for (const letter of 'ABCDEFGH')
        students.push(await enrol('student', { name: `Sample ${letter}` }, { sectionId }))
      for (const student of students) await answer(student)
      await requestRegrade(ctx, students[0], { ...ref, message: 'Look again.' })

      const listed = await queue()
      const waiting = listed.rows.slice(0, students.length).map(({ student }) => student)
      const labels = waiting.map(({ name }) => name)
      expect(labels).toEqual([...new Set(labels)].sort())
      const inbox = await listRequests(ctx, teacher, { course })
      const standIn = inbox.requests[0].student
      expect(standIn.name).toMatch(/^#[2-9A-Z]{6}$/)
      expect((await queue(standIn.name.toLowerCase())).rows).toMatchObject([{ student: standIn }])
      for (const search of ['Sample', 'example.test', 'Tuesday']) expect((await queue(search)).rows).toEqual([])
      expect(listed.first).toBe(waiting[0].id)
      expect(await desk(waiting[1].id)).toMatchObject({
        next: waiting[2].id,
        neighbours: { before: waiting[0].id, after: waiting[2].id },
      })

      await mark(standIn.id)
      expect((await getFeedback(ctx, students[0], ref)).score.points).toBe(7)
      const override = { ...ref, userId: standIn.id, reason: 'Spare' }
      await overrideFromForm(ctx, teacher, { ...override, points: 9 })
      const preview = await previewOf(overrideFromForm(ctx, teacher, { ...override, points: null }))
      expect(preview!.effects).toMatchObject([{ student: standIn }])
      const feedback = await getFeedback(ctx, teacher, { ...ref, userId: standIn.id })
      const sent = JSON.stringify([
        listed,
        inbox,
        preview,
        feedback,
        await desk(standIn.id),
        await desk(students[0].id),
      ])
      for (const secret of ['Sample ', 'Tuesday', '@', ...students.map(({ id }) => id)])
        expect(sent).not.toContain(secret)

      const other = { ...ref, assignment: 'week2' }
      await createAssignment(ctx, teacher, {
        course,
        slug: 'week2',
        title: 'Week 2',
        exercises: [PROOF],
        hideNames: true,
      })
      expect((await getMarking(ctx, teacher, { ...other, userId: students[0].id })).student.name).not.toBe(standIn.name)
      await refused(getMarking(ctx, teacher, { ...other, userId: standIn.id }), 'not-found')
      await refused(getFeedback(ctx, students[1], { ...ref, userId: standIn.id }), 'not-found')
      await updateAssignment(ctx, teacher, { ...ref, hideNames: false })
      expect((await desk(standIn.id)).student).toEqual({ id: students[0].id, name: 'Sample A' })
    })

    it('has everyone wait for marks on paper once it is due, or once marking has begun', async () => {
      const { student, enrol, mark, queue } = await setUp({
        exercises: [{ ...PROOF, question: '' }],
        dueAt: '2999-01-01T00:00',
      })
      await enrol('student', { name: 'Zed Sample' })
      expect(await queue()).toMatchObject({ waiting: 0, first: student.id })
      world.setTime('2999-01-02T00:00Z')
      expect(await queue()).toMatchObject({ waiting: 2 })
      world.setTime('2998-01-01T00:00Z')
      await mark(student.id)
      expect(await queue()).toMatchObject({ waiting: 1, marked: 1 })
    })
  },
  ['postgresql'],
)
