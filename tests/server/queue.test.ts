import { beforeEach, expect, it, vi } from 'vitest'
import type { Grader } from '../../grader'
import { getExercise } from '../../server/assignments/get-exercise'
import { migrate } from '../../server/database/migrate'
import { prepareFirstStart, welcomeLinks } from '../../server/lifecycle/first-start'
import { beat, recoverLostWork } from '../../server/queue/heartbeat'
import { startWorker } from '../../server/queue/worker'
import { deleteSampleCourse } from '../../server/sample/delete-sample-course'
import { getSubmission } from '../../server/submissions/get-submission'
import { onEachDatabase, practicePack } from '../support/context'
import { makeCourse, makeUser, RIGHT, uniqueEmail } from '../support/course'

onEachDatabase((world) => {
  const sql = async (text: string, ...values: unknown[]) => (await world.database.pool.query(text, values)).rows
  const jobs = () => sql('select key, locked_by from graphile_worker.jobs order by priority, run_at, id')
  const row = (id: string) => world.ctx.db.submission.findUniqueOrThrow({ where: { id }, include: { gradings: true } })
  const withGrade = (grade: Grader['grade']) => ({ ...world.ctx.grader, grade })

  beforeEach(async () => {
    await world.ctx.db.submission.deleteMany()
    await sql('delete from graphile_worker._private_jobs')
  })

  it('makes every query inside a transaction part of it', async () => {
    const { ctx } = world
    const { db } = ctx
    const { student, submit } = await makeCourse(ctx)
    const email = uniqueEmail()
    const failing = ctx.transaction(async () => {
      await db.user.create({ data: { name: 'Undone', email } })
      await submit(student, RIGHT)
      throw new Error('undo')
    })
    await expect(failing).rejects.toThrow('undo')
    expect([await db.user.count({ where: { email } }), await db.submission.count(), await jobs()]).toEqual([0, 0, []])
  })

  it('stores the instant that it was given, whatever the zone of the database', async () => {
    const { student, submit } = await makeCourse(world.ctx)
    world.setTime('1970-01-02T00:00Z')
    await submit(student, RIGHT)
    expect(await sql('select extract(epoch from "receivedAt")::int as at from "Submission"')).toEqual([{ at: 86_400 }])
  })

  it('stores one result for two gradings', async () => {
    const { student, submit, grade } = await makeCourse(world.ctx)
    const id = await submit(student, RIGHT)
    const overtaken = withGrade(async (request) => {
      await grade(id)
      return { ...(await world.ctx.grader.grade(request)), points: 1 }
    })
    await grade(id, overtaken)
    await grade(id)
    expect(await row(id)).toMatchObject({ status: 'done', points: 10, tries: 2, gradings: [{ points: 10 }] })
  })

  it('tries a platform error three times, and charges no attempt for it', async () => {
    const { ctx } = world
    const { ref, student, submit, grade } = await makeCourse(ctx, { attemptLimit: 1 })
    const id = await submit(student, RIGHT)
    const broken = withGrade(() => Promise.reject(new Error('no process')))
    expect([await grade(id, broken), await grade(id, broken), await grade(id, broken)]).toEqual([
      'retry',
      'retry',
      'done',
    ])
    expect((await getSubmission(ctx, student, { id })).report).toMatchObject({ verdict: 'platform-error', points: 0 })
    expect((await getExercise(ctx, student, ref)).score).toMatchObject({ attempts: 0, counted: null })
    await submit(student, RIGHT)
  })

  it('frees the job of a silent worker, but not of a live one, and replaces a job that is gone', async () => {
    const { ctx } = world
    const { student, submit } = await makeCourse(ctx)
    const [dead, alive, jobless] = [await submit(student, 'a'), await submit(student, 'b'), await submit(student, 'c')]
    for (const id of [dead, alive]) {
      await beat(ctx, id, 1)
      await sql(
        `update graphile_worker._private_jobs set locked_by = key, locked_at = now() - interval '1 h' where key = $1`,
        id,
      )
      await ctx.db.submission.update({ where: { id }, data: { status: 'running', workerId: id } })
    }
    await sql(`update "Worker" set "seenAt" = now() - interval '1 h' where id = $1`, dead)
    await sql('select graphile_worker.remove_job($1)', jobless)

    await recoverLostWork(ctx, 600)
    expect(await jobs()).toEqual([
      { key: dead, locked_by: null },
      { key: alive, locked_by: alive },
      { key: jobless, locked_by: null },
    ])
    expect([(await row(dead)).status, (await row(alive)).status]).toEqual(['queued', 'running'])
  })

  it('lets the job in hand finish when it stops, and starts no other', async () => {
    const { ctx, database } = world
    const { student, submit } = await makeCourse(ctx)
    const [first, second] = [await submit(student, RIGHT), await submit(student, RIGHT)]
    let finish: (() => void) | undefined
    const slow = withGrade((request) => new Promise<void>((go) => (finish = go)).then(() => ctx.grader.grade(request)))
    const stop = await startWorker(ctx, database, slow, 1)
    await vi.waitUntil(() => finish, { timeout: 60_000 })
    const stopping = stop()
    finish!()
    await stopping
    expect([(await row(first)).status, (await row(second)).status]).toEqual(['done', 'queued'])
  })

  it('makes the sample course once, and queues it behind first submissions and floods', async () => {
    const { ctx } = world
    const packs = [await practicePack()]
    await Promise.all([prepareFirstStart(ctx, packs), prepareFirstStart(ctx, packs)])
    expect(await ctx.db.user.count({ where: { isSample: true, passwordHash: null } })).toBe(31)
    expect(await welcomeLinks(ctx)).toHaveLength(3)

    const { student, enrol, submit } = await makeCourse(ctx)
    const flood = [await submit(student, 'a'), await submit(student, 'b')]
    const single = await submit(await enrol('student'), 'c')
    const order = (await jobs()).map(({ key }) => key)
    expect(order.length).toBeGreaterThan(30)
    expect(order.slice(0, 3)).toEqual([flood[0], single, flood[1]])

    await deleteSampleCourse(ctx, await makeUser(ctx, { isAdmin: true, lastSignInAt: new Date() }), {
      course: 'sample',
    })
    await prepareFirstStart(ctx, packs)
    expect(await ctx.db.user.count({ where: { isSample: true } })).toBe(0)
    expect(await welcomeLinks(ctx)).toEqual([])
  })

  it('refuses a database from a newer release', async () => {
    await sql(
      `insert into _prisma_migrations (id, checksum, migration_name, finished_at) values ('x', '', '9999_x', now())`,
    )
    await expect(migrate(world.database, world.ctx.log)).rejects.toThrow(/newer Pigeonhole/)
  })
})
