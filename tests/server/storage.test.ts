import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, it, onTestFinished, vi } from 'vitest'
import { backOff, dialServer, lockForServer, tryLock } from '../../server/operations/control/folder-lock'
import { prepareDataFolder } from '../../server/base/database/data-folder'
import { openEmbedded } from '../../server/base/database/embedded'
import { readMigrations } from '../../server/base/database/migrate'
import { openPostgresql } from '../../server/base/database/postgresql'
import { createLog } from '../../server/base/log'
import { silentLog } from '../support/data-folder'

function removedAfterwards(folder: string) {
  onTestFinished(() => fs.rmSync(folder, { recursive: true }))
  return folder
}
const scratch = () => removedAfterwards(fs.mkdtempSync(join(tmpdir(), 'pigeonhole-')))

it('makes the data folder private, and refuses a newer format', () => {
  const folder = prepareDataFolder(join(scratch(), 'data'))
  expect(fs.statSync(folder).mode & 0o777).toBe(0o700)
  fs.writeFileSync(join(folder, 'pigeonhole.json'), '{"format": 2}')
  expect(() => prepareDataFolder(folder)).toThrow(/newer Pigeonhole/)
})

it('does not open the database of another user', async () => {
  const folder = prepareDataFolder(scratch())
  const getuid = vi.spyOn(process as any, 'getuid').mockReturnValue(process.getuid!() + 1)
  onTestFinished(() => getuid.mockRestore())
  await expect(openEmbedded(folder, silentLog)).rejects.toThrow(/belongs to another user/)
})

it('lets one contender at a time have the folder, however long its path', async () => {
  const folder = prepareDataFolder(join(scratch(), 'long'.repeat(40)))
  const holders: number[] = []
  let holding = 0
  async function contend() {
    let unlock
    while (typeof (unlock = await tryLock(folder, 'command')) !== 'function') await backOff()
    holders.push(++holding)
    await backOff()
    holding--
    unlock()
  }
  await Promise.all([1, 2, 3, 4].map(contend))
  expect(holders).toEqual([1, 1, 1, 1])

  expect(await dialServer(folder)).toBeNull()
  const unlock = await lockForServer(folder, (socket) => socket.destroy())
  expect(await tryLock(folder, 'command')).toBe('server')
  unlock()
  expect(fs.readdirSync(join(folder, 'sockets'))).toEqual([])
})

it.each(['mysql://host/db', 'postgresql://', 'postgresql:///db', 'postgresql://user@host', 'host=db'])(
  'refuses the DATABASE_URL %s instead of guessing',
  (url) => expect(openPostgresql(url, silentLog)).rejects.toThrow(/must look like/),
)

it('has a migration for the schema as it stands', () => {
  const schema = fs.readdirSync('prisma/schema').sort()
  const joined = schema.map((file) => fs.readFileSync(join('prisma/schema', file), 'utf8')).join('\n')
  const withoutComments = (text: string) => text.replace(/\/\/.*/g, '').replace(/\s+/g, ' ')
  const snapshot = fs.readFileSync('prisma/migrations/schema.snapshot', 'utf8')
  expect(withoutComments(snapshot), 'run scripts/prisma-migration.ts').toBe(withoutComments(joined))
  expect(readMigrations()[0].name).toBe('0001_init')
})

it('logs no arguments or rows of a failed query', () => {
  let written = ''
  const log = createLog('info', { write: (line) => void (written += line) })
  const err = Object.assign(new Error('Invalid call:\n{ sourceJson: "private" }\nArgument `id` is missing.'), {
    name: 'PrismaClientValidationError',
    detail: 'Failing row contains (private)',
  })
  log.error({ err }, 'failed')
  expect(written).toContain('is missing')
  expect(written).not.toContain('private')
})
