import { expect, test } from 'vitest'
import type { Context } from '../../server/base/context'
import { toActor } from '../../server/people/accounts/actor'
import { runGradingJob } from '../../server/coursework/grading/run-grading-job'
import { handInAnswer } from '../../server/coursework/submissions/answers'
import { createSubmission } from '../../server/coursework/submissions/create-submission'
import { inBrowser, solution, visit } from '../support/browser'

const FKS = 'static-dictionaries/fks'
const PROOF = { course: 'sample', assignment: 'hash-functions', exercise: 'hash-functions/ceil-inequality' }
const DASHBOARD = '/courses/sample/dashboard?assignment=static-dictionaries'

/** Students 1 and 2 make one mistake, the second under other names. Student 2 alone is in a section. */
async function prepare(ctx: Context) {
  const wrong = solution(FKS, 'wrong-answer/no-retry-bucket.ts')
  const { id: courseId } = await ctx.db.course.findUniqueOrThrow({ where: { slug: 'sample' } })
  const section = await ctx.db.section.create({ data: { courseId, name: 'Evening' } })
  for (const [index, source] of [wrong, wrong.replace(/\bbucket\b/g, 'pile')].entries()) {
    const student = toActor(
      await ctx.db.user.findUniqueOrThrow({ where: { email: `student${index + 1}@sample.test` } }),
    )
    const work = { course: 'sample', assignment: 'static-dictionaries', exercise: FKS, language: 'typescript', source }
    const { id } = await createSubmission(ctx, student, work)
    await runGradingJob(ctx, { id: 'test', grader: ctx.grader, stopping: false }, id)
    if (index === 0) await handInAnswer(ctx, student, { ...PROOF, text: 'By division with remainder.' })
    if (index === 1)
      await ctx.db.enrolment.updateMany({ where: { userId: student.id }, data: { sectionId: section.id } })
  }
}

inBrowser(
  'the dashboard',
  (site) => {
    test('a teacher’s home page leads to what waits, and to the next deadline’s dashboard', async () => {
      const page = await site.signedIn('teacher@sample.test')
      await visit(page, '/')
      expect(await page.getByRole('link', { name: /^To mark/ }).innerText()).toMatch(/\s1$/)
      await page.getByRole('link', { name: /^Next deadline/ }).click()
      await page.waitForURL('**/dashboard?assignment=hash-functions')
    })

    test('a teacher comments on a mistake, narrows the charts to a section, and follows a lead', async () => {
      const page = await site.signedIn('teacher@sample.test')
      const open = (name: string | RegExp) => page.getByRole('link', { name, exact: true }).click()
      await visit(page, DASHBOARD)
      await open('Mistakes')
      await page.getByRole('heading', { name: /keys … and … .* cell … of bucket …/i }).waitFor()
      await page.getByRole('button', { name: 'Comment to all 2' }).click()
      await page.getByLabel('Comment', { exact: true }).fill('Draw again until no two keys collide.')
      await page.getByRole('button', { name: 'Send the comment' }).click()
      await page.getByText('Sent to 2 students.').waitFor()

      await open('Statistics')
      await page.getByRole('rowheader', { name: 'No section' }).waitFor()
      await page.getByRole('combobox', { name: 'Section' }).selectOption('Evening')
      await page.getByRole('rowheader', { name: 'No section' }).waitFor({ state: 'detached' })
      const chart = page.getByRole('figure', { name: 'Submissions by day' })
      await chart.getByText('As a table').click()
      expect(await chart.getByRole('row', { name: '14 or more' }).getByRole('cell').innerText()).toBe('1')

      await open('Similarity')
      await page.getByRole('combobox', { name: 'Exercise' }).selectOption(FKS)
      const lead = page.getByRole('row').filter({ hasText: 'Sample Student 1' }).filter({ hasText: '100%' })
      await lead.getByRole('link', { name: 'Side by side' }).click()
      await page.getByRole('heading', { name: 'Sample Student 2' }).waitFor()
      await page.getByText('A lead, not a finding').waitFor()
      expect(await page.getByRole('link', { name: /^Passage 1,/ }).count()).toBe(2)
    })
  },
  prepare,
)
