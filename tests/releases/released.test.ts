// What a release stored or offered. These files and lists are added to, and never edited to suit the code.
import { join } from 'node:path'
import * as kit from 'pigeonhole/kit'
import { expect, it } from 'vitest'
import { toActor } from '../../server/people/accounts/actor'
import { restore } from '../../server/operations/backup/restore'
import { withCleanup } from '../../server/base/cleanup'
import { openContext } from '../../server/operations/context/open'
import { runGradingJob } from '../../server/coursework/grading/run-grading-job'
import { exportGradebook } from '../../server/grades/scores/export-gradebook'
import { getSubmission } from '../../server/coursework/submissions/get-submission'
import { silentLog } from '../support/data-folder'
import { folderWith } from '../support/folders'

it('restores a backup of 0.1.0, and grades its waiting submission with its stored pack', async () => {
  const folder = join(folderWith(), 'data')
  await restore({ data: folder }, 'tests/releases/0.1.0.backup')
  await withCleanup(async (cleanup) => {
    const { ctx } = await openContext(cleanup, { storage: { folder }, log: silentLog })
    const teacher = toActor(await ctx.db.user.findUniqueOrThrow({ where: { email: 'teacher@sample.test' } }))
    const gradebook = () => exportGradebook(ctx, teacher, { course: 'old' })
    const [graded, waiting] = await ctx.db.submission.findMany({ orderBy: { sequence: 'asc' } })
    expect(await getSubmission(ctx, teacher, graded)).toMatchObject({
      source: 'export const double = (n) => 2 * Math.abs(n)',
      report: { verdict: 'wrong-answer', points: 8 },
    })
    expect(await gradebook()).toContain('Sample Student,student@sample.test,,,,7.2,7.2,10,72')
    await runGradingJob(ctx, { id: 'test', grader: ctx.grader, stopping: false }, waiting.id)
    expect(await gradebook()).toContain('Sample Student,student@sample.test,,,,9,9,10,90')
  })
})

it('keeps every name that the kit of 0.1.0 had', () => {
  const names = `CountedMatrix Counter CountingRng DealtPair EMPTY_WORD Fraction Matrix Mem Memory Odds P61 Pair
    RISK_PER_TEST Rng SlotTable Slots adversarialKeySets affineHash allDistinct arrayView
    binomialAtLeast binomialAtMost budgetPlot callback capability cell collidingKeys distinctKeys
    enumerate exercise expectGrowth expectOutput fn fraction gcd isPrime keysInput lookalikes mod
    modInverse modPow nextPrime outputCase primeInput product programExercise range requireIndex sum
    wordCell z`
  expect(names.split(/\s+/).filter((name) => !(name in kit))).toEqual([])
})
