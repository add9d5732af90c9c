// Uses the Pigeonhole that is installed in the current folder, and prints reports for `check-install` to compare.
// The argument is the folder of the FKS exercise's sample solutions.
/* global fetch, FormData */
import assert from 'node:assert/strict'
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'

const EXERCISE = 'static-dictionaries/fks'
const MONACO = ['monaco.js', 'monaco.css', 'editor.worker.js', 'ts.worker.js'].map((name) => `/monaco/${name}`)
const PATIENCE = 300_000

const bin = resolve('node_modules/.bin/pigeonhole')
const solution = (name) => join(process.argv[2], name)
const right = { typescript: solution('accepted/direct.ts'), python: solution('accepted/direct.py') }
process.chdir(mkdtempSync('run-'))

function node(args, expectedStatus = 0) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: PATIENCE })
  assert.equal(status, expectedStatus, `${args.join(' ')}\n${stdout}${stderr}`)
  return stdout
}
const pigeonhole = (...args) => node([bin, ...args])

/** One right program and one with an index out of range, in a pack that is written here. */
function gradeCpp() {
  const program = (index) =>
    `#include <bits/stdc++.h>\nint main() {\n  std::vector<int> v(1);\n  std::cin >> v[0];\n  std::cout << 2 * v[${index}];\n}\n`
  const files = {
    'compiled/pack.json': '{"id": "compiled", "title": {"en": "C++"}, "exercises": ["twice"], "languages": ["cpp"]}',
    'compiled/twice/statement.en.md': '# Twice',
    'compiled/twice/exercise.ts': `import { programExercise, z } from 'pigeonhole/kit'
      export default programExercise({ title: 'Twice', difficulty: 'easy' }).check({
        id: 'twice', title: 'Twice', points: 1, fuel: 1e6, input: z.string(), examples: ['21'], shrink: false,
        test: (input, t) => t.expect(t.code.main({ input }), '42'),
      })`,
    'right.cpp': program(0),
    'wrong.cpp': program(1),
  }
  mkdirSync('compiled/twice', { recursive: true })
  for (const [path, text] of Object.entries(files)) writeFileSync(path, text)
  const reports = node([bin, 'grade', 'compiled/twice', 'right.cpp', 'wrong.cpp', '--json'], 1)
  const [accepted, failed] = reports
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  assert.deepEqual(
    [accepted.verdict, failed.verdict, failed.checks[0].location],
    ['accepted', 'runtime-error', { line: 5 }],
  )
  return reports
}

function useCommands() {
  const { findings } = JSON.parse(pigeonhole('doctor', '--json'))
  const hasBubblewrap = spawnSync('bwrap', ['--ro-bind', '/', '/', '--unshare-all', 'true']).status === 0
  for (const { id, status, text } of findings) {
    console.error(`${status}: ${text}`)
    assert.ok(status === 'ok' || (id === 'bubblewrap' && !hasBubblewrap), text)
  }

  const wrong = ['wrong-answer/key-zero.ts', 'wrong-answer/no_retry_top.py', 'runtime-error/empty_bucket.py']
  const files = [...Object.values(right), ...wrong.map(solution)]
  const reports = node([bin, 'grade', EXERCISE, ...files, '--seed', '7', '--jobs', '1', '--json'], 1)
  const lines = reports.trim().split('\n')
  assert.deepEqual(
    lines.map((line) => JSON.parse(line).verdict),
    files.map((file) => file.split('/').at(-2)),
  )
  process.stdout.write(reports)

  process.stdout.write(gradeCpp())

  pigeonhole('new', 'course')
  pigeonhole('verify', 'course', '--seeds', '1', '--jobs', '1')
  node(['--input-type=module', '--eval', "import { exercise } from 'pigeonhole/kit'"])
}

async function request(url, options) {
  const response = await fetch(url, { redirect: 'manual', ...options })
  assert.ok(response.status < 400, `${url} answered ${response.status}`)
  return response
}

async function submit(address, token, language) {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' }
  const source = readFileSync(right[language], 'utf8')
  const body = JSON.stringify({ assignment: EXERCISE.split('/')[0], exercise: EXERCISE, language, source })
  const accepted = await request(`${address}/api/v1/courses/sample/submissions`, { method: 'POST', headers, body })
  const { id } = await accepted.json()
  for (; ; await sleep(250)) {
    const { status, report } = await (await request(`${address}/api/v1/submissions/${id}`, { headers })).json()
    if (status === 'done') return assert.equal(report.verdict, 'accepted')
  }
}

/** Sends the link's form as a browser without scripts would, and returns the session's cookie. */
async function signIn(link) {
  const forms = (await (await request(link)).text()).match(/<form.*?<\/form>/gs)
  const body = new FormData()
  for (const input of forms.find((form) => form.includes('name="token"')).match(/<input[^>]*>/g)) {
    const attribute = (name) => new RegExp(` ${name}="([^"]*)"`).exec(input)?.[1].replaceAll('&quot;', '"') ?? ''
    body.append(attribute('name'), attribute('value'))
  }
  const { headers } = await request(link, { method: 'POST', headers: { origin: new URL(link).origin }, body })
  const cookies = headers.getSetCookie().map((cookie) => cookie.split(';')[0])
  return cookies.join('; ')
}

async function openExercise(address, cookie) {
  const path = `/courses/sample/assignments/${EXERCISE.split('/')[0]}/exercises/${EXERCISE}`
  const page = await (await request(address + path, { headers: { cookie } })).text()
  assert.match(page, /class="katex/, 'The exercise page has no statement')
  let scripts = ''
  for (const asset of new Set(page.match(/\/_next\/static\/[\w./~-]+/g))) {
    scripts += await (await request(address + asset)).text()
  }
  assert.ok(scripts.includes('/monaco'), 'No script of the exercise page loads the editor')
  for (const asset of [...MONACO, '/editor-help/worker.js']) {
    const response = await request(address + asset)
    assert.match(response.headers.get('content-type'), /javascript|css/)
    assert.ok((await response.text()).length > 10_000, asset)
  }
  const ruff = await request(`${address}/editor-help/ruff.wasm`)
  assert.equal(ruff.headers.get('content-type'), 'application/wasm')
  await ruff.arrayBuffer()
}

async function addressOf(server) {
  for await (const line of createInterface(server.stdout)) {
    const address = /running at (\S+)/.exec(line)?.[1]
    if (address) return address
    if (line) console.error(line)
  }
  assert.fail('The server did not start')
}

async function useServer() {
  const options = { stdio: ['ignore', 'pipe', 'inherit'], timeout: PATIENCE }
  const server = spawn(process.execPath, [bin, 'serve', '--port', '0', '--workers', '1'], options)
  const exited = once(server, 'exit')
  try {
    const address = await addressOf(server)
    await request(`${address}/api/v1/health`)
    const token = pigeonhole('token', 'student1@sample.test').trim()
    for (const language of Object.keys(right)) await submit(address, token, language)
    await openExercise(address, await signIn(pigeonhole('user', 'add', 'student1@sample.test').trim()))
    pigeonhole('backup', 'backup.gz')
  } finally {
    server.kill()
    await exited
  }
  assert.equal(server.exitCode, 0)
}

assert.notEqual(process.getuid(), 0)
useCommands()
await useServer()
