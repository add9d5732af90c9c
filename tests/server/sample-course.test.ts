import { rmSync } from 'node:fs'
import { expect, it } from 'vitest'
import { builtInPacks } from '../../grader'
import { withCleanup } from '../../server/base/cleanup'
import { runGradingJob } from '../../server/coursework/grading/run-grading-job'
import { storeBuiltInPacks } from '../../server/coursework/packs/store-built-in-packs'
import { getMistakes } from '../../server/grades/dashboards/get-mistakes'
import { openContext } from '../../server/operations/context/open'
import { createSampleCourse, SAMPLE_TEACHER } from '../../server/operations/sample/create-sample-course'
import { toActor } from '../../server/people/accounts/actor'
import { migratedDataFolder, silentLog } from '../support/data-folder'

it('gives the sample course a busy assignment, whose dashboard shows groups of mistakes', { timeout: 180_000 }, () =>
  withCleanup(async (cleanup) => {
    const folder = await migratedDataFolder()
    cleanup.add(() => rmSync(folder, { recursive: true }))
    const { ctx } = await openContext(cleanup, { storage: { folder }, log: silentLog, url: 'http://pigeonhole.test' })
    await storeBuiltInPacks(ctx, builtInPacks())
    await createSampleCourse(ctx, builtInPacks())
    const busy = await ctx.db.assignment.findFirstOrThrow({ orderBy: { dueAt: 'asc' } })
    expect(await ctx.db.submission.count({ where: { item: { assignmentId: busy.id } } })).toBe(80)

    expect(busy.initialLanguages).toContain('cpp')
    // A first start has nothing to compile.
    expect(await ctx.db.submission.count({ where: { language: { in: ['cpp', 'c'] } } })).toBe(0)

    // Its first exercise is enough, and takes a third of the time.
    const where = { item: { assignmentId: busy.id, position: 0 } }
    for (const { id } of await ctx.db.submission.findMany({ where, orderBy: { sequence: 'asc' } })) {
      await runGradingJob(ctx, { id: 'test', grader: ctx.grader, stopping: false }, id)
    }
    const teacher = toActor(await ctx.db.user.findUniqueOrThrow({ where: { email: SAMPLE_TEACHER } }))
    const { rows } = await getMistakes(ctx, teacher, { course: 'sample', assignment: busy.slug })
    expect(rows.length).toBeGreaterThanOrEqual(2)
    expect(rows[0].students).toBeGreaterThanOrEqual(4)
    for (const { verdict, example } of rows)
      expect([verdict, example.message]).toEqual(['wrong-answer', expect.anything()])
  }),
)
