import { readFileSync, statSync } from 'node:fs'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { routes } from '../../server/operations/api/routes'
import { rightSubmission } from '../support/sample'
import { pigeonhole, startServer, type TestServer } from '../support/server'

const SUBMIT = '/courses/sample/submissions'
const GRADEBOOK = '/courses/sample/gradebook.csv'
const work = rightSubmission()

let server: TestServer
let student: string, classmate: string, teacher: string

beforeAll(async () => {
  server = await startServer()
  ;[student, classmate, teacher] = await Promise.all(
    ['student1', 'student2', 'teacher'].map((name) => server.token(`${name}@sample.test`)),
  )
})
afterAll(() => server?.stop())

async function refusal(pending: Promise<Response>) {
  const response = await pending
  const { error } = await response.json()
  expect(error.message).toEqual(expect.any(String))
  return `${response.status} ${error.code}`
}

it('refuses a body that is nested 5,000 deep', async () => {
  const response = await fetch(`${server.url}/api/v1${SUBMIT}`, {
    method: 'POST',
    headers: { authorization: `Bearer ${student}` },
    body: `{"trial":{"input":${'['.repeat(5000)}${']'.repeat(5000)}}}`,
  })
  expect(await refusal(Promise.resolve(response))).toBe('400 nested-too-deep')
})

it('sends the editor and the scripts as the build compressed them, to be kept for good', async () => {
  const version = readFileSync('public/monaco/version', 'utf8')
  const [script] = /\/_next\/static\/[^"]+\.js/.exec(await (await fetch(`${server.url}/sign-in`)).text())!
  const files = { [`/monaco/${version}/monaco.js`]: 'public/monaco/monaco.js', [script]: script.replace('/_', '.') }
  for (const [address, path] of Object.entries(files)) {
    for (const [encoding, suffix] of Object.entries({ br: '.br', gzip: '.gz', identity: '' })) {
      const response = await fetch(server.url + address, { headers: { 'accept-encoding': encoding } })
      expect(response.headers.get('cache-control')).toContain('immutable')
      expect(Number(response.headers.get('content-length'))).toBe(statSync(path + suffix).size)
      expect((await response.text()) === readFileSync(path, 'utf8')).toBe(true)
    }
  }
  for (const earlier of ['/monaco/monaco.css', '/monaco/0123/monaco.css']) {
    const { status, headers } = await fetch(server.url + earlier, { method: 'HEAD' })
    expect([status, headers.get('cache-control')]).toEqual([200, 'no-cache'])
  }
})

it('is healthy, and has printed three sign-in links', async () => {
  expect((await fetch(`${server.url}/api/v1/health`)).status).toBe(200)
  expect(server.output().match(/\/sign-in\/\w+/g)).toHaveLength(3)
})

it('grades a submission, tells the event stream, and puts the score in the gradebook', async () => {
  const events = (await server.api(student, '/courses/sample/events')).body!.getReader()
  const source = `\uFEFF// private-remark \0 \ud800\r\n${work.source}`
  const send = () => server.api(student, SUBMIT, { ...work, source }, { 'idempotency-key': 'once' })
  const response = await send()
  expect(response.status).toBe(202)
  const { id } = await response.json()
  expect(await (await send()).json()).toEqual({ id })

  let heard = ''
  while (!heard.includes(JSON.stringify({ id, status: 'done' }))) heard += Buffer.from((await events.read()).value!)
  await events.cancel()
  const submission = await server.graded(student, id)
  expect(submission).toMatchObject({ id, source, report: { verdict: 'accepted', exercise: work.exercise } })
  expect(await server.graded(teacher, id)).toEqual(submission)
  expect(await refusal(server.api(classmate, `/submissions/${id}`))).toBe('404 not-found')

  const csv = await (await server.api(teacher, GRADEBOOK)).text()
  const rows = csv
    .trim()
    .split('\r\n')
    .map((line) => line.split(','))
  expect(rows).toHaveLength(31)
  const row = rows.find(([, email]) => email === 'student1@sample.test')!
  expect(Number(row[rows[0].indexOf(work.assignment)])).toBe(submission.report.maxPoints)
  for (const secret of [student, 'private-remark']) expect(server.output()).not.toContain(secret)
})

it('needs a valid token on every route but health', async () => {
  for (const { method, path } of routes.filter((route) => !route.anonymous)) {
    const url = server.url + path.replace('{course}', 'sample')
    expect(await refusal(fetch(url, { method })), path).toBe('401 unauthenticated')
    expect(await refusal(fetch(url, { method, headers: { authorization: 'Bearer x' } }))).toBe('401 unauthenticated')
  }
})

it('names what is wrong with a request', async () => {
  const post = (fields: object) => refusal(server.api(student, SUBMIT, { ...work, ...fields }))
  const headers = { authorization: `Bearer ${student}` }
  const raw = (body: any) =>
    refusal(fetch(`${server.url}/api/v1${SUBMIT}`, { method: 'POST', headers, body, duplex: 'half' } as RequestInit))

  expect(await post({ source: 7 })).toBe('400 invalid-input')
  expect(await post({ language: 'cobol' })).toBe('400 language-not-allowed')
  expect(await post({ assignment: 'no\0such' })).toBe('404 not-found')
  expect(await post({ exercise: 'no/such' })).toBe('404 not-found')
  expect(await post({ source: 'x'.repeat(256 * 1024 + 1) })).toBe('413 source-too-large')
  expect(await post({ source: 'x'.repeat(3 << 20) })).toBe('413 body-too-large')
  expect(await post({ source: 'x'.repeat(13 << 20) })).toBe('413 body-too-large')
  expect(await raw(new Blob(['x'.repeat(3 << 20)]).stream())).toBe('413 body-too-large')
  expect(await raw('{"source":')).toBe('400 invalid-input')
  expect(await raw(undefined)).toBe('400 invalid-input')
  expect(await refusal(server.api(student, GRADEBOOK))).toBe('403 forbidden')
  expect(await refusal(server.api(student, SUBMIT))).toBe('405 method-not-allowed')
  for (const path of ['/submissions/7', '/submissions/%00', '/courses/%00/gradebook.csv', '/nothing']) {
    expect(await refusal(server.api(student, path)), path).toBe('404 not-found')
  }
})

it('serves no file of a pack', async () => {
  const paths = [`/exercises/${work.exercise}/exercise.ts`, `/dist/packs/${work.assignment}.json`]
  for (const path of [...paths, ...paths.map((path) => `/_next/static/..%2f..${path}`)]) {
    const response = await fetch(server.url + path, { headers: { authorization: `Bearer ${student}` } })
    expect(await response.text(), path).not.toContain('pigeonhole/kit')
  }
})

it('refuses a second server on the folder, and a token for nobody', async () => {
  const second = await pigeonhole(['serve', '--port', '0', '--data', server.data!])
  expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining('already using') })
  const token = await pigeonhole(['token', 'nobody@sample.test', '--data', server.data!])
  expect(token).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('no user nobody@sample.test') })
})
