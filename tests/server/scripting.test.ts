import { execFile } from 'node:child_process'
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { originOf } from '../../cli/client/api'
import { routes } from '../../server/operations/api/routes'
import { startQuietServer } from '../support/quiet-server'
import { folderWith } from '../support/folders'
import type { TestServer } from '../support/server'
import { RIGHT, tinyPackFolder, WRONG } from '../support/tiny-pack'

let server: TestServer
let teacher: string, student: string

beforeAll(async () => {
  server = await startQuietServer()
  ;[teacher, student] = await Promise.all(['teacher', 'student1'].map((name) => server.token(`${name}@sample.test`)))
})
afterAll(() => server?.stop())

async function api(token: string, request: string, body?: object) {
  const [method, path] = request.split(' ')
  const headers = { authorization: `Bearer ${token}` }
  const response = await fetch(`${server.url}/api/v1${path}`, { method, headers, body: JSON.stringify(body) })
  return { status: response.status, ...(response.status === 204 ? {} : await response.json()) }
}

const home = folderWith()

function terminal(args: string[], input = '') {
  return new Promise<{ status: number; stdout: string; stderr: string }>((done) => {
    const options = { cwd: home, env: { ...process.env, XDG_CONFIG_HOME: home } }
    execFile(process.execPath, [resolve('bin/pigeonhole.js'), ...args], options, (error, stdout, stderr) =>
      done({ status: Number(error?.code ?? 0), stdout, stderr }),
    ).stdin!.end(input)
  })
}

const COURSE = '/courses/sample'
const OWN = `${COURSE}/assignments/own`

it('installs a pack in the running server, assigns it, and grades what is pulled, edited and submitted', async () => {
  const broken = tinyPackFolder({ 'double/solutions/accepted/sum.ts': WRONG })
  const refused = await terminal(['pack', 'install', broken, '--course', 'sample', '--data', server.data!])
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('double/solutions/accepted/sum.ts') })
  await server.command('pack', 'install', tinyPackFolder(), '--course', 'sample')
  const assignment = { slug: 'own', title: 'Own', dueAt: '2999-01-01T00:00Z', exercises: [{ id: 'tiny/double' }] }
  expect(await api(teacher, `POST ${COURSE}/assignments`, { ...assignment, due: 1 })).toMatchObject({ status: 400 })
  expect(await api(teacher, `POST ${COURSE}/assignments`, assignment)).toMatchObject({ status: 201, phase: 'open' })

  expect(await terminal(['login', server.url], 'pgh_wrong\n')).toMatchObject({ status: 2 })
  expect((await terminal(['login', server.url], `${student}\r\n`)).stdout).toContain('Sample Student 1')
  expect(statSync(join(home, 'pigeonhole/credentials.json')).mode & 0o777).toBe(0o600)
  expect((await terminal(['pull'])).stdout).toMatch(/^sample\/own +Own$/m)
  await terminal(['pull', 'sample/own'])
  const folder = join(home, 'own/double')
  expect(readdirSync(folder).sort().join(' ')).toBe(
    '.pigeonhole.json pigeonhole.d.ts solution.ts statement.md tsconfig.json',
  )

  writeFileSync(join(folder, 'solution.ts'), WRONG)
  expect(await terminal(['submit', 'own/double'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('wrong-answer'),
  })
  writeFileSync(join(folder, 'solution.ts'), RIGHT)
  await terminal(['pull', server.url + OWN])
  expect(readFileSync(join(folder, 'solution.ts'), 'utf8')).toBe(RIGHT)
  const right = await terminal(['submit', 'own/double/solution.ts', '--json'])
  expect([right.status, JSON.parse(right.stdout).verdict]).toEqual([0, 'accepted'])

  const first = await api(teacher, `GET ${OWN}/submissions?limit=1`)
  const second = await api(teacher, `GET ${OWN}/submissions?limit=1&after=${first.next}`)
  expect([first, second]).toMatchObject([
    { submissions: [{ verdict: 'wrong-answer', exercise: 'tiny/double' }] },
    { submissions: [{ verdict: 'accepted' }], next: null },
  ])
  expect((await api(await server.token('student2@sample.test'), `GET ${OWN}/submissions`)).submissions).toEqual([])
  const { total } = await api(student, `GET ${COURSE}/grades`)
  expect(total.points).toBe(5)
  expect((await api(teacher, `GET ${COURSE}/gradebook`)).students[0]).toMatchObject({ name: 'Sample Student 1', total })

  await api(teacher, `PATCH ${OWN}`, { holdFeedback: true, closesAt: '2999-01-02T00:00Z' })
  expect(await terminal(['submit', 'own/double', '--json'])).toMatchObject({ status: 0, stdout: 'null\n' })
  expect(JSON.stringify(await api(student, `GET ${OWN}/submissions`))).not.toContain('accepted')
})

it('pulls the exercises that are offered in a language, with their headers, and names the others', async () => {
  const exercises = [{ id: 'tiny/double' }, { id: 'data-structures/splay-tree' }]
  await api(teacher, `POST ${COURSE}/assignments`, {
    slug: 'mixed',
    title: 'Mixed',
    dueAt: '2999-01-01T00:00Z',
    exercises,
  })
  expect(await terminal(['pull', 'sample/mixed', '--language', 'cpp'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('The language of tiny/double must be typescript or python.'),
  })
  expect(readdirSync(join(home, 'mixed'))).toEqual(['splay-tree'])
  expect(readdirSync(join(home, 'mixed/splay-tree'))).toEqual(
    expect.arrayContaining(['solution.cpp', 'pigeonhole.h', 'tree_node.h']),
  )
})

it('enrols a list, and extends a deadline for one of its people', async () => {
  const people = [{ name: 'Sample Newcomer', email: 'Newcomer@sample.test', section: 'Evening' }]
  const roster = (fields: object) => api(teacher, `POST ${COURSE}/roster`, { people, ...fields })
  expect(await roster({ problems: [{ row: 2 }] })).toMatchObject({ status: 400 })
  expect(await roster({ dryRun: true })).toMatchObject({ people: [{ id: null, outcome: 'added' }] })
  const [{ id: userId }] = (await roster({})).people
  const listed = (await api(teacher, `GET ${COURSE}/roster`)).people
  expect(listed).toContainEqual(expect.objectContaining({ id: userId, email: 'newcomer@sample.test', dropped: false }))

  const extensions = `${COURSE}/assignments/hash-functions/extensions`
  const dueAt = '2999-01-01T00:00:00.000Z'
  const { id } = await api(teacher, `POST ${extensions}`, { userId, dueAt })
  expect((await api(teacher, `GET ${extensions}`)).extensions).toMatchObject([{ id, userId, dueAt }])
  expect(await api(teacher, `DELETE ${extensions}/${id}`)).toEqual({ status: 204 })
  expect((await api(teacher, `GET ${extensions}`)).extensions).toEqual([])
})

it('lists tokens without their secrets, and revokes only one’s own', async () => {
  const token = await server.token('student3@sample.test')
  const { tokens } = await api(token, 'GET /tokens')
  expect(Object.keys(tokens[0])).toEqual(['id', 'name', 'createdAt', 'lastUsedAt'])
  expect(await api(teacher, `DELETE /tokens/${tokens[0].id}`)).toMatchObject({ status: 404 })
  expect(await api(token, `DELETE /tokens/${tokens[0].id}`)).toEqual({ status: 204 })
  expect(await api(token, 'GET /me')).toMatchObject({ status: 401 })
})

it('describes every route, with each parameter of its path', async () => {
  const { paths } = await (await fetch(`${server.url}/api/v1/openapi.json`)).json()
  for (const { method, path } of routes) {
    const inPath = paths[path][method.toLowerCase()].parameters.filter((one: any) => one.in === 'path' && one.required)
    expect(inPath.map(({ name }: any) => `{${name}}`)).toEqual(path.match(/\{\w+\}/g) ?? [])
  }
  const { requestBody } = paths['/api/v1/courses/{course}/submissions'].post
  expect(requestBody.content['application/json'].schema.required).toEqual([
    'assignment',
    'exercise',
    'language',
    'source',
  ])
})

it('sends a token in the clear to loopback alone', () => {
  expect(['example.test/courses/x', 'localhost:3000'].map(originOf)).toEqual([
    'https://example.test',
    'http://localhost:3000',
  ])
  for (const address of ['http://example.test', 'http://localhost.example.test', 'http://localhost@example.test']) {
    expect(() => originOf(address)).toThrow('Plain http')
  }
})
