import { expect, it, onTestFinished, vi } from 'vitest'
import { needsOfSubmission } from '../../server/coursework/grading/needs-of-submission'
import { storeBuiltInPacks } from '../../server/coursework/packs/store-built-in-packs'
import { startWorker } from '../../server/operations/worker/worker'
import { onEachDatabase } from '../support/context'
import { makeCourse, RIGHT } from '../support/course'
import { checker, manifest, tinyPack } from '../support/tiny-pack'

onEachDatabase((world) => {
  it('grades a light submission while heavy ones that came first keep their places', async () => {
    const { ctx, database } = world
    const pack = await tinyPack({
      'pack.json': manifest('double', 'large'),
      'large/exercise.ts': checker({ fields: 'memory: 256' }),
      'large/statement.en.md': 'Return $2n$.\n',
    })
    await storeBuiltInPacks(ctx, [pack])
    const { enrol, submit } = await makeCourse(ctx, { exercises: [{ id: 'tiny/double' }, { id: 'tiny/large' }] })
    const heavy = []
    for (const n of [0, 1, 2, 3]) {
      heavy.push(await submit(await enrol('student'), `${RIGHT} // ${n}`, { exercise: 'tiny/large' }))
    }
    const light = await submit(await enrol('student'), RIGHT, { exercise: 'tiny/double' })

    const places = async () =>
      (
        await database.pool.query(
          'select key, priority, run_at from graphile_worker.jobs where key = any($1) order by key',
          [heavy],
        )
      ).rows
    const placesBefore = await places()

    const begun: number[] = []
    let release
    const released = new Promise((resolve) => (release = resolve))
    async function grade(request) {
      if (request.exercise === 'tiny/large') {
        begun.push(Number(request.source.at(-1)))
        await released
      }
      return ctx.grader.grade(request)
    }
    const stop = await startWorker(ctx, database, { ...ctx.grader, grade }, 2)
    onTestFinished(() => (release(), stop()))
    const rows = (ids) => ctx.db.submission.findMany({ where: { id: { in: ids } } })
    const graded = (ids) =>
      vi.waitUntil(async () => (await rows(ids)).every(({ status }) => status === 'done'), { timeout: 60_000 })

    await graded([light])
    await vi.waitUntil(() => begun.length > 0, { timeout: 60_000 })
    expect((await rows(heavy)).map(({ status }) => status).sort()).toEqual(['queued', 'queued', 'queued', 'running'])
    expect(placesBefore).toHaveLength(4)
    expect(await places()).toEqual(placesBefore)
    release()
    await graded(heavy)
    expect(begun.sort()).toEqual([0, 1, 2, 3])
    expect(await rows(heavy)).toMatchObject(heavy.map(() => ({ verdict: 'accepted', tries: 1 })))
  })

  it('counts a submission that has to be compiled as heavy', async () => {
    const { ctx } = world
    await storeBuiltInPacks(ctx, [await tinyPack()])
    const { enrol, submit } = await makeCourse(ctx, { exercises: [{ id: 'tiny/double' }] })
    const id = await submit(await enrol('student'), RIGHT, { exercise: 'tiny/double' })
    expect(await needsOfSubmission(ctx, id)).toMatchObject({ isHeavy: false })
    await ctx.db.submission.update({ where: { id }, data: { language: 'cpp' } })
    expect(await needsOfSubmission(ctx, id)).toMatchObject({ isHeavy: true })
  })
})
