import { expect, it } from 'vitest'
import { SAMPLE_TEACHER, sampleStudent } from '../../server/operations/sample/create-sample-course'
import { inBrowser, visit } from '../support/browser'

inBrowser('a fixed question', (site) => {
  it('is written, tried, assigned and corrected, and then leads to the regrade', async () => {
    const page = await site.signedIn(SAMPLE_TEACHER)
    const form = page.locator('main form')
    const preview = page.locator('section', { has: page.getByRole('heading', { name: 'Preview' }) })
    const press = (name: string) => page.getByRole('button', { name, exact: true }).click()
    await visit(page, '/courses/sample/questions/new')
    await form.getByLabel('Title').fill('The load')
    await form.getByLabel('Statement').fill('A table has $m = 4$ cells and 3 keys.')
    await press('Number')
    await form.getByLabel('Right answer').fill('4/3')
    await press('Add a mistake')
    await form.getByRole('textbox', { name: 'Wrong answer 1' }).fill('8/6')
    await form.getByLabel('What went wrong').fill('Count the keys.')
    await preview.locator('.prose .katex').waitFor()

    await press('Save the question')
    await form.getByText('This counts as the right answer').waitFor()
    await form.getByRole('textbox', { name: 'Wrong answer 1' }).fill('1/4')
    await preview.getByRole('textbox').fill('25%')
    await press('Check my answers')
    await preview.getByText('Count the keys.').waitFor()
    await press('Save the question')
    await page.getByRole('link', { name: 'The load' }).waitFor()

    await visit(page, '/courses/sample/assignments/new')
    await page.getByLabel('Title', { exact: true }).fill('Own')
    await page.getByRole('checkbox', { name: /^The load 1 point/ }).check()
    await page.locator('main form [type=submit]').click()
    await page.waitForURL(/\/own$/)

    const student = await site.signedIn(sampleStudent(1))
    await visit(student, '/courses/sample/assignments/own/exercises/course_questions/the-load')
    await student.locator('[data-field] input').fill('0,75')
    await student.getByRole('button', { name: /^Submit/ }).click()
    await student.locator('[data-result=wrong]').waitFor()
    // The tab stays as it is until it submits.
    await student.route('**/api/workbench/news', (route) => route.abort())

    await visit(page, '/courses/sample/questions/the-load')
    await form.getByLabel('Right answer').fill('3/4')
    await form.getByLabel('Statement').fill('A table has $m = 4$ cells and 3 keys. Reduce it.')
    await press('Save the question')
    await page.getByRole('link', { name: 'Regrade Own (1)' }).click()
    await press('Start the regrade')
    await page.getByText('The load: 0 → 1').waitFor()

    await student.locator('[data-field] input').fill('3/4')
    await student.getByRole('button', { name: /^Submit/ }).click()
    await student.getByText('This question has just been changed').waitFor()
    await student.getByText('Reduce it.').waitFor()
    await student.getByRole('button', { name: /^Submit/ }).click()
    await student.locator('[data-result=right]').waitFor()

    await visit(page, '/courses/sample/dashboard?assignment=own')
    await page.getByRole('link', { name: 'See the question' }).first().click()
    await page.getByText('has not opened the question yet').waitFor()
    expect(await page.locator('#solution input').inputValue()).toBe('3/4')
  })
})
