import { expect, it, vi } from 'vitest'
import type { Grader } from '../../grader'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { getCourseAudit } from '../../server/people/audit/list-audit'
import { givePack } from '../../server/coursework/packs/give-pack'
import { BACKGROUND_PRIORITY } from '../../server/base/queue/jobs'
import { startWorker } from '../../server/operations/worker/worker'
import { applyRegrade } from '../../server/grades/regrade/apply-regrade'
import { discardRegrade } from '../../server/grades/regrade/discard-regrade'
import { getRegrade } from '../../server/grades/regrade/get-regrade'
import { listOtherReports } from '../../server/grades/regrade/list-reports'
import { regradeSubmission } from '../../server/grades/regrade/regrade-submission'
import { startRegrade } from '../../server/grades/regrade/start-regrade'
import { listUnread } from '../../server/grades/review/unread'
import { onEachDatabase } from '../support/context'
import { makeCourse, PARTLY_RIGHT, refused, RIGHT } from '../support/course'
import { checker, tinyPack } from '../support/tiny-pack'

/** `PARTLY_RIGHT` passes a version whose one case is positive, and fails one whose case is negative. */
const version = (n: number) =>
  tinyPack({ 'double/exercise.ts': checker({ fields: `input: z.object({ n: z.int() }), cases: () => [{ n: ${n} }]` }) })

onEachDatabase((world) => {
  const sql = async (text: string) => (await world.database.pool.query(text)).rows

  async function withPack() {
    const { ctx } = world
    await ctx.db.submission.deleteMany()
    await sql('delete from graphile_worker._private_jobs')
    const made = await makeCourse(ctx)
    const { course, ref, teacher, student } = made
    const install = async (n: number) => givePack(ctx, null, { course, bundle: await version(n), origin: 'test' })
    await install(3)
    await updateAssignment(ctx, teacher, { ...ref, exercises: [{ id: 'tiny/double' }] })
    return {
      ...made,
      ctx,
      install,
      send: (source: string, by = student) => made.submitAndGrade(by, source, { exercise: 'tiny/double' }),
      start: async () => (await startRegrade(ctx, teacher, ref))!,
      work: (id: string, grade: Grader['grade'] = (request) => ctx.grader.grade(request)) =>
        regradeSubmission(ctx, { id: 'test', grader: { ...ctx.grader, grade }, stopping: false }, id),
      open: async () => (await getRegrade(ctx, teacher, ref)).open,
      apply: (id: string) => applyRegrade(ctx, teacher, { ...ref, id }),
      row: (id: string) => ctx.db.submission.findUniqueOrThrow({ where: { id }, include: { gradings: true } }),
    }
  }

  it('previews a regrade, applies it once, and keeps the old report for staff', async () => {
    const made = await withPack()
    const { ctx, course, ref, teacher, student, enrol, install, send, start, work, open, apply, row } = made
    const [loses, keeps] = [await send(PARTLY_RIGHT), await send(RIGHT, await enrol('student'))]
    expect(await start()).toBeNull()
    await install(-4)
    await refused(startRegrade(ctx, await enrol('assistant'), ref), 'forbidden')
    const [id, twin] = await Promise.all([start(), start()])
    expect(twin).toBe(id)
    const jobs = await sql(`select priority from graphile_worker.jobs where task_identifier = 'regrade'`)
    expect(jobs).toEqual(Array(2).fill({ priority: BACKGROUND_PRIORITY }))

    await Promise.all([work(loses), work(loses)])
    expect(await open()).toMatchObject({ total: 2, done: 1, changes: null })
    await refused(apply(id), 'regrade-not-ready')
    await work(keeps)
    const change = { student: { id: student.id }, before: { points: 5 }, after: { points: 0 } }
    expect((await open())?.changes).toMatchObject([change])
    expect(await row(loses)).toMatchObject({ verdict: 'accepted', points: 5 })

    await Promise.all([apply(id), apply(id)])
    const { gradings, seed, ...columns } = await row(loses)
    expect(columns).toMatchObject({ verdict: 'wrong-answer', points: 0, failedCheck: 'value' })
    expect(columns.messageKey).toContain('wrong')
    expect(gradings.map(({ reportJson }) => JSON.parse(reportJson).seed)).toEqual([seed, seed])
    const others = await listOtherReports(ctx, teacher, { course, id: loses })
    expect(others).toMatchObject([{ proposed: false, report: { verdict: 'accepted' } }])
    await refused(listOtherReports(ctx, student, { course, id: loses }), 'forbidden')
    const { entries } = await getCourseAudit(ctx, teacher, { course, person: student.id })
    expect(entries).toMatchObject([{ action: 'regrade.applied', details: { points: [5, 0] } }])
    expect(await listUnread(ctx, student)).toHaveLength(1)
    await refused(discardRegrade(ctx, teacher, { ...ref, id }), 'changed-meanwhile')
    expect(await start()).toBeNull()
  })

  it('regrades what was still being graded, and leaves alone what comes meanwhile', async () => {
    const { ctx, student, enrol, install, submit, grade, send, start, work, open, apply, row } = await withPack()
    const waiting = await submit(student, PARTLY_RIGHT, { exercise: 'tiny/double' })
    await install(-4)
    const id = await start()
    const newer = await send(RIGHT, await enrol('student'))
    await work(waiting)
    expect(await open()).toMatchObject({ total: 1, outdated: false, changes: [] })
    await grade(waiting, { ...ctx.grader, grade: (request) => apply(id).then(() => ctx.grader.grade(request)) })
    expect(await row(waiting)).toMatchObject({ status: 'done', verdict: 'wrong-answer', gradings: [{ points: 0 }] })
    expect((await row(newer)).gradings).toHaveLength(1)
  })

  it('applies nothing of a version that a second update has replaced', async () => {
    const { ctx, install, send, start, work, open, apply, row } = await withPack()
    const [done, inHand] = [await send(PARTLY_RIGHT), await send(PARTLY_RIGHT)]
    await install(-4)
    const first = await start()
    const between = await send(PARTLY_RIGHT)
    await work(done)
    let second = ''
    await work(inHand, async (request) => {
      if (!second) {
        await install(7)
        expect(await open()).toMatchObject({ outdated: true, changes: null })
        second = await start()
      }
      return ctx.grader.grade(request)
    })
    expect(await open()).toMatchObject({ id: second, total: 3, done: 1 })
    for (const id of [done, between]) await work(id)
    await refused(apply(first), 'changed-meanwhile')
    await install(8)
    await refused(apply(second), 'regrade-not-ready')
    await install(7)
    await apply(second)
    for (const id of [done, inHand, between]) {
      expect(await row(id)).toMatchObject({ verdict: 'accepted', gradings: { length: 2 } })
    }
  })

  it('never replaces a result with a platform error', async () => {
    const { install, send, start, work, open, apply, row } = await withPack()
    const submission = await send(RIGHT)
    await install(-4)
    const id = await start()
    const fail = () => work(submission, () => Promise.reject(new Error('broken')))
    expect([await fail(), await fail(), await fail()]).toEqual(['retry', 'retry', 'done'])
    expect(await open()).toMatchObject({ done: 1, failed: 1, changes: [] })
    await apply(id)
    expect(await row(submission)).toMatchObject({ verdict: 'accepted', points: 5 })
    await start()
    expect(await open()).toMatchObject({ total: 1, done: 0 })
  })

  it('leaves nothing of a discarded regrade', async () => {
    const { ctx, ref, teacher, install, send, start, work, open, apply, row } = await withPack()
    const [done, inHand] = [await send(PARTLY_RIGHT), await send(PARTLY_RIGHT)]
    await install(-4)
    const id = await start()
    const discard = () => discardRegrade(ctx, teacher, { ...ref, id })
    await work(done)
    await work(inHand, (request) => Promise.all([discard(), discard()]).then(() => ctx.grader.grade(request)))
    await refused(apply(id), 'changed-meanwhile')
    expect(await open()).toBeNull()
    for (const id of [done, inHand]) expect(await row(id)).toMatchObject({ points: 5, gradings: [{ points: 5 }] })
  })

  it('finishes a regrade whose worker died with one job, and whose other job is lost', async () => {
    const { ctx, install, send, start, open } = await withPack()
    const [held] = [await send(PARTLY_RIGHT), await send(RIGHT)]
    await install(-4)
    await start()
    await sql(`delete from graphile_worker._private_jobs where key <> 'regrade ${held}'`)
    await sql(`update graphile_worker._private_jobs set locked_by = 'dead', locked_at = now() - interval '1 min'`)
    const stop = await startWorker(ctx, world.database, ctx.grader, 1)
    await vi.waitUntil(async () => (await open())?.changes, { timeout: 40_000, interval: 200 }).finally(stop)
    expect(await open()).toMatchObject({ total: 2, done: 2, failed: 0 })
  })
})
