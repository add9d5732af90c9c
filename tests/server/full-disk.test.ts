import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { withDatabase } from '../../server/base/database/database'
import { openEmbedded } from '../../server/base/database/embedded'
import { openPostgresql } from '../../server/base/database/postgresql'
import { isOutage } from '../../server/base/database/outage'
import { migratedDataFolder, silentLog } from '../support/data-folder'
import { obstructCheckpoints, smallDisk, type Disk } from '../support/disk'
import { folderWith } from '../support/folders'
import { startPostgresql } from '../support/postgresql'
import { postgresBinFolder } from '../support/programs'
import { rightSubmission } from '../support/sample'
import { pigeonhole, startServer, type ServerOptions, type TestServer } from '../support/server'

vi.setConfig({ testTimeout: 300_000 })

const PATIENTLY = { timeout: 120_000, interval: 250 }
const work = rightSubmission()

async function dataOn(disk: Disk) {
  const [migrated, data] = [await migratedDataFolder(), join(disk.path, 'data')]
  fs.cpSync(migrated, data, { recursive: true })
  fs.rmSync(migrated, { recursive: true })
  return data
}

async function started(options: ServerOptions) {
  const server = await startServer(options)
  onTestFinished(async () => void (await server.kill('SIGKILL')))
  return server
}

/** A student who remembers what was acknowledged. */
async function studentOf(server: TestServer) {
  const token = await server.token('student1@sample.test')
  const acknowledged = new Map<string, string>()
  async function submit() {
    // Large and random, so that it needs new pages.
    const source = `${work.source}\n// ${Buffer.from(crypto.getRandomValues(new Uint8Array(30_000))).toString('hex')}`
    const response = await server.api(token, '/courses/sample/submissions', { ...work, source })
    const answer = await response.json()
    if (response.status === 202) acknowledged.set(answer.id, source)
    else expect([response.status, answer.error.message]).toEqual([503, expect.stringContaining('not received')])
    return response.status
  }
  return {
    submit,
    isServed: async () => (await server.api(token, '/health')).ok,
    async expectAllGraded() {
      for (const [id, source] of acknowledged) {
        expect(await server.graded(token, id)).toMatchObject({ source, report: { verdict: 'accepted' } })
      }
    },
  }
}

describe('the embedded database', () => {
  it('refuses work and a backup while its disk is full, recovers by itself, and obeys SIGTERM', async () => {
    const disk = await smallDisk()
    const data = await dataOn(disk)
    const server = await started({ data })
    const student = await studentOf(server)
    const backUp = () => pigeonhole(['backup', join(folderWith(), 'night.backup'), '--data', data])
    expect(await student.submit()).toBe(202)

    const free = disk.fill(join(data, 'database'))
    const reason = disk.isReal ? /could not copy.* is full/ : /could not copy/
    expect(await backUp()).toMatchObject({ status: 2, stderr: expect.stringMatching(reason) })
    await vi.waitUntil(async () => (await student.submit()) === 503, PATIENTLY)
    free()
    await vi.waitUntil(student.isServed, PATIENTLY)
    expect(await student.submit()).toBe(202)

    // A crash, after which the database cannot start.
    const clear = obstructCheckpoints(join(data, 'database'))
    expect((await backUp()).status).toBe(2)
    expect(await student.submit()).toBe(503)
    expect(server.output()).toContain('the embedded database is down')
    clear()
    await vi.waitUntil(student.isServed, PATIENTLY)
    expect(await student.submit()).toBe(202)
    await student.expectAllGraded()
    expect(fs.readdirSync(data).sort()).toEqual(['database', 'pigeonhole.json', 'sockets'])

    disk.fill(join(data, 'database'))
    await backUp()
    expect(await server.kill('SIGTERM')).toBe(0)
  })

  it('ends a start on a full disk with the reason, and has lost nothing when there is room again', async () => {
    const disk = await smallDisk()
    const data = await dataOn(disk)
    const serve = (folder: string) => pigeonhole(['serve', '--port', '0', '--data', folder])
    const free = await withDatabase(openEmbedded(data, silentLog), async ({ pool }) => {
      await pool.query(`insert into "Setting" values ('kept', '')`)
      const free = disk.fill(join(data, 'database'))
      expect(await pool.query('checkpoint').catch(isOutage)).toBe(true)
      return free
    })
    const reason = disk.isReal ? /error: .* is full\. Free some space/ : /error: .*cannot be opened/
    for (const folder of disk.isReal ? [data, join(disk.path, 'new')] : [data]) {
      expect(await serve(folder)).toMatchObject({ status: 2, stderr: expect.stringMatching(reason) })
    }
    free()
    const kept = await withDatabase(openEmbedded(data, silentLog), ({ pool }) =>
      pool.query('select key from "Setting"'),
    )
    expect(kept.rows).toContainEqual({ key: 'kept' })
  })

  it('says that a folder cannot be written to', async () => {
    const disk = await smallDisk()
    const data = await dataOn(disk)
    onTestFinished((await disk.makeReadOnly()) as () => Promise<void>)
    // Permissions do not stop root, but nobody can make a folder inside a file.
    const unwritable = join(process.getuid?.() === 0 ? join(data, 'pigeonhole.json') : disk.path, 'new')
    const reason = disk.isReal ? /Cannot use .* is on a read-only file system/ : /Cannot use .* as the data folder/
    for (const folder of disk.isReal ? [data, join(disk.path, 'new')] : [unwritable]) {
      for (const command of [['serve'], ['user', 'add', 'ann@sample.test']]) {
        const { status, stderr } = await pigeonhole([...command, '--data', folder])
        expect([status, stderr]).toEqual([2, expect.stringMatching(reason)])
      }
    }
  })

  it('keeps no copy of itself for a backup that was killed, alone or with the server', async () => {
    const server = await started({ args: ['--no-sample', '--workers', '0'] })
    onTestFinished(server.stop)
    const data = server.data!
    const copies = () => fs.readdirSync(data).filter((name) => name.startsWith('backup-copy'))
    async function killBackup(before: () => unknown = () => {}) {
      const args = ['bin/pigeonhole.js', 'backup', join(folderWith(), 'night.backup'), '--data', data]
      const backup = spawn(process.execPath, args, { env: { ...process.env, DATABASE_URL: '' }, stdio: 'ignore' })
      const exited = once(backup, 'exit')
      await vi.waitUntil(() => copies().length > 0, { ...PATIENTLY, interval: 10 })
      backup.kill('SIGSTOP')
      await before()
      backup.kill('SIGKILL')
      expect(await exited).toEqual([null, 'SIGKILL'])
    }
    await killBackup()
    await vi.waitUntil(() => copies().length === 0, PATIENTLY)

    await killBackup(() => server.kill('SIGKILL'))
    expect(copies()).toHaveLength(1)
    await (await started({ data, args: ['--no-sample', '--workers', '0'] })).stop()
    expect(copies()).toEqual([])
  })
})

describe.skipIf(!postgresBinFolder())('PostgreSQL', () => {
  it('with a full disk has work refused, and is used again once it has room', async () => {
    const disk = await smallDisk()
    const data = join(disk.path, 'postgresql')
    const postgresql = await startPostgresql({ data })
    onTestFinished(postgresql.stop)
    const server = await started({ databaseUrl: postgresql.url })
    const student = await studentOf(server)
    expect(await student.submit()).toBe(202)

    const free = disk.fill(data)
    if (disk.isReal) await vi.waitUntil(async () => (await student.submit()) === 503, PATIENTLY)
    const checkpoint = withDatabase(openPostgresql(postgresql.url, silentLog), ({ pool }) => pool.query('checkpoint'))
    await expect(checkpoint).rejects.toThrow()
    await vi.waitUntil(async () => (await student.submit()) === 503, PATIENTLY)

    // As its supervisor would.
    await postgresql.crash()
    free()
    await postgresql.start()
    await vi.waitUntil(student.isServed, PATIENTLY)
    expect(await student.submit()).toBe(202)
    await student.expectAllGraded()

    disk.fill(data)
    expect(await server.kill('SIGTERM')).toBe(0)
  })
})
