import { rmSync } from 'node:fs'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { runFaults } from '../../bench/faults/run-faults'
import { chooseExercises } from '../../bench/grading/workload'
import { withCleanup } from '../../server/base/cleanup'
import { startPostgresql } from '../support/postgresql'
import { postgresBinFolder } from '../support/programs'
import { rightSubmission } from '../support/sample'
import { pigeonhole, startServer, startService, type ServerOptions, type TestServer } from '../support/server'
import { quietDataFolder } from '../support/quiet-server'

const STUDENT = 'student1@sample.test'
const work = rightSubmission()

async function started(options: ServerOptions) {
  const server = await startServer(options)
  onTestFinished(async () => void (await server.kill('SIGKILL')))
  return server
}

async function submit(server: TestServer, token: string, source = work.source): Promise<string> {
  const response = await server.api(token, '/courses/sample/submissions', { ...work, source })
  expect(response.status).toBe(202)
  return (await response.json()).id
}

/** Leaves the workers in the middle of a job: an endless loop first, right answers behind it. */
async function keepBusy(server: TestServer, token: string) {
  const endless = await submit(server, token, 'for (;;) {}')
  return { endless, right: await Promise.all([1, 2, 3, 4].map(() => submit(server, token))) }
}

async function expectGraded(server: TestServer, token: string, sent: Awaited<ReturnType<typeof keepBusy>>) {
  expect((await server.graded(token, sent.endless)).report.verdict).toBe('over-budget')
  for (const id of sent.right) {
    expect(await server.graded(token, id)).toMatchObject({ source: work.source, report: { verdict: 'accepted' } })
  }
}

it('grades after kill -9 whatever it had acknowledged', async () => {
  const data = await quietDataFolder()
  onTestFinished(() => rmSync(data, { recursive: true }))
  const first = await started({ data, args: ['--no-sample'] })
  const token = await first.token(STUDENT)
  const sent = await keepBusy(first, token)
  await first.kill('SIGKILL')

  const offline = await pigeonhole(['token', STUDENT, '--data', data])
  expect(offline).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\w+\n$/) })
  const second = await started({ data, args: ['--no-sample'] })
  await expectGraded(second, offline.stdout.trim(), sent)
  expect(await second.kill('SIGTERM')).toBe(0)
})

describe.skipIf(!postgresBinFolder())('on PostgreSQL', () => {
  it('starts several processes at once, says what a crashed database did not receive, and drains', async () => {
    const postgresql = await startPostgresql()
    onTestFinished(postgresql.stop)
    const [server, worker] = await Promise.all([
      started({ databaseUrl: postgresql.url, args: ['--workers', '0'] }),
      startService(['worker', '--workers', '1'], /"ready"/, postgresql.url),
    ])
    onTestFinished(async () => void (await worker.kill('SIGKILL')))
    const token = await server.token(STUDENT)

    await postgresql.crash()
    expect((await server.api(token, '/health')).status).toBe(503)
    const refused = await server.api(token, '/courses/sample/submissions', work)
    expect([refused.status, (await refused.json()).error.message]).toEqual([
      503,
      expect.stringContaining('not received'),
    ])
    const headers = { cookie: 'pigeonhole_session=any' }
    const fromPage = await fetch(`${server.url}/api/workbench/submit`, { method: 'POST', headers, body: '{}' })
    expect([fromPage.status, (await fromPage.json()).message]).toEqual([503, expect.stringContaining('not received')])

    await postgresql.start()
    await vi.waitUntil(async () => (await server.api(token, '/health')).ok, { timeout: 60_000 })
    expect((await server.graded(token, await submit(server, token))).report.verdict).toBe('accepted')
    expect(await Promise.all([worker.kill('SIGTERM'), server.kill('SIGTERM')])).toEqual([0, 0])
  })

  // The short form of `npm run bench:faults`.
  it.skipIf(process.platform !== 'linux')(
    'gives every submission its one report, whatever is killed',
    async () => {
      const exercises = chooseExercises(['hab', 'fks'])
      const options = { database: 'postgresql', seed: '1', kills: 4, rate: 2, exercises } as const
      const result = await withCleanup((cleanup) => runFaults(cleanup, options))
      expect(result.problems).toEqual([])
      expect(result.acknowledged).toBeGreaterThan(3)
    },
    300_000,
  )
})
