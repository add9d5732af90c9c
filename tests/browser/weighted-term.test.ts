import { readFileSync } from 'node:fs'
import { parse } from 'csv-parse/sync'
import type { Page } from 'playwright-core'
import { expect, it } from 'vitest'
import type { Context } from '../../server/base/context'
import { givePack } from '../../server/coursework/packs/give-pack'
import { SAMPLE_TEACHER } from '../../server/operations/sample/create-sample-course'
import { toActor } from '../../server/people/accounts/actor'
import { createCourse } from '../../server/people/courses/create-course'
import { expectFitsPhone, inBrowser, PHONE, visit } from '../support/browser'
import { photos } from '../support/sample-files'
import { RIGHT, tinyPack } from '../support/tiny-pack'
import { announced, button, submit } from './workbench-page'

const COURSE = '/courses/term'

/** For a `datetime-local` field of a course in UTC. */
const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 16)
const press = (page: Page, name: string | RegExp) => button(page, name).last().click()
const see = (page: Page, text: string) => page.getByText(text).first().waitFor()
const follow = (page: Page, name: string) => page.locator('main').getByRole('link', { name }).first().click()
const csv = (...rows: string[]) => ({ name: 'file.csv', mimeType: 'text/csv', buffer: Buffer.from(rows.join('\r\n')) })

async function fill(page: Page, fields: Record<string, string>) {
  for (const [label, value] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).last().fill(value)
}

async function addEmptyCourse(ctx: Context) {
  const teacher = toActor(await ctx.db.user.findUniqueOrThrow({ where: { email: SAMPLE_TEACHER } }))
  await createCourse(ctx, teacher, { slug: 'term', title: 'Term', timeZone: 'UTC' })
  await givePack(ctx, null, { course: 'term', bundle: await tinyPack(), origin: 'test' })
}

async function enrolClass(teacher: Page) {
  const rows = ['Ada', 'Bob', 'Cyd'].map((name, index) => `Sample ${name};${name}@sample.test;00${index + 1}`)
  await visit(teacher, `${COURSE}/people/import`)
  await teacher.getByLabel('Roster file').setInputFiles(csv('Name;E-mail;Student ID', ...rows))
  await see(teacher, '3 to add')
  await press(teacher, 'Import')
  await see(teacher, 'Go to People')
}

async function setSyllabus(teacher: Page) {
  await visit(teacher, `${COURSE}/settings/categories`)
  for (const [name, weight, drops] of [
    ['Homework', '35', '1'],
    ['Quizzes', '15', '0'],
    ['Exams', '40', '0'],
  ]) {
    await press(teacher, 'Add a category')
    await fill(teacher, { Name: name, Weight: weight, 'Lowest to drop': drops })
  }
  await press(teacher, 'Start with A to F')
  await press(teacher, 'Save')
  await see(teacher, 'Saved')
}

/** A due time of yesterday, with no penalty and no close, makes work due that can still be handed in. */
async function publish(teacher: Page, title: string, category: string, dueInDays: number, addItems: () => unknown) {
  await visit(teacher, `${COURSE}/assignments/new`)
  await fill(teacher, { Title: title, Due: inDays(dueInDays) })
  await teacher.getByLabel('Category', { exact: true }).selectOption({ label: category })
  await addItems()
  await press(teacher, 'Create the assignment')
  await teacher.waitForURL(`**/assignments/${title}`)
}

async function setWork(teacher: Page) {
  await publish(teacher, 'pairs', 'Homework', -1, async () => {
    await teacher.getByRole('checkbox', { name: 'Double' }).check()
    await fill(teacher, { 'Points for Double': '12', 'Students in a team, at most': '2' })
  })
  await publish(teacher, 'proof', 'Homework', -1, async () => {
    await press(teacher, 'Add written work')
    await fill(teacher, { 'What it is called': 'Induction', Question: 'Prove it.', 'Points of criterion 1': '8' })
  })
  await publish(teacher, 'ahead', 'Homework', 7, async () => {
    await teacher.getByRole('checkbox', { name: 'Double' }).check()
    await fill(teacher, { 'Points for Double': '3' })
  })

  await visit(teacher, `${COURSE}/questions/new`)
  await press(teacher, 'Number')
  await fill(teacher, { Title: 'The load', Statement: 'A table has 4 cells and 3 keys.', 'Right answer': '3/4' })
  await press(teacher, 'Save the question')
  await teacher.getByRole('link', { name: 'The load' }).waitFor()
  await publish(teacher, 'quiz', 'Quizzes', -1, () => teacher.getByRole('checkbox', { name: /^The load/ }).check())

  await publish(teacher, 'exam', 'Exams', -1, async () => {
    await press(teacher, 'Add an exam on paper')
    await fill(teacher, { 'What it is called': 'Final', 'Criterion 1': 'Q1', 'Points of criterion 1': '15' })
    await press(teacher, 'Add a criterion')
    await fill(teacher, { 'Criterion 2': 'Q2', 'Points of criterion 2': '30' })
  })
}

async function pairUpAndSolve(ada: Page, bob: Page) {
  await visit(ada, `${COURSE}/assignments/pairs`)
  await ada.getByLabel('Invite a classmate').fill('Sample Bob')
  await press(ada, 'Invite')
  await see(ada, 'who has yet to answer')
  await visit(bob, `${COURSE}/assignments/pairs`)
  await press(bob, /^Accept/)
  await see(bob, 'You work with Sample Ada.')
  await follow(bob, 'Double')
  await submit(bob, RIGHT)
  await announced(bob, 'Submission 1. Accepted')
}

async function answerQuiz(student: Page, answer: string, result: string) {
  await visit(student, `${COURSE}/assignments/quiz/exercises/course_questions/the-load`)
  await student.locator('[data-field] input').fill(answer)
  await press(student, /^Submit/)
  await student.locator(`[data-result=${result}]`).waitFor()
}

/** Opens what a link leads to as a new page, so that it answers to clicks. */
async function open(page: Page, path: string, link: string) {
  await visit(page, path)
  await visit(page, (await page.locator('main').getByRole('link', { name: link }).first().getAttribute('href'))!)
}

async function photographProof(student: Page) {
  await open(student, `${COURSE}/assignments/proof`, 'Induction')
  const photo = { name: 'IMG_0001.jpg', mimeType: 'image/jpeg', buffer: photos(6)['image/jpeg'] }
  await student.locator('input[type=file][multiple]').setInputFiles(photo)
  await student.getByRole('list', { name: 'Your pages' }).getByRole('listitem').waitFor()
  await press(student, 'Hand in the answer')
  await student.locator('[data-answer=current]').waitFor()
}

async function markAndOverride(teacher: Page) {
  await open(teacher, `${COURSE}/review`, 'Induction')
  await follow(teacher, 'Start marking')
  await teacher.locator('[data-page-state=drawn]').waitFor()
  await teacher.getByLabel('Overall').first().fill('6.5')
  await press(teacher, 'Save')
  await teacher.getByTestId('score').getByText('6.5').waitFor()

  await open(teacher, `${COURSE}/review/pairs/tiny/double`, 'Sample Ada')
  await teacher.getByRole('link', { name: 'Sample Bob', exact: true }).click()
  await teacher.locator('[aria-current=page]', { hasText: 'Sample Bob' }).waitFor()
  await press(teacher, 'Override')
  await see(teacher, 'Only for Sample Bob')
  await fill(teacher, { 'Points, out of 12': '9.25', Reason: 'Missed the defence' })
  await press(teacher, 'Override')
  await teacher.getByTestId('score').getByText('9.25').waitFor()
}

async function importExam(teacher: Page) {
  const file = csv('Student ID;Name;Q1;Q2', '1;Sample Ada;14,5;27', '2;Sample Bob;9;', '3;Sample Cyd;13,25;21,5')
  await open(teacher, `${COURSE}/assignments/exam`, 'Import marks')
  await teacher.getByLabel('File of marks').setInputFiles(file)
  await see(teacher, 'Students left with unmarked criteria: 1.')
  await press(teacher, 'Import these marks')
  await see(teacher, 'The marks are imported. Students with new marks: 3.')
}

async function correctWeight(teacher: Page) {
  await visit(teacher, `${COURSE}/settings/categories`)
  await see(teacher, 'The weights add up to 90')
  await fill(teacher, { Weight: '50' })
  await press(teacher, 'Save')
  await teacher.getByRole('dialog').getByText('Sample Cyd').waitFor()
  await press(teacher, 'Confirm the change')
  await see(teacher, 'Saved')
}

/** Percentages of Homework, Quizzes and Exams. A category that is null leaves its weight to the others. */
function weigh(...percents: (number | null)[]) {
  const weights = [35, 15, 50].map((weight, index) => (percents[index] === null ? 0 : weight))
  const sum = (numbers: number[]) => numbers.reduce((all, one) => all + one)
  return sum(weights.map((weight, index) => weight * (percents[index] ?? 0))) / sum(weights)
}

const percent = (points: number, possible: number) => (100 * points) / possible
const gradeOf = (total: number) => 'FFFFFFDCBAA'[Math.floor(total / 10)]

/** No figure here lies near a tie in rounding, so floating point is exact enough. */
function exportedRow(points: object, dropped: string, counted: number[], soFar: (number | null)[]) {
  const total = weigh(...counted)
  const [homework, quizzes, exams] = counted.map((one) => +one.toFixed(1))
  return {
    ...points,
    ahead: 0,
    Total: +total.toFixed(2),
    Possible: 100,
    Percent: +total.toFixed(1),
    Dropped: dropped,
    Grade: gradeOf(total),
    'Homework (%)': homework,
    'Quizzes (%)': quizzes,
    'Exams (%)': exams,
    'Percent so far': +weigh(...soFar).toFixed(1),
    'Grade so far': gradeOf(weigh(...soFar)),
  }
}

// The 3 points of `ahead` are in each total and in no "so far". It is not due, so its zero takes no drop.
const EXPECTED = {
  'Sample Ada': exportedRow(
    { pairs: 12, proof: 6.5, quiz: 1, exam: 14.5 + 27 },
    'proof',
    [percent(12, 12 + 3), 100, percent(41.5, 45)],
    [100, 100, percent(41.5, 45)],
  ),
  // The empty cell is no zero: the exam waits for its marks, and stays out of "so far".
  'Sample Bob': exportedRow(
    { pairs: 9.25, proof: 0, quiz: 0, exam: 9 },
    'proof',
    [percent(9.25, 12 + 3), 0, percent(9, 45)],
    [percent(9.25, 12), 0, null],
  ),
  // Of two zeros, the one that is worth more is dropped.
  'Sample Cyd': exportedRow(
    { pairs: 0, proof: 0, quiz: 1, exam: 13.25 + 21.5 },
    'pairs',
    [0, 100, percent(34.75, 45)],
    [0, 100, percent(34.75, 45)],
  ),
}

inBrowser(
  'a term with weighted categories',
  (site) => {
    it('goes through pairs, a quiz, a photo and a paper exam to the export', { timeout: 400_000 }, async () => {
      const teacher = await site.signedIn(SAMPLE_TEACHER)
      await enrolClass(teacher)
      await setSyllabus(teacher)
      await setWork(teacher)

      const [ada, bob, cyd] = await Promise.all([
        site.signedIn('ada@sample.test', { viewport: PHONE }),
        site.signedIn('bob@sample.test'),
        site.signedIn('cyd@sample.test'),
      ])
      await pairUpAndSolve(ada, bob)
      await answerQuiz(ada, '0,75', 'right')
      await answerQuiz(bob, '4/3', 'wrong')
      await answerQuiz(cyd, '75%', 'right')
      await photographProof(ada)
      await markAndOverride(teacher)
      await importExam(teacher)
      await correctWeight(teacher)

      await visit(teacher, `${COURSE}/grades`)
      const link = teacher.getByRole('link', { name: 'CSV' })
      const [download] = await Promise.all([teacher.waitForEvent('download'), link.click()])
      const rows: any[] = parse(readFileSync(await download.path()), { bom: true, columns: true, cast: true })
      expect(Object.fromEntries(rows.map((row) => [row.Name, row]))).toMatchObject(EXPECTED)

      await visit(ada, `${COURSE}/grades`)
      expect(await ada.getByTestId('so-far').innerText()).toContain(`${EXPECTED['Sample Ada']['Percent so far']}%`)
      await expectFitsPhone(ada)
      await visit(bob, `${COURSE}/grades`)
      await see(bob, 'Missed the defence')
      await see(bob, 'Criteria still to be marked: 1')
    })
  },
  addEmptyCourse,
)
