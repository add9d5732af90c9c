import type { Page } from 'playwright-core'
import { expect, it } from 'vitest'
import { toActor } from '../../server/people/accounts/actor'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import type { Context } from '../../server/base/context'
import { givePack } from '../../server/coursework/packs/give-pack'
import { runGradingJob } from '../../server/coursework/grading/run-grading-job'
import { handInAnswer } from '../../server/coursework/submissions/answers'
import { SAMPLE_TEACHER, sampleStudent } from '../../server/operations/sample/create-sample-course'
import { createSubmission } from '../../server/coursework/submissions/create-submission'
import { inBrowser, PATIENTLY, samplePath, signIn, visit } from '../support/browser'
import { checker, tinyPack } from '../support/tiny-pack'

const place = { course: 'sample', assignment: 'proofs', exercise: 'tiny/double' }
const EXERCISE = '/courses/sample/assignments/proofs/exercises/tiny/double'

let heldSubmission: string

/** Students 2 and 3 have answered, and student 3 has code that the pack's second version fails. */
async function prepare(ctx: Context) {
  const actor = async (email: string) => toActor(await ctx.db.user.findUniqueOrThrow({ where: { email } }))
  const install = async (fields: string) => {
    const bundle = await tinyPack({ 'double/exercise.ts': checker({ fields }) })
    await givePack(ctx, null, { course: 'sample', bundle, origin: 'test' })
  }
  await install('')
  const rubric = [
    { id: 'base', title: 'The base case', points: 1 },
    { id: 'step', title: 'The step', points: 3 },
  ]
  await createAssignment(ctx, await actor(SAMPLE_TEACHER), {
    course: 'sample',
    slug: 'proofs',
    title: 'Proofs',
    exercises: [{ id: 'tiny/double', question: 'Prove that $2n$ is even.', rubric }],
  })
  const students = [await actor(sampleStudent(2)), await actor(sampleStudent(3))]
  for (const student of students) {
    for (const text of ['Obvious.', 'By induction: $2(n+1) = 2n + 2$.']) {
      await handInAnswer(ctx, student, { ...place, text })
    }
  }
  await createAssignment(ctx, await actor(SAMPLE_TEACHER), {
    course: 'sample',
    slug: 'held',
    title: 'Held',
    holdFeedback: true,
    closesAt: '2999-01-01T00:00',
    exercises: [{ id: 'tiny/double' }],
  })
  async function submit(student: number, value: string, assignment = 'proofs') {
    const source = `export function double(n: number) {\n  return ${value}\n}\n`
    const work = { ...place, assignment, language: 'typescript', source }
    const { id } = await createSubmission(ctx, await actor(sampleStudent(student)), work)
    await runGradingJob(ctx, { id: 'test', grader: ctx.grader, stopping: false }, id)
    return id
  }
  await submit(2, 'n + n')
  await submit(3, '2 * Math.abs(n)')
  heldSubmission = await submit(3, 'n + n', 'held')
  await install('input: z.object({ n: z.int() }), cases: () => [{ n: -4 }]')
}

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).last().click()
const follow = (page: Page, name: string) => page.getByRole('link', { name }).first().click()
const score = (page: Page) => expect.poll(() => page.getByTestId('score').textContent(), PATIENTLY)

inBrowser(
  'review',
  (site) => {
    it('keeps a written answer through an expired login, and hands it in', async () => {
      const page = await site.signedIn(sampleStudent(1))
      const path = samplePath('hash-functions/ceil-inequality')
      await visit(page, path)
      await page.getByRole('tab', { name: 'Written answer' }).click()
      const editor = page.getByLabel('Your answer')
      await editor.fill('Write $p = kn - r$.')
      await page.getByRole('region', { name: 'Preview' }).locator('.katex').waitFor()
      await page.getByRole('tabpanel').locator('[data-draft=saved]').waitFor()

      await page.context().clearCookies()
      const text = 'Write $p = kn - r$ with $0 \\le r < n$. <b>Then</b> it follows.'
      await editor.fill(text)
      await page.getByRole('button', { name: 'Hand in the answer' }).click()
      await page.getByRole('tabpanel').getByText('You are signed out').waitFor()
      await signIn(page, await site.server.signInLink(sampleStudent(1)))
      await visit(page, `${path}/answer`)
      await expect.poll(() => editor.inputValue(), PATIENTLY).toBe(text)
      await page.getByRole('region', { name: 'Preview' }).getByText('<b>Then</b>').waitFor()
      await page.getByRole('button', { name: 'Hand in the answer' }).click()
      await page.locator('[data-answer=current]').waitFor()
    })

    it('marks beside a second marker, comments, tells the student, and answers a request', async () => {
      const [teacher, student] = await Promise.all([site.signedIn(SAMPLE_TEACHER), site.signedIn(sampleStudent(2))])
      async function mark(page: Page, step: string) {
        await page.getByLabel('The base case').fill('1')
        await page.getByLabel('The step').fill(step)
      }

      await visit(teacher, '/courses/sample/review')
      await follow(teacher, 'Double')
      await follow(teacher, 'Start marking')
      await mark(teacher, '2.5')
      await teacher.getByLabel('Remark').fill('Say why $2n + 2$ is even.')
      const rival = await teacher.context().newPage()
      await visit(rival, teacher.url())
      await mark(rival, '0')
      await press(rival, 'Save')
      await rival.getByText('The marks are saved.').waitFor()
      await rival.close()

      // The comment brings the rival's marks to the page, which must not pass for having seen them.
      await teacher.locator('[data-line="2"]').click()
      await teacher.getByLabel('Comment on line 2').fill('Why not a product?')
      await teacher.locator('#L2').getByRole('button', { name: 'Add the comment' }).click()
      await teacher.locator('#L2 article').waitFor()
      await press(teacher, 'Save and next')
      await press(teacher, 'Keep mine')
      await press(teacher, 'Save and next')
      await teacher.getByRole('heading', { name: 'Sample Student 3' }).waitFor()
      expect(await teacher.getByLabel('The step').inputValue()).toBe('')

      await visit(student, '/')
      await student.getByRole('status').filter({ hasText: 'You have new feedback' }).getByRole('link').click()
      await score(student).toBe('8.5 / 9')
      await student.getByText('Why not a product?').waitFor()
      await student.getByLabel('What should be looked at again?').fill('The step is complete.')
      await press(student, 'Ask for a regrade')
      await student.getByText('Waiting for a reply').waitFor()
      await visit(student, EXERCISE)
      expect(await student.getByRole('link', { name: 'Feedback' }).textContent()).toBe('Feedback')

      await visit(teacher, '/courses/sample/review/requests')
      await teacher.getByLabel('Reply').fill('It is not.')
      await press(teacher, 'Send the reply')
      await teacher.getByText('Answered').waitFor()
      await visit(student, `${EXERCISE}/feedback`)
      await student.getByText('It is not.').waitFor()
      await follow(student, 'See line 2')
      await student.locator('#L2 article').waitFor()
    })

    it('regrades, overrides and logs, and shows a student no old or held-back report', async () => {
      const [teacher, student] = await Promise.all([site.signedIn(SAMPLE_TEACHER), site.signedIn(sampleStudent(3))])
      await visit(teacher, '/courses/sample/assignments/proofs/regrade')
      await press(teacher, 'Start the regrade')
      await teacher.getByRole('link', { name: 'Double: 5 → 0' }).waitFor()
      await press(teacher, 'Apply')
      await press(teacher, 'Apply')
      await teacher.getByText('Nothing to regrade').waitFor()

      await visit(teacher, '/courses/sample/review/proofs/tiny/double')
      await follow(teacher, 'Sample Student 3')
      await score(teacher).toBe('0 / 9')
      await press(teacher, 'Override')
      await teacher.getByLabel('Points, out of 9').fill('7')
      await teacher.getByLabel('Reason').fill('The statement was unclear')
      await press(teacher, 'Override')
      await score(teacher).toBe('7 / 9')
      await follow(teacher, 'Report and attempts')
      await teacher.getByRole('heading', { name: 'Other reports' }).waitFor()

      await visit(student, teacher.url())
      await student.getByText('Set by staff: The statement was unclear').waitFor()
      expect(await student.getByText('Other reports').count()).toBe(0)
      await visit(student, `/courses/sample/submissions/${heldSubmission}`)
      await student.getByRole('heading', { name: 'Held back' }).waitFor()
      expect(await student.locator('main').textContent()).not.toMatch(/Accepted|5 \/ 5/)

      await visit(teacher, '/courses/sample/audit')
      await teacher.getByLabel('Person').selectOption({ label: `Sample Student 3 (${sampleStudent(3)})` })
      await press(teacher, 'Filter')
      await expect
        .poll(() => teacher.getByRole('rowheader').allTextContents(), PATIENTLY)
        .toEqual(['Score overridden', 'Regrade applied'])
    })
  },
  prepare,
)
