// Calls the pages' own actions at random, and judges them by the gradebook, which knows nothing of previews.
import { expect, it, vi } from 'vitest'
import * as extensions from '../../app/courses/[course]/assignments/[assignment]/extensions/actions'
import * as assignments from '../../app/courses/[course]/assignments/actions'
import * as people from '../../app/courses/[course]/people/actions'
import * as settings from '../../app/courses/[course]/settings/actions'
import * as review from '../../app/review/actions'
import { shareContext } from '../../server/base/context'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { listExceptions } from '../../server/coursework/assignments/list-exceptions'
import { startExam } from '../../server/coursework/assignments/start-exam'
import { handInAnswer } from '../../server/coursework/submissions/answers'
import { courseValues } from '../../server/grades/edits/course-edits'
import { saveReview } from '../../server/grades/review/save-review'
import { setOverride } from '../../server/grades/review/set-override'
import { getGradebook } from '../../server/grades/scores/get-gradebook'
import { getCourse } from '../../server/people/courses/get-course'
import { importRoster } from '../../server/people/rosters/import-roster'
import { onEachDatabase } from '../support/context'
import { makeCourse, PARTLY_RIGHT, RIGHT } from '../support/course'
import { openForm } from '../support/staff-edits'

const session = vi.hoisted(() => ({ actor: undefined as unknown }))
vi.mock('next/cache', () => ({ refresh() {}, revalidatePath() {} }))
vi.mock('next/navigation', () => ({ redirect() {}, unstable_rethrow() {} }))
vi.mock('../../app/_lib/session', () => ({ currentActor: async () => session.actor, getLocale: async () => 'en' }))
vi.mock('../../app/_lib/i18n', () => ({
  getTranslations: async () => Object.assign((key) => key, { has: () => true }),
}))
vi.mock('../../ui/preview/change-preview', () => ({ renderPreview: async (preview) => preview }))

const SEED = 13
const STEPS = 130
const [DOUBLE, NEGATE] = ['practice/double', 'practice/negate']
const SLUGS = ['week1', 'week2', 'exam']
const rubric = [
  { id: 'base', title: 'Base', points: 2 },
  { id: 'step', title: 'Step', points: 4 },
]

onEachDatabase((world) => {
  async function courseWithWork() {
    const { ctx } = world
    const terms = { dueAt: '2031-03-07T12:00', closesAt: '2031-03-20T12:00', latePenaltyPercent: 10, attemptLimit: 9 }
    const exercises = [
      { id: DOUBLE, points: 10, question: 'Why?', rubric },
      { id: NEGATE, points: 5 },
    ]
    const made = await makeCourse(ctx, { ...terms, exercises })
    const { course, courseId, teacher } = made
    await createAssignment(ctx, teacher, { course, slug: 'week2', title: 'Week 2', ...terms, exercises })
    await createAssignment(ctx, teacher, {
      course,
      slug: 'exam',
      title: 'Exam',
      ...terms,
      exercises,
      timeLimitMinutes: 9000,
    })
    const { id: sectionId } = await ctx.db.section.create({ data: { courseId, name: 'Evening' } })
    const students = [made.student, await made.enrol('student', {}, { sectionId }), await made.enrol('student')]
    for (const [index, student] of students.entries()) {
      for (const assignment of SLUGS.slice(0, 3 - Math.floor(index / 2))) {
        const ref = { course, assignment, exercise: DOUBLE }
        world.setTime(`2031-03-0${6 + index}T20:00:00Z`)
        await startExam(ctx, student, ref)
        await made.submitAndGrade(student, RIGHT, { assignment })
        const answer = await handInAnswer(ctx, student, { ...ref, text: 'Because.' })
        world.setTime(`2031-03-09T16:30:00Z`)
        await made.submitAndGrade(student, PARTLY_RIGHT, { assignment })
        const marks = [
          { id: 'base', points: index },
          { id: 'step', points: 3 },
        ]
        await saveReview(ctx, teacher, { ...ref, userId: student.id, marks, answerId: answer.id, revision: 0 })
        await setOverride(ctx, teacher, {
          ...ref,
          exercise: NEGATE,
          userId: student.id,
          points: 1 + index,
          reason: 'Oral',
        })
      }
    }
    world.setTime('2031-03-16T12:00:00Z')
    return { ...made, students, sectionId }
  }

  it('moves no score without a preview that said so, and an audit entry', { timeout: 180_000 }, async () => {
    const { ctx } = world
    shareContext(ctx)
    const { course, courseId, teacher, students, sectionId, enrol } = await courseWithWork()
    session.actor = teacher
    let state = SEED
    const pick = <T>(...choices: T[]): T => choices[(state = (state * 48271) % 2147483647) % choices.length]
    const day = (...days: number[]) => `2031-03-${String(pick(...days)).padStart(2, '0')}T12:00`
    const place = () => ({ course, assignment: pick(...SLUGS) })
    const userId = () => pick(...students).id

    let created = 0
    /** An assignment that nobody has worked on. */
    async function untouched() {
      const old = await ctx.db.assignment.findFirst({
        where: { courseId, slug: { notIn: SLUGS } },
        orderBy: { slug: 'asc' },
      })
      const slug = old?.slug ?? `extra${++created}`
      if (!old) await createAssignment(ctx, teacher, { course, slug, title: slug, exercises: [{ id: NEGATE }] })
      return { course, assignment: slug }
    }

    const onAssignment = (change) => async () => {
      const form = await openForm(ctx, teacher, place())
      return [assignments.editAssignment, { ...form, ...change(form), keepPoints: pick(false, false, true) }]
    }
    const onExercise = (change) =>
      onAssignment(({ exercises: [first, ...rest] }) => ({ exercises: [{ ...first, ...change() }, ...rest] }))
    const onCourse = (change) => async () => {
      const saved = courseValues(await getCourse(ctx, teacher, { course }))
      return [settings.editCourse, { course, ...saved, ...change(), saved }]
    }
    const edits = {
      weight: onExercise(() => ({ points: pick(0, 3, 7.5, 40) })),
      rubric: onExercise(() => ({ rubric: pick(rubric, [rubric[0]], [rubric[0], { ...rubric[1], points: 7 }]) })),
      question: onExercise(() => pick({ question: '', rubric: [] }, { question: 'How?', rubric })),
      exercises: onAssignment(() => ({
        exercises: pick([DOUBLE], [NEGATE], [NEGATE, DOUBLE], [DOUBLE, NEGATE]).map((id) => ({ id })),
      })),
      dates: onAssignment(() => ({ opensAt: null, dueAt: day(5, 7, 8, 12) })),
      opening: onAssignment(() => pick({ opensAt: day(18), dueAt: day(19) }, { opensAt: null, dueAt: day(7) })),
      penalty: onAssignment(() => ({ latePenaltyPercent: pick(0, 10, 35) })),
      scoring: onAssignment(({ scoring }) => ({ scoring: scoring === 'best' ? 'last' : 'best' })),
      timeLimit: onAssignment(() => ({ timeLimitMinutes: pick(null, 60) })),
      published: onAssignment(() => ({ published: pick(true, true, false), droppable: pick(true, false) })),
      dropLowest: onCourse(() => ({ dropLowest: pick(0, 1, 2) })),
      timeZone: onCourse(() => ({ timeZone: pick('UTC', 'America/New_York', 'Asia/Tokyo') })),
      extension: async () => {
        const times = { opensAt: pick(null, null, day(25)), dueAt: day(26, 28) }
        return [
          extensions.grantExtension,
          { ...place(), holder: pick(userId(), 'section:Evening'), ...times, reason: '' },
        ]
      },
      withdrawal: async () => {
        const ref = place()
        const [first] = (await listExceptions(ctx, teacher, ref)).extensions
        return [extensions.withdrawExtension, { ...ref, id: first?.id ?? '' }]
      },
      excusal: async () => [extensions.excuse, { ...place(), userId: userId(), excused: pick(true, false) }],
      reopening: async () => [extensions.reopen, { course, assignment: 'exam', userId: userId(), minutes: 30 }],
      override: async () => {
        const where = { userId: userId(), item: { assignment: { courseId } } }
        const old = await ctx.db.override.findFirst({
          where,
          include: { item: { include: { assignment: true } } },
          orderBy: { itemId: 'asc' },
        })
        const ref = { course, assignment: old?.item.assignment.slug ?? 'week1', exercise: NEGATE, userId: where.userId }
        return [review.override, { ...ref, points: null, reason: 'Undone', replaces: old?.points }]
      },
      section: async () => [
        people.editMember,
        { course, userId: userId(), role: 'student', sectionId: pick(sectionId, '') },
      ],
      dropping: async () => [people.setDropped, { course, userId: userId(), dropped: pick(true, false, false) }],
      creating: async () => {
        const form = await openForm(ctx, teacher, { course, assignment: 'week2' })
        const slug = `extra${++created}`
        return [assignments.addAssignment, { ...form, slug, opensAt: null, published: pick(true, true, false) }]
      },
      untouched: async () => {
        const form = await openForm(ctx, teacher, await untouched())
        const exercises = [{ id: NEGATE, points: pick(2, 9, 30) }]
        const opening = { opensAt: pick(null, null, day(18)), dueAt: day(19) }
        return [assignments.editAssignment, { ...form, ...opening, exercises, published: pick(true, true, false) }]
      },
      deleting: async () => [assignments.removeAssignment, await untouched()],
      importing: async () => {
        const absent = pick(...students)
        const rows = students
          .filter((one) => one !== absent)
          .map(({ email }) => `Pupil,${email},${pick('Evening', 'Day')}`)
        const input = {
          course,
          file: new Blob([['Name,E-mail,Section', ...rows].join('\n')]),
          dropMissing: pick(true, false),
        }
        return [people.uploadRoster, { ...input, confirm: (await importRoster(ctx, teacher, input)).fingerprint }]
      },
      merging: async () => {
        const double = await enrol('student')
        const ref = { course, assignment: 'week1', userId: double.id, reason: 'Oral' }
        const [{ id: exercise, points }] = (await openForm(ctx, teacher, ref)).exercises
        await setOverride(ctx, teacher, { ...ref, exercise, points })
        const keptId = userId()
        return [people.mergeMembers, { course, keptId, first: keptId, second: double.id }]
      },
    }

    /** By student and assignment. The course's total stands under `total`. */
    async function scores() {
      const book = await getGradebook(ctx, teacher, { course })
      const all = new Map()
      for (const { student, cells, total } of book.rows) {
        cells.forEach(({ postable, awaitsPaper, ...cell }, column) =>
          all.set(`${student.id} ${book.assignments[column].slug}`, cell),
        )
        all.set(`${student.id} total`, total)
      }
      return all
    }
    const workRows = async () => [await ctx.db.submission.count(), await ctx.db.review.count()]
    const work = await workRows()

    const moving = new Set()
    for (let step = 0; step < STEPS; step++) {
      const kind = pick(...Object.keys(edits))
      const label = `step ${step}, ${kind}`
      const [action, input] = await edits[kind]()
      const before = await scores()
      const { _max } = await ctx.db.auditEntry.aggregate({ _max: { sequence: true } })
      const { preview, code } = await action(input)
      expect(code, label).not.toBe('internal')
      if (preview) {
        expect(await scores(), `${label}, unconfirmed`).toEqual(before)
        expect(await action({ ...input, confirmed: preview.token }), label).toMatchObject({ ok: true })
      }

      const after = await scores()
      const entries = await ctx.db.auditEntry.findMany({ where: { courseId, sequence: { gt: _max.sequence! } } })
      const { effects = [], alike = [] } = preview?.content ?? {}
      // A merge lists the account that goes under the one that stays, so a key can have two lines.
      const shown: [string, unknown[]][] = effects.flatMap(({ student, assignments, total }) => [
        ...assignments.map((one) => [`${student.id} ${one.slug}`, [one.before, one.after]]),
        ...(total ? [[`${student.id} total`, [total.before, total.after]]] : []),
      ])
      const audited = entries
        .filter(({ action }) => action.endsWith('.moved'))
        .map(({ subjectId, detailsJson }) => {
          const { assignment = 'total', points, maxPoints } = JSON.parse(detailsJson)
          return subjectId ? [`${subjectId} ${assignment}`, points] : ['alike', maxPoints]
        })
      const heir = (key) => (kind === 'merging' ? key.replace(input.second, input.keptId) : key)
      const moves = [...new Set([...before.keys(), ...after.keys()])].map((key) => [
        heir(key),
        [before.get(key) ?? null, after.get(heir(key)) ?? null],
      ])
      for (const line of shown) expect(moves, label).toContainEqual(line)
      for (const [key, [old, now]] of moves) {
        if (JSON.stringify(old) === JSON.stringify(now)) continue
        // Noughts are nobody's scores where there is no work: in a cell that comes or goes, a new assignment, or a total.
        const withoutWork = !old || !now || / (total|extra\d+)$/.test(key)
        if (withoutWork && !old?.points && !now?.points) continue
        moving.add(kind)
        const maximums = { before: old?.maxPoints, after: now?.maxPoints }
        const listed = shown.some(([other]) => other === key)
        if (!listed && key.endsWith('total') && old?.points === now?.points) {
          expect(alike, label).toContainEqual(expect.objectContaining(maximums))
          expect(audited, label).toContainEqual(['alike', [maximums.before, maximums.after]])
        } else {
          expect(shown, label).toContainEqual([key, [old, now]])
          expect(audited, label).toContainEqual([key, [old?.points ?? null, now?.points ?? null]])
        }
      }
    }
    expect(await workRows()).toEqual(work)
    expect([...moving]).toEqual(expect.arrayContaining(['creating', 'untouched', 'deleting', 'importing', 'merging']))
    expect(moving.size).toBeGreaterThanOrEqual(12)
  })
})
