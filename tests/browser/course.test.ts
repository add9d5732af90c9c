import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { builtInPacks, sampleSolutions } from '../../grader'
import { packageRoot } from '../../grader/package-root'
import { inBrowser, PATIENTLY, putCode, samplePath, solution, visit } from '../support/browser'
import { announced, button, openTab, submit } from './workbench-page'

const FKS = 'static-dictionaries/fks'

inBrowser('a course in the browser', (site) => {
  test('a student fails FKS, sees why and solves it, and the teacher finds every attempt', async () => {
    const teacher = await site.signedIn('teacher@sample.test')
    await visit(teacher, '/courses/sample/dashboard?assignment=static-dictionaries')
    const student = await site.signedIn('student1@sample.test')
    await visit(student, samplePath(FKS))

    await submit(student, solution(FKS, 'wrong-answer/no-retry-bucket.ts'))
    await announced(student, 'Submission 1. Wrong answer')
    await student.getByRole('heading', { name: 'Smallest failing case' }).waitFor()
    await student.getByTestId('current-step').getByText('The rule breaks here').waitFor()

    await submit(student, solution(FKS, 'accepted/direct.ts'))
    await announced(student, 'Submission 2. Accepted. 10 of 10 points')
    expect(await student.getByTestId('score').innerText()).toContain('10 / 10')

    await student.getByLabel('Programming language').selectOption('python')
    await student.getByTestId('signatures').getByText('def').first().waitFor({ state: 'attached' })
    await submit(student, solution(FKS, 'accepted/direct.py'))
    await announced(student, 'Submission 3. Accepted. 10 of 10 points')

    // The dashboard has been open all along.
    const row = teacher.getByRole('row').filter({ has: teacher.getByText('Sample Student 1', { exact: true }) })
    await row.getByRole('link', { name: '10 / 10' }).first().click()
    await teacher.getByRole('heading', { name: 'Accepted' }).waitFor()
    await teacher.getByRole('link', { name: 'Submission 3' }).click()
    await teacher.getByText('def build(').waitFor()
    await teacher.getByRole('link', { name: 'Submission 1' }).click()
    await teacher.getByText('Keeps the first function of each bucket.').waitFor()
    await teacher.getByRole('heading', { name: 'Smallest failing case' }).waitFor()
  })

  test('an instructor sets up a course and a student joins by its link; HTML in what they type stays text', async () => {
    const html = (text: string) => `${text} <img src=x onerror=alert(1)>`
    const teacher = await site.signedIn('teacher@sample.test')
    await teacher.getByRole('link', { name: 'Create a course' }).click()
    await teacher.getByLabel('Title').fill(html('Algorithms'))
    await teacher.getByLabel('Name in the address').fill('algorithms')
    await button(teacher, 'Create the course').click()

    await teacher.getByRole('link', { name: 'New assignment' }).first().click()
    await teacher.getByLabel('Title').fill(html('Week 1'))
    await teacher.getByLabel('Due', { exact: true }).fill('2099-03-05T17:30')
    await teacher.getByLabel('Instructions').fill(html('Prove $n^2$.'))
    await teacher.getByLabel('The FKS dictionary').check()
    await button(teacher, 'Create the assignment').click()
    await teacher.getByRole('heading', { name: html('Week 1') }).waitFor()

    await teacher.getByRole('link', { name: 'People' }).click()
    const link = await teacher.getByLabel('Link to hand out').inputValue()

    const student = await site.visitor()
    await visit(student, link)
    await student.getByLabel('Full name').fill(html('Test Student'))
    await student.getByLabel('E-mail address').fill('joiner@example.test')
    await student.getByLabel('Password').fill('a long enough password')
    await button(student, 'Create the account and join').click()
    await student.getByRole('link', { name: html('Week 1') }).click()
    await student.locator('.katex').waitFor()
    expect(await student.locator('main').innerText()).toMatch(/2099.*(17:30|5:30)/)
    expect(await student.locator('.prose').innerText()).toContain(html(''))
    expect(await student.locator('img[onerror]').count()).toBe(0)

    await student.getByRole('link', { name: 'The FKS dictionary' }).click()
    await putCode(student, `console.log('${html('printed')}')\nthrow new Error('${html('thrown')}')`)
    await button(student, 'Run').click()
    await student.getByRole('tabpanel').getByText(html('thrown')).first().waitFor()
    expect(await student.locator('img[onerror]').count()).toBe(0)

    await teacher.reload()
    await teacher.getByText(html('Test Student')).waitFor()
    expect(await teacher.locator('img[onerror]').count()).toBe(0)
  })

  test('a student cannot read another’s work or a staff page', async () => {
    const secret = 'only student two wrote this'
    const author = await site.signedIn('student2@sample.test')
    await visit(author, samplePath(FKS))
    const [answer] = await Promise.all([author.waitForResponse('**/workbench/submit'), submit(author, `// ${secret}`)])
    const { id } = (await answer.json()).data
    const authorId = answer.request().headers()['x-pigeonhole-user']
    await author.locator('[data-draft=saved]').waitFor()
    expect(await (await author.request.get(`/courses/sample/submissions/${id}`)).text()).toContain(secret)

    const other = await site.signedIn('student3@sample.test')
    const [state] = await Promise.all([other.waitForResponse('**/workbench/state'), visit(other, samplePath(FKS))])
    expect(await other.content()).not.toContain(secret)
    await openTab(other, 'Submissions')
    await other.getByText('No submissions yet').waitFor()

    const staffPages = ['dashboard', 'people', 'settings', 'assignments/new', 'assignments/static-dictionaries/edit']
    for (const path of [`submissions/${id}`, `grades/${authorId}`, ...staffPages]) {
      const address = `/courses/sample/${path}`
      expect((await other.request.get(address)).status(), path).toBe(404)
      // What a click on a link would fetch.
      const payload = await (await other.request.get(address, { headers: { RSC: '1' } })).text()
      expect(payload).not.toMatch(new RegExp(`${secret}|Sample Student 2|student2@`))
    }
    expect((await other.request.get(`/api/v1/submissions/${id}`)).status()).toBe(404)
    expect((await other.request.get('/api/v1/courses/sample/gradebook.csv')).status()).toBe(403)

    const ownId = state.request().headers()['x-pigeonhole-user']
    const call = (route: string, user: string, data: object) =>
      other.request.post(`/api/workbench/${route}`, { headers: { 'x-pigeonhole-user': user }, data })
    expect((await call('submission', ownId, { id })).status()).toBe(404)
    expect((await call('submission', authorId, { id })).status()).toBe(401)
    const asAuthor = await call('state', ownId, { ...state.request().postDataJSON(), userId: authorId })
    expect((await asAuthor.json()).data).toMatchObject({ submissions: [], drafts: [] })
  })

  test('no solution and no checker reaches a student’s browser', async () => {
    const student = await site.signedIn('student4@sample.test')
    const received: Promise<string>[] = []
    student.on('requestfinished', (request) => {
      if (['document', 'fetch'].includes(request.resourceType()))
        received.push(request.response().then((response) => response!.text()))
    })
    await visit(student, samplePath(FKS))
    await button(student, 'Run').click()
    await student.getByText('A run is never scored.').waitFor()
    await expect.poll(() => received.length, PATIENTLY).toBeGreaterThanOrEqual(3)
    const bundle = readdirSync(join(packageRoot(), '.next/static'), { recursive: true, withFileTypes: true })
      .filter(({ name }) => name.endsWith('.js'))
      .map((file) => readFileSync(join(file.parentPath, file.name), 'utf8'))
    const everything = [...(await Promise.all(received)), ...bundle].join('\n')
    expect(everything).toContain('Fredman')

    const pack = builtInPacks().find(({ id }) => id === 'static-dictionaries')!
    // Names that minifying and escaping would leave as they are.
    const telltales = ['secondLevel', 'Keeps the first function', 'adversarialKeySets', 'attackBucket', 'falseFailure']
    for (const word of telltales) {
      expect(JSON.stringify(pack.files)).toContain(word)
      expect(everything.includes(word), word).toBe(false)
    }
    for (const { path } of [sampleSolutions(pack)[0], { path: 'fks/exercise.ts' }]) {
      for (const folder of ['/exercises/', '/courses/sample/assignments/static-dictionaries/exercises/'])
        expect((await student.request.get(`${folder}${pack.id}/${path}`)).status()).toBe(404)
    }
    expect((await student.request.get(`/dist/packs/${pack.id}.json`)).status()).toBe(404)
  })
})
