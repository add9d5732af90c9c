import { beforeEach, expect, it, onTestFinished, vi } from 'vitest'
import type { Grader } from '../../grader'
import { hashNewPassword } from '../../server/people/accounts/passwords'
import { signInWithPassword } from '../../server/people/accounts/sign-in-with-password'
import { getExercise } from '../../server/grades/overview/get-exercise'
import { migrate } from '../../server/base/database/migrate'
import { explainFailure } from '../../server/base/database/outage'
import { prepareFirstStart, welcomeLinks } from '../../server/operations/lifecycle/first-start'
import { limitSignIn, type SignInOrigin } from '../../server/people/accounts/limit-sign-in'
import { spend } from '../../server/base/rate-limit'
import { beat, recoverLostWork } from '../../server/operations/worker/heartbeat'
import { BACKGROUND_PRIORITY } from '../../server/base/queue/jobs'
import { enqueueGradings } from '../../server/coursework/grading/grading-jobs'
import { getQueue } from '../../server/operations/worker/queue-state'
import { startWorker } from '../../server/operations/worker/worker'
import { deleteSampleCourse } from '../../server/operations/sample/delete-sample-course'
import { getSubmission } from '../../server/coursework/submissions/get-submission'
import { listSubmissions } from '../../server/coursework/submissions/list-submissions'
import { listPlatformErrors, retryPlatformErrors } from '../../server/coursework/submissions/platform-errors'
import { runCode, takeTurn } from '../../server/coursework/submissions/run-code'
import { onEachDatabase, practicePack } from '../support/context'
import { makeCourse, makeUser, refused, RIGHT, uniqueEmail } from '../support/course'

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

  it('holds no death of a worker against a submission, until it has outlived eight', async () => {
    const { ctx } = world
    const { student, submit, grade } = await makeCourse(ctx)
    const [unlucky, deadly] = [await submit(student, RIGHT), await submit(student, RIGHT)]
    await ctx.db.submission.update({ where: { id: unlucky }, data: { tries: 4 } })
    await ctx.db.submission.update({ where: { id: deadly }, data: { tries: 8 } })
    const broken = withGrade(() => Promise.reject(new Error('killed')))
    expect([await grade(unlucky, broken), await grade(unlucky), await grade(deadly)]).toEqual(['retry', 'done', 'done'])
    expect([(await row(unlucky)).verdict, (await row(deadly)).verdict]).toEqual(['accepted', 'platform-error'])
  })

  it('shows platform errors to the staff who may see the student, and grades them again', async () => {
    const { ctx } = world
    const { course, ref, teacher, student, enrol, submit, submitAndGrade, grade } = await makeCourse(ctx)
    const graded = await submitAndGrade(await enrol('student'), RIGHT)
    const id = await submit(student, RIGHT)
    await ctx.db.submission.update({ where: { id }, data: { tries: 8 } })
    await grade(id)
    const limited = await enrol('assistant', {}, { limitedToSections: true })
    const other = await makeCourse(ctx)

    expect(await listPlatformErrors(ctx, teacher, { course })).toMatchObject([{ id }])
    expect(await listPlatformErrors(ctx, limited, { course })).toEqual([])
    expect((await getQueue(ctx, { ...teacher, isAdmin: true })).platformErrors).toMatchObject([
      { slug: course, count: 1 },
    ])
    await refused(getQueue(ctx, teacher), 'forbidden')
    await refused(retryPlatformErrors(ctx, student, { course, id }), 'forbidden')
    expect(await retryPlatformErrors(ctx, limited, { course, id })).toEqual({ retried: 0 })
    expect(await retryPlatformErrors(ctx, other.teacher, { course: other.course, id })).toEqual({ retried: 0 })
    expect(await retryPlatformErrors(ctx, teacher, { course, id: graded })).toEqual({ retried: 0 })

    expect(await retryPlatformErrors(ctx, teacher, { course })).toEqual({ retried: 1 })
    expect(await getSubmission(ctx, student, { id })).toMatchObject({ status: 'queued', report: null })
    await grade(id)
    expect((await getExercise(ctx, student, ref)).score).toMatchObject({
      attempts: 1,
      counted: { verdict: 'accepted' },
    })
    expect(await ctx.db.auditEntry.count({ where: { action: 'submission.retried', subjectId: student.id } })).toBe(1)
  })

  it('grades a first submission next, behind neither fifty endless loops nor background work', async () => {
    const { ctx, database } = world
    const { ref, student, enrol, submit } = await makeCourse(ctx)
    const [earlier, newcomer] = [await enrol('student'), await enrol('student')]
    for (let i = 0; i < 5; i++) {
      await enqueueGradings(ctx, [{ id: await submit(earlier, '// again'), priority: BACKGROUND_PRIORITY }])
    }
    await ctx.db.submission.updateMany({ data: { priority: BACKGROUND_PRIORITY } })
    for (let i = 0; i < 50; i++) {
      await ctx.db.rateLimit.deleteMany()
      await submit(student, 'for (;;);')
    }
    const order: string[] = []
    let finish = () => {}
    const stalling = withGrade(async (request) => {
      order.push(request.source)
      if (order.length === 1) await new Promise<void>((go) => (finish = go))
      return ctx.grader.grade({ ...request, source: RIGHT })
    })
    const stop = await startWorker(ctx, database, stalling, 1)
    try {
      await vi.waitUntil(() => order.length > 0, { timeout: 60_000 })
      const id = await submit(newcomer, RIGHT)
      expect((await getSubmission(ctx, newcomer, { id })).place).toBe(1)
      const places = (await listSubmissions(ctx, student, ref)).map(({ place }) => place).reverse()
      expect(places).toEqual([null, ...Array.from({ length: 49 }, (_, i) => i + 2)])
      finish()
      await vi.waitUntil(() => order.length > 2, { timeout: 60_000 })
    } finally {
      finish()
      await stop()
    }
    expect(order.slice(0, 3)).toEqual(['for (;;);', RIGHT, 'for (;;);'])
  })

  it('lets a second submission join the line of first ones when its turn has come', async () => {
    const { student, enrol, submit, grade } = await makeCourse(world.ctx)
    const [first, second, third] = [
      await submit(student, RIGHT),
      await submit(student, 'b'),
      await submit(student, 'c'),
    ]
    const before = await submit(await enrol('student'), 'd')
    await grade(first)
    await sql('select graphile_worker.remove_job($1)', first)
    await recoverLostWork(world.ctx, 600)
    await recoverLostWork(world.ctx, 600)
    const after = await submit(await enrol('student'), 'e')
    expect((await jobs()).map(({ key }) => key)).toEqual([before, second, after, third])
  })

  it('frees a job that a live worker failed to hand back, and cuts a long pause short', async () => {
    const { ctx } = world
    const { student, submit } = await makeCourse(ctx)
    const [forgotten, held, putOff] = [
      await submit(student, 'a'),
      await submit(student, 'b'),
      await submit(student, 'c'),
    ]
    const change = (set: string, key: string) =>
      sql(`update graphile_worker._private_jobs set ${set} where key = $1 returning id`, key)
    const lock = `locked_by = 'alive', locked_at = now() - interval '1 min'`
    await change(lock, forgotten)
    const [{ id: inHand }] = await change(lock, held)
    await change(`run_at = now() + interval '1 h'`, putOff)
    await beat(ctx, 'alive', 1, [inHand])
    await recoverLostWork(ctx, 600)
    expect((await jobs()).map((job) => job.locked_by)).toEqual([null, 'alive', null])
    expect(await sql(`select from graphile_worker.jobs where run_at > now()`)).toEqual([])
  })

  it('refuses while the disk is full, and keeps a report until there is room', async () => {
    const { ctx } = world
    const { student, submit, grade } = await makeCourse(ctx)
    const id = await submit(student, RIGHT)
    await sql(`
      create sequence refusals;
      create function no_room() returns trigger language plpgsql as
        $$ begin perform nextval('refusals'); raise disk_full; end $$;
      create trigger no_room before insert on "Grading" execute function no_room();
      create trigger no_room before insert on "SubmissionSource" execute function no_room()`)
    const grading = grade(id)
    await vi.waitUntil(async () => (await sql('select is_called from refusals'))[0].is_called, { timeout: 60_000 })
    const failure = await submit(student, RIGHT).catch(explainFailure)
    await sql('drop function no_room cascade')
    expect(failure).toMatchObject({ code: 'unavailable', message: expect.stringContaining('not received') })
    expect(await grading).toBe('done')
    expect(await ctx.db.submission.findMany()).toMatchObject([{ id, verdict: 'accepted', tries: 1 }])
    expect(explainFailure(await ctx.db.$queryRaw`select 1 / 0`.catch((error) => error)).code).toBe('internal')
  })

  it('takes jobs although its very first query failed', async () => {
    const { ctx, database } = world
    const { student, submit } = await makeCourse(ctx)
    const id = await submit(student, RIGHT)
    await sql(`
      create sequence starts;
      create function fail_once() returns trigger language plpgsql as
        $$ begin if nextval('starts') = 1 then raise disk_full; end if; return null; end $$;
      create trigger fail_once before insert on graphile_worker._private_tasks execute function fail_once()`)
    const printed = vi.spyOn(console, 'error').mockImplementation(() => {})
    onTestFinished(() => printed.mockRestore())
    const stop = await startWorker(ctx, database, ctx.grader, 1)
    await vi.waitUntil(async () => (await row(id)).status === 'done', { timeout: 60_000 }).finally(stop)
    expect(await sql('select last_value > 1 as again from starts')).toEqual([{ again: true }])
  })

  it('frees the job of a silent worker, but not of a live one, and replaces a job that is gone', async () => {
    const { ctx } = world
    const { student, submit } = await makeCourse(ctx)
    const [dead, alive, jobless] = [await submit(student, 'a'), await submit(student, 'b'), await submit(student, 'c')]
    for (const id of [dead, alive]) {
      await beat(ctx, id, 1, [])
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

  it('takes thirty submissions at once from a student, then only a repeated one, and more as time passes', async () => {
    const { ctx } = world
    const { ref, student, enrol, submit } = await makeCourse(ctx)
    const first = await submit(student, RIGHT, { idempotencyKey: 'first' })
    await Promise.all(Array.from({ length: 29 }, () => submit(student, RIGHT)))
    const code = { ...ref, language: 'typescript', source: RIGHT }
    await runCode(ctx, student, code)
    // However long that took, the allowances are now spent.
    await sql(`update "RateLimit" set "resetsAt" = now() + interval '1 h'`)
    await expect(submit(student, RIGHT)).rejects.toMatchObject({
      code: 'rate-limited',
      details: { retryAfterSeconds: 2 },
    })
    await refused(runCode(ctx, student, code), 'rate-limited')
    expect(await submit(student, RIGHT, { idempotencyKey: 'first' })).toBe(first)
    await submit(await enrol('student'), RIGHT)
    await sql(`update "RateLimit" set "resetsAt" = now() + interval '58 s'`)
    await submit(student, RIGHT)
    expect(await ctx.db.submission.count({ where: { userId: student.id } })).toBe(31)
  })

  it('lets the other languages run while the line for the compiler is full', async () => {
    const { ctx } = world
    const { student, enrol } = await makeCourse(ctx)
    const other = await enrol('student')
    for (let i = 0; i < 100; i++) ctx.memory.running.set(`waiting-${i}`, 'cpp')
    try {
      await refused(
        takeTurn(ctx, student, 'cpp', async () => 'ran'),
        'rate-limited',
      )
      expect(await takeTurn(ctx, other, 'python', async () => 'ran')).toBe('ran')
    } finally {
      ctx.memory.running.clear()
    }
  })

  it('shares an allowance between simultaneous requests', async () => {
    const limit = { name: 'test', uses: 5, seconds: 3600 }
    const outcomes = await Promise.allSettled(Array.from({ length: 12 }, () => spend(world.ctx, limit, 'one')))
    expect(outcomes.filter(({ status }) => status === 'fulfilled')).toHaveLength(5)
  })

  it('stops a guesser, but neither the victim nor the lecture hall', async () => {
    const { ctx } = world
    const [email, password] = [uniqueEmail(), 'a long password']
    await makeUser(ctx, { email, passwordHash: await hashNewPassword(ctx, password) })
    const signIn = (origin: SignInOrigin) => signInWithPassword(ctx, { email, password }, origin)
    const { device } = await signIn({ network: 'hall' })
    await refused(signInWithPassword(ctx, { email, password: 'guess' }, { network: 'hall' }), 'wrong-credentials')
    const guess = (network: string, victim = email) => limitSignIn(ctx, { email: victim }, { network })
    const guesses = await Promise.allSettled(Array.from({ length: 120 }, () => guess('hall')))
    expect(guesses.filter(({ status }) => status === 'fulfilled').length).toBeLessThan(12)
    await refused(signIn({ network: 'hall' }), 'rate-limited')
    await signIn({ network: 'home' })
    for (let seat = 0; seat < 100; seat++) await guess('hall', uniqueEmail())
    for (let again = 0; again < 12; again++) await (await guess('hall', 'right@example.test'))()

    await sql(`update "RateLimit" set "resetsAt" = now() + interval '1 h'`)
    await refused(signIn({ network: 'elsewhere', device: `0${device}` }), 'rate-limited')
    await signIn({ network: 'hall', device })
  })

  it('refuses a database from a newer release', async () => {
    await sql(
      `insert into _prisma_migrations (id, checksum, migration_name, finished_at) values ('x', '', '9999_x', now())`,
    )
    await expect(migrate(world.database, world.ctx.log)).rejects.toThrow(/newer Pigeonhole/)
  })
})
