import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { folderWith } from '../support/folders'
import { startPostgresql } from '../support/postgresql'
import { postgresBinFolder } from '../support/programs'
import { pigeonhole } from '../support/server'
import { BACKUP, record, restoreWithoutUpgrade, unpack } from './release'
import { replayRequests, replayUseCases, type Target } from './replay'

// A test starts several servers, one after another.
vi.setConfig({ testTimeout: 300_000 })

/** The API and the pages' use cases give what the release gave, and work goes on from there as it did. */
async function expectTheReleasesAnswers(target: Target) {
  expect(await replayRequests(target, record.reads)).toEqual([])
  expect(await replayUseCases(target, [...record.views, ...record.edits])).toEqual([])
  expect(await replayRequests(target, record.writes, { workers: 1 })).toEqual([])
}

async function restoreByCommand({ data, databaseUrl }: Target) {
  const where = databaseUrl ? [] : ['--data', data]
  const { status, stderr } = await pigeonhole(['restore', BACKUP, ...where], databaseUrl)
  expect(status, stderr).toBe(0)
}

describe('a course of 0.1.0 on the embedded database', () => {
  it('is the same when its data folder is opened', async () => {
    await expectTheReleasesAnswers({ data: unpack('data', folderWith()) })
  })

  it('is the same when its backup is restored', async () => {
    const target = { data: folderWith() }
    await restoreByCommand(target)
    await expectTheReleasesAnswers(target)
  })
})

describe.skipIf(!postgresBinFolder())('a course of 0.1.0 on PostgreSQL', () => {
  async function emptyDatabase() {
    const postgresql = await startPostgresql()
    onTestFinished(postgresql.stop)
    return { data: '', databaseUrl: postgresql.url }
  }

  it('is the same when a server starts on its database', async () => {
    const target = await emptyDatabase()
    await restoreWithoutUpgrade(target)
    await expectTheReleasesAnswers(target)
  })

  it('is the same when its backup is restored', async () => {
    const target = await emptyDatabase()
    await restoreByCommand(target)
    await expectTheReleasesAnswers(target)
  })
})
