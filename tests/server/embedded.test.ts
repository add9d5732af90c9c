import fs from 'node:fs'
import { join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest'
import { withDatabase, type Database } from '../../server/base/database/database'
import { openEmbedded } from '../../server/base/database/embedded'
import { openPGlite } from '../../server/base/database/embedded/open-pglite'
import { Session } from '../../server/base/database/embedded/session'
import { tidy } from '../../server/base/database/embedded/upkeep'
import { isOutage } from '../../server/base/database/outage'
import { migratedDataFolder, silentLog } from '../support/data-folder'
import { obstructCheckpoints } from '../support/disk'

describe("what runs in the database's thread", () => {
  let data: string
  let pglite: Awaited<ReturnType<typeof openPGlite>>
  let session: Session
  let onAnswer = (_bytes: Uint8Array) => {}
  beforeAll(async () => {
    data = await migratedDataFolder()
    pglite = await openPGlite({ folder: join(data, 'database'), durable: true }, expect.unreachable)
    session = new Session(pglite, (_, bytes) => onAnswer(bytes))
  })
  afterAll(async () => {
    await pglite.close()
    fs.rmSync(data, { recursive: true })
  })

  function query(text: string) {
    const message = Buffer.from(`Q....${text}\0`)
    message.writeInt32BE(message.length - 1, 1)
    return session.request(1, message)
  }

  it('syncs a commit to disk before it answers', async () => {
    const fsync = vi.spyOn(fs, 'fsyncSync')
    onTestFinished(() => fsync.mockRestore())
    let syncsAtAnswer = 0
    onAnswer = () => (syncsAtAnswer = fsync.mock.calls.length)
    await query(`insert into "Setting" values ('a', 'b')`)
    expect(syncsAtAnswer).toBeGreaterThan(0)
  })

  it('keeps none of the rows that it has returned', async () => {
    setFlagsFromString('--expose-gc')
    const collect = runInNewContext('gc')
    const heap = () => (collect(), collect(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers)
    const rows = `select repeat(md5(n::text), 30) from generate_series(1, 1000) n`
    let returned = 0
    onAnswer = ({ length }) => (returned += length)
    await query(rows)
    const before = heap()
    for (let round = 0; round < 40; round++) await query(rows)
    expect(returned).toBeGreaterThan(38e6)
    expect(heap() - before).toBeLessThan(returned / 10)
  })
})

describe('the embedded database', () => {
  let data: string
  let database: Database
  const rows = async (text: string) => (await database.pool.query({ text, rowMode: 'array' })).rows
  beforeAll(async () => void (database = await openEmbedded((data = await migratedDataFolder()), silentLog)))
  afterAll(async () => {
    await database.close()
    fs.rmSync(data, { recursive: true })
  })

  it('leaves the main thread free during a query', async () => {
    // The query cannot end until this thread has written the file that it waits for.
    const client = await database.pool.connect()
    const waiting = client.query(`do $$ begin
      while pg_stat_file('go-on', true) is null loop end loop; end $$`)
    await new Promise((resolve) => setTimeout(resolve, 50))
    fs.writeFileSync(join(data, 'database', 'go-on'), '')
    expect((await waiting).command).toBe('DO')
    client.release()
  })

  it('shows nobody an open transaction, and undoes that of a connection that is lost', async () => {
    const client = await database.pool.connect()
    await client.query(`begin; insert into "Setting" values ('abandoned', '')`)
    const reading = rows(`select key from "Setting" where key = 'abandoned'`)
    await client.query('select 1')
    client.release(true)
    expect(await reading).toEqual([])
  })

  it.each([
    ['select 1 / 0', '22012'],
    ['do $$ begin perform 1 / 0; exception when division_by_zero then raise no_data_found; end $$', 'P0002'],
    [`select (repeat('[', 200000) || repeat(']', 200000))::jsonb`, '54001'],
  ])('takes the failure of %s for no crash', async (text, code) => {
    await expect(rows(text)).rejects.toMatchObject({ code })
  })

  it('tidies only the tables that have changed, and large ones only when asked', async () => {
    await tidy(database.pool)
    await tidy(database.pool)
    expect(await tidy(database.pool)).toEqual([])

    await rows(`insert into "Setting" select n, '' from generate_series(1, 200) n`)
    await rows(`delete from "Setting" where key ~ '^\\d'`)
    expect(await tidy(database.pool)).toEqual(['vacuum public."Setting"', 'analyze public."Setting"'])

    await rows(`insert into "Setting" select n, repeat('x', 1500) from generate_series(1, 12000) n`)
    expect(await tidy(database.pool, { largeTables: false })).toEqual(['checkpoint'])
    expect(await tidy(database.pool)).toEqual(['vacuum public."Setting"', 'analyze public."Setting"'])
  })

  it('reports a crash as an outage, and comes back with every commit once it can', async () => {
    await rows(`insert into "Setting" values ('before the crash', '')`)
    const clear = obstructCheckpoints(join(data, 'database'))
    const failures = await Promise.allSettled([rows('checkpoint'), rows('checkpoint')])
    for (const failure of failures) expect(isOutage((failure as PromiseRejectedResult).reason)).toBe(true)
    const refusal = await rows('select 1').catch((error) => error)
    expect([isOutage(refusal), refusal.message]).toEqual([true, expect.stringMatching(/cannot be opened.*replorigin/)])

    clear()
    const kept = () => rows(`select 1 from "Setting" where key = 'before the crash'`)
    expect(await vi.waitFor(kept, { timeout: 60_000, interval: 200 })).toEqual([[1]])
  })

  it('closes after a crash', async () => {
    const other = await migratedDataFolder()
    onTestFinished(() => fs.rmSync(other, { recursive: true }))
    const crashing = withDatabase(openEmbedded(other, silentLog), ({ pool }) => {
      obstructCheckpoints(join(other, 'database'))
      return pool.query('checkpoint')
    })
    await expect(crashing).rejects.toThrow(/stopped answering.*replorigin/)
  })
})
