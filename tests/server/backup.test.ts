import fs from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { gunzipSync, gzipSync } from 'node:zlib'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { backUp } from '../../server/operations/backup/back-up'
import { listForeignKeys, listTables, quote } from '../../server/operations/backup/catalogue'
import { dump } from '../../server/operations/backup/dump'
import { restore } from '../../server/operations/backup/restore'
import { writeBackupFile } from '../../server/operations/backup/write-file'
import { withDatabase, type Database } from '../../server/base/database/database'
import { openEmbedded } from '../../server/base/database/embedded'
import { migrate, readMigrations } from '../../server/base/database/migrate'
import { openPostgresql } from '../../server/base/database/postgresql'
import { startQuietServer } from '../support/quiet-server'
import { silentLog } from '../support/data-folder'
import { folderWith } from '../support/folders'
import { startPostgresql } from '../support/postgresql'
import { postgresBinFolder } from '../support/programs'
import { rightSubmission } from '../support/sample'
import { pigeonhole, startServer, type ServerOptions, type TestServer } from '../support/server'

const [{ name, checksum }] = readMigrations()

/** Format 1, spelled out. Backups like this one exist, so it must never be edited to suit the code. */
const HEADER = {
  pigeonhole: 'backup',
  format: 1,
  release: '0.1.0',
  createdAt: '2026-01-01T00:00:00.000Z',
  migrations: [{ name, checksum }],
}
const PARTS = [
  { table: 'Setting', columns: ['key', 'value'], rows: [['seed-secret', 'abc']] },
  { sequence: 'Submission_sequence_seq', value: '41' },
  { jobs: [['grade', '{"submissionId":"x"}', null, '2026-01-01 00:00:00+00', '25', 'x', '3']] },
]
const packed = (lines: object[]) => gzipSync(lines.map((line) => `${JSON.stringify(line)}\n`).join(''))
const backupOf = (parts: object[], header = {}) => packed([{ ...HEADER, ...header }, ...parts, { end: parts.length }])
const fileWith = (content: string | Buffer) => join(folderWith({ 'night.backup': content }), 'night.backup')
const newPath = (name: string) => join(folderWith(), name)

describe('the file', () => {
  const whole = backupOf(PARTS, { migrations: [{ name, checksum: '0' }] })
  const flipped = (at: number) => Buffer.from(whole.map((byte, index) => (index === at ? byte ^ 4 : byte)))

  it.each([
    ['empty', '', /is not a Pigeonhole backup/],
    ['text', 'Name,Email\n', /is not a Pigeonhole backup/],
    ['another gzip file', gzipSync('create table t ();\n'), /is not a Pigeonhole backup/],
    ['without its end', packed([HEADER, ...PARTS]), /is damaged/],
    ['without a part', packed([HEADER, ...PARTS.slice(1), { end: 3 }]), /is damaged/],
    ['two backups', Buffer.concat([whole, whole]), /is damaged/],
    ['of a newer format', packed([{ pigeonhole: 'backup', format: 2 }]), /was written by a newer Pigeonhole/],
    ['of a newer schema', backupOf([], { migrations: [{ name: '9999_x', checksum }] }), /is from a newer Pigeonhole/],
    ['of another schema', backupOf([], { migrations: [{ name, checksum: '0' }] }), /is from a different build/],
  ])('is refused by name when it is %s, before a folder is made', async (_, content, message) => {
    const data = newPath('data')
    await expect(restore({ data }, fileWith(content))).rejects.toThrow(RegExp(`night.backup ${message.source}`))
    expect(fs.existsSync(data)).toBe(false)
  })

  it('is refused wherever it is cut or changed', async () => {
    const [file, data] = [fileWith(''), newPath('data')]
    // The first ten bytes are gzip's own header.
    for (let at = whole.length - 1; at >= 10; at -= 7) {
      for (const content of [whole.subarray(0, at), flipped(at)]) {
        fs.writeFileSync(file, content)
        await expect(restore({ data }, file)).rejects.toThrow(/night.backup is damaged or cut short/)
      }
    }
  })

  it('leaves the last backup as it was when the next one fails', async () => {
    const file = fileWith('the last backup')
    async function* failing() {
      yield PARTS[0] as any
      throw new Error('the database went away')
    }
    await expect(writeBackupFile(file, HEADER as any, failing())).rejects.toThrow(/No backup was written.*went away/)
    expect(fs.readFileSync(file, 'utf8')).toBe('the last backup')
    expect(fs.readdirSync(join(file, '..'))).toEqual(['night.backup'])
  })

  it('removes what a killed backup left, and not what a running one is writing', async () => {
    const [killed, running] = ['a', 'b'].map((digit) => `.pigeonhole-${digit.repeat(12)}.unfinished`)
    const folder = folderWith({ [killed]: '', [running]: '', 'old.backup': '' })
    for (const name of [killed, 'old.backup']) fs.utimesSync(join(folder, name), 0, 0)
    await writeBackupFile(join(folder, 'new.backup'), HEADER as any, (async function* () {})())
    expect(fs.readdirSync(folder).sort()).toEqual([running, 'new.backup', 'old.backup'])
  })

  it('needs a place to lie, and data to hold', async () => {
    const data = newPath('data')
    await expect(backUp({ data }, folderWith())).rejects.toThrow(/not an ordinary file/)
    await expect(backUp({ data }, newPath('missing/file'))).rejects.toThrow(/there is no folder/)
    await expect(backUp({ data }, newPath('file'))).rejects.toThrow(/no Pigeonhole data/)
    await expect(restore({ data }, newPath('file'))).rejects.toThrow(/no such file/)
  })
})

describe.skipIf(!postgresBinFolder())('with PostgreSQL', () => {
  let postgresql: Awaited<ReturnType<typeof startPostgresql>>
  let count = 0
  beforeAll(async () => void (postgresql = await startPostgresql()))
  afterAll(() => postgresql.stop())

  async function newDatabase() {
    const name = `db${++count}`
    await withDatabase(openPostgresql(postgresql.url, silentLog), ({ pool }) => pool.query(`create database ${name}`))
    const databaseUrl = postgresql.url.replace('/postgres?', `/${name}?`)
    const database = await openPostgresql(databaseUrl, silentLog)
    onTestFinished(() => database.close())
    const rows = async (sql: string) => (await database.pool.query({ text: sql, rowMode: 'array' })).rows
    return { data: '', databaseUrl, database, rows }
  }
  const later = (...sqls: string[]) => [
    ...readMigrations(),
    ...sqls.map((sql, index) => ({ name: `900${index}_later`, sql, checksum: String(index) })),
  ]

  it('restores format 1 in a later release, through its migrations, and only into an empty database', async () => {
    const target = await newDatabase()
    const file = fileWith(backupOf([...PARTS, { table: 'notes', columns: ['text'], rows: [['not ours']] }]))
    const known = later(`alter table "Setting" rename value to text; update "Setting" set text = upper(text)`)
    expect(await restore(target, file, known)).toEqual({ createdAt: HEADER.createdAt, leftOut: ['notes'] })
    expect(await target.rows('select key, text from "Setting"')).toEqual([['seed-secret', 'ABC']])
    expect(await target.rows(`select nextval('"Submission_sequence_seq"')`)).toEqual([['42']])
    expect(await target.rows('select key, priority from graphile_worker.jobs')).toEqual([['x', 3]])

    await expect(restore(target, file, known)).rejects.toThrow(/not empty/)
    await expect(migrate(target.database, silentLog)).rejects.toThrow(/newer Pigeonhole \(migration 9000_later/)
    await expect(backUp(target, newPath('file'))).rejects.toThrow(/newer Pigeonhole/)
  })

  it('restores nothing when a row does not fit, and can then be used again', async () => {
    const target = await newDatabase()
    const id = crypto.randomUUID()
    const orphan = { table: 'SubmissionSource', columns: ['submissionId', 'sourceJson'], rows: [[id, '""']] }
    await expect(restore(target, fileWith(backupOf([...PARTS, orphan])))).rejects.toThrow(/Nothing was.*foreign key/)
    expect(await target.rows('select 1 from "Setting" union select 1 from graphile_worker.jobs')).toEqual([])
    const keys = await listForeignKeys(target.database.pool as any)
    // Without the later migrations, which replace some of the keys.
    await restore(target, fileWith(backupOf(PARTS)), readMigrations().slice(0, 1))
    expect(await listForeignKeys(target.database.pool as any)).toEqual(expect.arrayContaining(keys))
    expect(keys.length).toBeGreaterThan(20)
  })

  it('carries tables that are yet to be added, and every value exactly', async () => {
    const known = later(
      `create type mood as enum ('calm')`,
      `alter type mood add value 'odd'`,
      `create table "a ""b" (id bigint generated always as identity, mood mood default 'odd', text text, list text[],
         number float8, bytes bytea, json jsonb, time timestamptz, twice bigint generated always as (2 * id) stored);
       insert into "a ""b" (text) values ('from the migration')`,
    )
    const [source, target, file] = [await newDatabase(), await newDatabase(), newPath('file')]
    await migrate(source.database, silentLog, known)
    await source.database.pool.query(
      `insert into "a ""b" (text, list, number, bytes, json, time)
       select repeat($1, n), array[$1, null, 'NULL', ''], (array[0.1::float8 + 0.2, '-0', 'NaN', 5e-324])[n % 4 + 1],
         '\\x00ff', 'null', now() from generate_series(0, 399) n`,
      ['\uFEFF"\'\\\r\n\u2028\u0001ż😀 null'],
    )
    await dump(source.database, file, known)
    await restore(target, file, known)
    const everything = 'select t::text from "a ""b" t order by id'
    expect(await target.rows(everything)).toEqual(await source.rows(everything))
    expect(await target.rows('insert into "a ""b" default values returning id')).toEqual([['402']])
  })

  it('holds one moment, whatever is committed while it reads', async () => {
    const [source, target, file] = [await newDatabase(), await newDatabase(), newPath('file')]
    const known = later(
      'create table a (n int); create table z (n int); insert into a select generate_series(1, 50000)',
    )
    await migrate(source.database, silentLog, known)
    const move = 'with gone as (delete from a where n = $1 returning n) insert into z select n from gone'
    let busy = true
    const dumping = dump(source.database, file, known).finally(() => (busy = false))
    for (let n = 1; busy && n < 5000; n++) await source.database.pool.query(move, [n])
    await dumping
    await restore(target, file, known)
    expect(await target.rows('select count(*) from (table a union all table z) both_tables')).toEqual([['50000']])
  })

  /**
   * Backs up while students submit and a worker grades. Each sends the same solution again and again, so what arrives
   * after the snapshot changes no grade.
   */
  async function backUpUnderLoad(server: TestServer, tokens: string[], sent: Map<string, string>) {
    const [file, right] = [newPath('night.backup'), rightSubmission()]
    async function submit(turn: number) {
      const source = `${turn % 3 ? right.source : ''}\n// ${sent.size} \0 \ud800 ż \u2028\r\n`
      const response = await server.api(tokens[turn % 3], '/courses/sample/submissions', { ...right, source })
      expect(response.status).toBe(202)
      const { id } = await response.json()
      sent.set(id, source)
      return id as string
    }
    const acknowledged = [await submit(0), await submit(1), await submit(2)]
    let busy = true
    const backingUp = server.command('backup', file).finally(() => (busy = false))
    for (let turn = 0; busy && turn < 30; turn++) await Promise.all([submit(turn), sleep(100)])
    await backingUp
    expect(fs.statSync(file).mode & 0o777).toBe(0o600)

    const lines = gunzipSync(fs.readFileSync(file)).toString().trim().split('\n')
    const parts = lines.map((line) => JSON.parse(line)).filter(({ table }) => table === 'Submission')
    const held: string[] = parts.flatMap(({ columns, rows }) => rows.map((row: string[]) => row[columns.indexOf('id')]))
    expect(held).toEqual(expect.arrayContaining(acknowledged))
    return { file, held }
  }

  async function everyRow({ pool }: Database) {
    const tables = (await listTables(pool as any)).map(({ name }) => quote(name))
    return Promise.all(
      tables.map(async (name) => (await pool.query(`table ${name} order by ${name}::text collate "C"`)).rows),
    )
  }

  it('moves a course under load from embedded to PostgreSQL and back, with the same grades and sources', async () => {
    const [{ databaseUrl }, data] = [await newDatabase(), newPath('data')]
    const sent = new Map<string, string>()
    const stopping = (server: TestServer) => (onTestFinished(() => server.stop()), server)
    let server = stopping(await startQuietServer())
    const names = ['teacher', 'student1', 'student2', 'student3']
    const [teacher, ...students] = await Promise.all(names.map((name) => server.token(`${name}@sample.test`)))
    const gradebook = async (of: TestServer) => (await of.api(teacher, '/courses/sample/gradebook.csv')).text()

    for (const to of [{ databaseUrl }, { data }] as ServerOptions[]) {
      const earlier = await gradebook(server)
      const { file, held } = await backUpUnderLoad(server, students.reverse(), sent)
      await expect(server.command('restore', file)).rejects.toThrow(/not empty/)
      expect(await pigeonhole(['restore', file, '--data', data], to.databaseUrl)).toMatchObject({ status: 0 })
      const next = stopping(await startServer({ ...to, args: ['--no-sample'] }))
      for (const id of held) {
        const [old, restored] = await Promise.all([server.graded(teacher, id), next.graded(teacher, id)])
        expect(restored.source).toBe(sent.get(id))
        expect(restored.report).toEqual(old.report)
      }
      expect(await gradebook(next)).toBe(await gradebook(server))
      expect(await gradebook(next)).not.toBe(earlier)
      if (server.data) expect(fs.readdirSync(server.data).sort()).toEqual(['database', 'pigeonhole.json', 'sockets'])
      await server.stop()
      server = next
    }

    const second = await pigeonhole(['serve', '--port', '0', '--data', data])
    expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining('already using') })
    await server.stop()

    const [last, file] = [await newDatabase(), newPath('stopped.backup')]
    await backUp({ data }, file)
    await restore(last, file)
    expect(await everyRow(last.database)).toEqual(await withDatabase(openEmbedded(data, silentLog), everyRow))
  }, 400_000)
})
