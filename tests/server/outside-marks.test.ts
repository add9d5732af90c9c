import { parse } from 'csv-parse/sync'
import { expect, it } from 'vitest'
import { compareScores } from '../../server/campus/lti/compare-scores'
import { withItems } from '../../server/coursework/assignments/find-assignment'
import { handInAnswer } from '../../server/coursework/submissions/answers'
import { makeTeam } from '../../server/coursework/teams/assign-teams'
import { regroup } from '../../server/coursework/teams/regroup'
import { seedOf } from '../../server/coursework/work/lock-work'
import { importMarks, type MarksImport } from '../../server/grades/outside-marks/import-marks'
import { setMarks } from '../../server/grades/outside-marks/set-marks'
import { getGrades } from '../../server/grades/overview/get-grades'
import { getMarking } from '../../server/grades/review/get-marking'
import { saveReview } from '../../server/grades/review/save-review'
import { setOverride } from '../../server/grades/review/set-override'
import { exportGradebook } from '../../server/grades/scores/export-gradebook'
import type { Actor } from '../../server/people/access'
import { onEachDatabase } from '../support/context'
import { makeCourse, refused, RIGHT } from '../support/course'

const rubric = [
  { id: 'a', title: 'Q1', points: 10 },
  { id: 'b', title: 'Q2', points: 20 },
]
const exercise = 'written/exam'
const PAST = '2020-01-01T12:00'

onEachDatabase(
  (world) => {
    async function makeExam(fields = {}) {
      const { ctx } = world
      const exercises = [{ id: exercise, kind: 'written', title: 'Midterm', rubric }]
      const made = await makeCourse(ctx, { exercises, dueAt: PAST, ...fields })
      const ref = { course: made.course, assignment: 'week1' }
      const [ada, bob] = [
        await made.enrol('student', { name: 'Ada Nowak' }),
        await made.enrol('student', { name: 'Bob Lee' }),
      ]
      const preview = (text: string, more: Partial<MarksImport> = {}, actor = made.teacher) =>
        importMarks(ctx, actor, { ...ref, file: new Blob([text]), ...more })
      const apply = async (text: string, more: Partial<MarksImport> = {}, actor = made.teacher) =>
        preview(text, { ...more, confirm: (await preview(text, more, actor)).fingerprint }, actor)
      const gradeOf = async (student: Actor) => (await getGrades(ctx, student, ref)).assignments[0]
      const pointsOf = (...students: Actor[]) =>
        Promise.all(students.map(async (one) => (await gradeOf(one)).score.points))
      const stored = () =>
        ctx.db.assignment.findFirstOrThrow({ where: { courseId: made.courseId }, include: withItems })
      return { ...made, ref, ada, bob, preview, apply, gradeOf, pointsOf, stored }
    }

    it('imports what it showed, once, and takes no empty cell for a zero', async () => {
      const { ctx } = world
      const { ref, teacher, courseId, ada, bob, student, preview, apply, gradeOf, pointsOf, stored } = await makeExam({
        closesAt: PAST,
      })
      const file = 'Name;Q1;Q2\nAda Nowak;7,5;18\nBob Lee;4;\nTest User;absent;'
      expect(await preview(file)).toMatchObject({
        changes: [{ name: 'Ada Nowak', unmarked: 0, score: { after: { points: 25.5 } } }, { unmarked: 1 }],
        without: [{ id: student.id, why: 'absent' }],
      })
      expect(await ctx.db.work.count({ where: { item: { assignment: { courseId } } } })).toBe(0)

      expect((await apply(file)).applied).toBe(true)
      const standings = await Promise.all([ada, bob, student].map(async (one) => (await gradeOf(one)).standingSoFar))
      expect(standings).toEqual(['counted', 'unmarked', 'unmarked'])
      const exported = await exportGradebook(ctx, teacher, ref)
      expect(parse(exported, { columns: true })).toMatchObject([{ week1: '25.5' }, { week1: '4' }, { week1: '' }])
      const course = await ctx.db.course.findUniqueOrThrow({ where: { id: courseId } })
      const linked = [ada, bob, student].map(({ id, name }) => ({ userId: id, name, subject: id }))
      expect(await compareScores(ctx, course, await stored(), linked)).toMatchObject([
        { state: 'waiting', score: { scoreGiven: 25.5, gradingProgress: 'FullyGraded' } },
        { state: 'nothing' },
        { state: 'nothing' },
      ])

      const entries = () => ctx.db.auditEntry.findMany({ where: { courseId }, orderBy: { sequence: 'asc' } })
      const log = await entries()
      expect(log.filter(({ action }) => action === 'marks.imported')).toHaveLength(2)
      expect(await apply(file)).toMatchObject({ changes: [], unchanged: 2 })
      expect(await entries()).toEqual(log)

      const second = await apply('Name,Q1,Q2\nAda Nowak,,17\nBob Lee,,10')
      expect(second.changes.map(({ marks }) => marks)).toMatchObject([[{ before: 18, after: 17 }], [{ before: null }]])
      expect(await pointsOf(ada, bob)).toEqual([24.5, 14])
    })

    it('applies nothing from a stale preview', async () => {
      const { ref, teacher, ada, preview, pointsOf } = await makeExam()
      const file = 'Name,Q1,Q2\nAda Nowak,1,2'
      const { fingerprint } = await preview(file)
      expect((await preview(`${file}\nBob Lee,1,1`, { confirm: fingerprint })).applied).toBe(false)
      const marks = rubric.map(({ id }) => ({ id, points: 5 }))
      await saveReview(world.ctx, teacher, { ...ref, exercise, userId: ada.id, marks, revision: 0 })
      expect(await preview(file, { confirm: fingerprint })).toMatchObject({
        applied: false,
        changes: [{ marks: [{ before: 5 }, {}] }],
      })
      expect(await pointsOf(ada)).toEqual([10])
    })

    it('leaves out rows that disagree about one work, and asks who is meant', async () => {
      const { ctx } = world
      const { ada, bob, student, apply, pointsOf, stored } = await makeExam()
      const twice = await apply('Name,Q1,Q2\nAda Nowak,1,2\nAda Nowak,1,3\nB. Lee,4,4')
      expect(twice).toMatchObject({
        changes: [],
        problems: [
          { row: 2, code: 'conflict', value: '3' },
          { row: 3, code: 'conflict', value: '2' },
        ],
        doubts: [{ row: 4, candidates: [{ id: bob.id }], chosen: null }],
      })

      await ctx.db.assignment.update({ where: { id: (await stored()).id }, data: { teamSize: 2 } })
      await ctx.transaction(async () => regroup(ctx, await stored(), { teams: [[ada.id, bob.id]] }))
      const disputed = await apply('Name,Q1,Q2\nAda Nowak,1,2\nBob Lee,1,3\nTest User,5,5')
      expect(disputed.problems.map(({ code }) => code)).toEqual(['conflict', 'conflict'])
      const shared = await apply('Name,Q1,Q2\nB. Lee,4,4', { students: { 2: bob.id } })
      expect(shared.changes.map(({ listedAs }) => listedAs)).toEqual([null, 'B. Lee'])
      expect(await pointsOf(ada, bob, student)).toEqual([8, 8, 10])
    })

    it('keeps an item’s total as an override, and never splits it among the criteria', async () => {
      const { ada, apply, gradeOf } = await makeExam()
      await apply('Name,Midterm\nAda Nowak,80%')
      expect((await gradeOf(ada)).exercises[0].score).toMatchObject({ points: 24, manual: { points: null } })
      expect((await apply('Name,Score\nAda Nowak,24')).changes).toEqual([])
      expect((await apply('Name,Q1,Q2\nAda Nowak,1,1')).changes).toMatchObject([{ overridden: true }])
    })

    it('says that it takes no late penalty, and takes none once a marker has corrected a mark', async () => {
      const exercises = [{ id: 'practice/double', points: 10, rubric }]
      const made = await makeExam({ exercises, latePenaltyPercent: 50, dueAt: '2030-01-01T12:00' })
      const { ref, teacher, ada, apply, pointsOf, submitAndGrade } = made
      world.setTime('2030-01-01T20:00:00Z')
      const seenId = await submitAndGrade(ada, RIGHT)
      const { changes } = await apply('Name,Q1,Q2\nAda Nowak,10,10\nBob Lee,1,1')
      expect(changes.map(({ liftsPenalty }) => liftsPenalty)).toEqual([true, false])
      expect(await pointsOf(ada)).toEqual([25])
      const marks = rubric.map(({ id }) => ({ id, points: 9 }))
      await saveReview(world.ctx, teacher, {
        ...ref,
        exercise: 'practice/double',
        userId: ada.id,
        marks,
        seenId,
        revision: 1,
      })
      expect(await pointsOf(ada)).toEqual([23])
    })

    it('marks a team’s work on the team’s seed, and says who gets marks only through the team', async () => {
      const { ctx } = world
      const { ref, teacher, ada, bob, student, apply, pointsOf, stored } = await makeExam({ teamSize: 2 })
      await makeTeam(ctx, teacher, { ...ref, members: [ada.id, bob.id] })
      const [item] = (await stored()).items
      const seeds = () => Promise.all([ada, bob, student].map(({ id }) => seedOf(ctx, item, id)))
      const before = await seeds()
      const { changes } = await apply('Name,Q1,Q2\nAda Nowak,absent,\nBob Lee,4,5\nTest User,1,1')
      expect(changes.map(({ listedAs }) => listedAs)).toEqual([null, 'Bob Lee', 'Test User'])
      expect(await pointsOf(ada, bob, student)).toEqual([9, 9, 2])
      expect(await seeds()).toEqual(before)

      await setOverride(ctx, teacher, { ...ref, exercise, userId: ada.id, points: 3, reason: 'Did little' })
      const totals = await apply('Name,Midterm\nBob Lee,20')
      expect(totals.changes.map(({ marks }) => marks[0].before)).toEqual([3, null])
      expect(await pointsOf(ada, bob, student)).toEqual([20, 20, 2])
    })

    it('leaves a newer answer in the queue while marks for the earlier one stay, and keeps the remark', async () => {
      const { ctx } = world
      const exercises = [{ id: exercise, kind: 'written', title: 'Proof', question: 'Why?', rubric }]
      const { ref, teacher, ada, apply } = await makeExam({ exercises })
      const work = { ...ref, exercise, userId: ada.id }
      const { id: answerId } = await handInAnswer(ctx, ada, { ...ref, exercise, text: 'Because.' })
      const marks = rubric.map(({ id }) => ({ id, points: 5 }))
      await saveReview(ctx, teacher, { ...work, marks, answerId, remark: 'Short', revision: 0 })
      await handInAnswer(ctx, ada, { ...ref, exercise, text: 'By induction.' })
      await apply('Name,Q1,Q2\nAda Nowak,6,')
      expect((await getMarking(ctx, teacher, work)).state).toBe('changed')
      await apply('Name,Q1,Q2\nAda Nowak,7,7')
      expect((await getMarking(ctx, teacher, work)).state).toBe('marked')
      expect(await saveReview(ctx, teacher, { ...work, marks, answerId, revision: 2 })).toMatchObject({
        saved: false,
        theirs: { remark: 'Short', revision: 3 },
      })
    })

    it('keeps an assistant within their sections', async () => {
      const { ctx } = world
      const { ref, courseId, enrol, ada, bob, apply, pointsOf } = await makeExam()
      const { id: sectionId } = await ctx.db.section.create({ data: { courseId, name: 'A' } })
      const own = await enrol('student', { name: 'Cy Own' }, { sectionId })
      const namesake = await enrol('student', { name: 'Bob Lee' }, { sectionId })
      const assistant = await enrol(
        'assistant',
        {},
        { limitedToSections: true, assistedSections: { create: { sectionId } } },
      )
      const done = await apply(
        'Name,Q1,Q2\nCy Own,1,1\nAda Nowak,2,2\nBob Lee,3,3',
        { students: { 3: ada.id, 4: bob.id } },
        assistant,
      )
      expect(done).toMatchObject({
        problems: [{ row: 3, code: 'not-yours' }],
        doubts: [{ candidates: [{ id: namesake.id }] }],
      })
      expect(JSON.stringify(done)).not.toMatch(new RegExp(`${ada.id}|${bob.id}`))
      expect(await pointsOf(own, ada, bob, namesake)).toEqual([2, 0, 0, 0])
      await refused(
        setMarks(ctx, assistant, { ...ref, marks: [{ userId: ada.id, exercise, points: { a: 1 } }] }),
        'invalid-input',
      )
    })

    it('lets a script set all its marks or none', async () => {
      const { ref, teacher, ada, bob, pointsOf, preview } = await makeExam()
      const first = { email: ada.email!, exercise, points: { a: 7.5, b: 18 } }
      const set = (marks: object[], dryRun = false) =>
        setMarks(world.ctx, teacher, { ...ref, marks: marks as [], dryRun })
      expect(await set([first], true)).toMatchObject({ changed: 2, effects: [{ total: { after: { points: 25.5 } } }] })
      for (const points of [{ a: 11 }, { a: -1 }, { a: 1.234 }, { c: 1 }]) {
        await refused(set([first, { userId: bob.id, exercise, points }]), 'invalid-input')
      }
      await refused(set([first, { ...first, points: { a: 1 } }]), 'invalid-input')
      expect(await pointsOf(ada)).toEqual([0])
      expect([(await set([first])).changed, (await set([first])).changed]).toEqual([2, 0])
      await refused(preview('%PDF-1.7'), 'marks-unreadable')
    })
  },
  ['postgresql'],
)
