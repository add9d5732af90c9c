import { rmSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, it, onTestFinished, vi } from 'vitest'
import { chooseExercises } from '../../bench/grading/workload'
import { ASSIGNMENT, COURSE, seedCourse } from '../../bench/load/course'
import { familyOf } from '../../bench/load/processes'
import { isOutage } from '../../server/base/database/outage'
import { openPostgresql } from '../../server/base/database/postgresql'
import { clientNetwork } from '../../server/operations/http/client-network'
import { createLog } from '../../server/base/log'
import { newSecret } from '../../server/base/secrets'
import { migratedDataFolder, silentLog } from '../support/data-folder'
import { startPostgresql } from '../support/postgresql'
import { postgresBinFolder } from '../support/programs'
import { startServer } from '../support/server'

it.each([
  ['203.0.113.9', '198.51.100.1', false, '203.0.113.9'],
  ['203.0.113.9', 'forged, 198.51.100.1', true, '198.51.100.1'],
  ['::ffff:127.0.0.1', '192.0.2.1,198.51.100.1', false, '198.51.100.1'],
  ['127.0.0.1', 'unknown', false, '127.0.0.1'],
  ['::1', '2001:DB8:0:1:2:3:4:5', false, '2001:db8:0:1'],
  ['2001:db8::1', '', false, '2001:db8:0:0'],
  ['fe80::1%eth0', '', true, 'fe80:0:0:0'],
])('counts a request from %s for %j against the right network', (peer, forwardedFor, trustProxy, network) => {
  expect(clientNetwork(peer, forwardedFor, trustProxy)).toBe(network)
})

it('keeps what errors quote out of the log', () => {
  let written = ''
  const log = createLog('info', { write: (line) => (written += line) })
  const token = newSecret()
  log.error(
    {
      err: new Error(`At /sign-in/${token}\u0001${token} by postgresql://me:hunter2@db/x with eyJh.eyJz.c2ln`),
    },
    'failed',
  )
  log.error({ err: Object.assign(new Error('Refused'), { detail: 'Failing row contains (hunter2)' }) }, 'failed')
  try {
    JSON.parse('hunter2')
  } catch (err) {
    log.error({ err }, 'failed')
  }
  expect(written).not.toMatch(new RegExp(`${token.slice(4, 20)}|hunter2|eyJ`))
  const types = written
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).err.type)
  expect(types).toEqual(['Error', 'Error', 'SyntaxError'])
})

it('logs and counts requests, with no secret and no source, and answers 429 to a flood', async () => {
  const data = await migratedDataFolder()
  onTestFinished(() => rmSync(data, { recursive: true }))
  const exercise = chooseExercises(['hab'])[0]
  const [token] = (await seedCourse({ folder: data }, [exercise], 1)).tokens
  vi.stubEnv('PIGEONHOLE_LOG_LEVEL', 'debug')
  const server = await startServer({ data, args: ['--no-sample', '--metrics-port', '0'] }).finally(vi.unstubAllEnvs)
  onTestFinished(server.stop)
  const link = await server.signInLink('student1@sample.test')
  const source = 'throw new Error("my-own-idea")'
  const work = { assignment: ASSIGNMENT, exercise: exercise.id, language: 'typescript', source }
  const submit = (headers = {}) => server.api(token, `/courses/${COURSE}/submissions`, work, headers)
  const { id } = await (await submit({ 'idempotency-key': 'first' })).json()
  await server.graded(token, id)
  expect((await fetch(link)).status).toBe(200)

  const metricsUrl = `http://127.0.0.1:${/"metricsPort":(\d+)/.exec(server.output())![1]}/metrics`
  const metrics = await (await fetch(metricsUrl)).text()
  expect(metrics).toContain(
    'pigeonhole_request_seconds_count{route="POST /api/v1/courses/{course}/submissions",status="202"} 1\n',
  )
  expect(metrics).toMatch(/^pigeonhole_grading_seconds_count\{language="typescript",verdict="[a-z-]+"\} 1$/m)
  expect(metrics).toContain('pigeonhole_worker_slots 1\n')
  expect((await fetch(`${server.url}/metrics`)).status).toBe(404)

  let answer = await submit()
  let accepted = 1
  for (; answer.status === 202 && accepted < 200; accepted++) answer = await submit()
  expect([answer.status, answer.headers.get('retry-after')]).toEqual([429, '2'])
  expect(accepted).toBeGreaterThanOrEqual(30)
  expect(await (await submit({ 'idempotency-key': 'first' })).json()).toEqual({ id })

  const log = server.output()
  const lines = log
    .split('\n')
    .filter((line) => line.startsWith('{') && line.endsWith('}'))
    .map((line) => JSON.parse(line))
  expect(lines).toContainEqual(expect.objectContaining({ msg: 'graded', submission: id }))
  expect(lines).toContainEqual(expect.objectContaining({ route: 'page', status: 200 }))
  for (const secret of [token, link.split('/').at(-1), 'my-own-idea', 'student1@'])
    expect(JSON.stringify(lines) + metrics).not.toContain(secret)
})

it.skipIf(!postgresBinFolder() || process.platform !== 'linux')(
  'gives up on a database that is frozen, and returns to it',
  async () => {
    const postgresql = await startPostgresql()
    onTestFinished(postgresql.stop)
    const { pool, close } = await openPostgresql(postgresql.url, silentLog, 1000)
    function signal(name: string) {
      for (const pid of familyOf(postgresql.pid())) {
        try {
          process.kill(pid, name)
        } catch {
          // The process that answered `pg_isready` may have ended since.
        }
      }
    }
    onTestFinished(() => signal('SIGCONT'))
    // Twice, for a process that was being started meanwhile.
    signal('SIGSTOP')
    await sleep(200)
    signal('SIGSTOP')
    try {
      expect(isOutage(await pool.query('select 1').catch((error) => error))).toBe(true)
      await expect(pool.connect()).rejects.toThrow('stopped answering')
    } finally {
      signal('SIGCONT')
    }
    await vi.waitFor(() => pool.query('select 1'), { timeout: 60_000 })
    await close()
  },
)
