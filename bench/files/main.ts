// Prints what many large uploads cost the server, and whether a backup carries them. The method is in
// docs/benchmarks/files.md.
import { mkdtempSync, readdirSync, readFileSync, rmSync, statfsSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Command, Option } from 'commander'
import { wholeNumber } from '../../cli/options'
import type { Cleanup } from '../../server/base/cleanup'
import { databaseFolder, prepareDataFolder } from '../../server/base/database/data-folder'
import { startPostgresql } from '../../tests/support/postgresql'
import { startServer, type TestServer } from '../../tests/support/server'
import { figure, table } from '../grading/markdown'
import { interruptible } from '../load/interruptible'
import { describeMachine } from '../load/machine'
import { peakOf } from '../memory/measure'
import { prepareCourse, type Storage } from './course'
import { FILE_BYTES, isIntact, uploadAndHandIn } from './transfer'

const TARGET = { uploads: 300, peakBytes: 1.5e9 }
/** The database, its copy for the backup, the backup and the restored database. */
const COPIES_ON_DISK = 4.5
/** PostgreSQL lets the log of each database grow to 1 GB. */
const ROOM_FOR_LOGS = 2.5e9
const SAMPLE_MS = 250
const KINDS = ['embedded', 'postgresql'] as const
type Kind = (typeof KINDS)[number]

const options = new Command('npm run bench:files --')
  .description('Measures uploads, backup and restore, and prints Markdown. See docs/benchmarks/files.md.')
  .option('--uploads <n>', 'of 10 MB each, all at once', wholeNumber(1, 1000), TARGET.uploads)
  .addOption(new Option('--database <kind>', 'only this one').choices(KINDS))
  .parse()
  .opts<{ uploads: number; database?: Kind }>()

const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6).toLocaleString('en')} MB`
const progress = (text: string): void => console.error(`(${Math.round(process.uptime())} s, ${text})`)

function requireDisk(): void {
  const { bavail, bsize } = statfsSync(tmpdir())
  const needed = options.uploads * FILE_BYTES * COPIES_ON_DISK + ROOM_FOR_LOGS
  if (bavail * bsize < needed) throw new Error(`This run needs ${megabytes(needed)} free in ${tmpdir()}.`)
}

/** The most that the process has had resident so far, as Linux counts it. */
function peakSoFar({ pid }: TestServer): number {
  return Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]) * 1024
}

function logBytes(folder: string): number {
  const log = join(databaseFolder(folder), 'pg_wal')
  return readdirSync(log).reduce(
    (sum, name) => sum + (statSync(join(log, name), { throwIfNoEntry: false })?.size ?? 0),
    0,
  )
}

async function timed<T>(name: string, work: () => Promise<T>): Promise<{ result: T; time: string }> {
  progress(name)
  const start = performance.now()
  const result = await work()
  return { result, time: `${figure((performance.now() - start) / 1000)} s` }
}

/** The figures of one database, by their names. */
async function measure(cleanup: Cleanup, kind: Kind): Promise<Record<string, string>> {
  const scratch = mkdtempSync(join(tmpdir(), 'pigeonhole-files-'))
  cleanup.add(() => rmSync(scratch, { recursive: true, force: true }))
  async function newStorage(name: string): Promise<Storage> {
    if (kind === 'embedded') return { folder: prepareDataFolder(join(scratch, name)) }
    const postgresql = await startPostgresql({ durable: true })
    cleanup.add(postgresql.stop)
    return { databaseUrl: postgresql.url }
  }
  async function serve(storage: Storage): Promise<TestServer> {
    const where = 'folder' in storage ? { data: storage.folder } : storage
    const server = await startServer({ ...where, args: ['--no-sample'] })
    cleanup.add(server.stop)
    return server
  }
  const file = join(scratch, 'backup.gz')
  const run = (command: string, storage: Storage): Promise<number> =>
    'folder' in storage
      ? peakOf([command, file, '--data', storage.folder])
      : peakOf([command, file], storage.databaseUrl)

  const [first, second] = [await newStorage('first'), await newStorage('second')]
  const tokens = await prepareCourse(first, options.uploads)
  const server = await serve(first)
  const idle = peakSoFar(server)
  let longestLog = 0
  const sampling = setInterval(() => {
    if ('folder' in first) longestLog = Math.max(longestLog, logBytes(first.folder))
  }, SAMPLE_MS)
  cleanup.add(() => clearInterval(sampling))
  const uploads = await timed(`${kind}: uploads`, () =>
    Promise.all(tokens.map((token) => uploadAndHandIn(server.url, token))),
  )
  clearInterval(sampling)
  const backup = await timed(`${kind}: backup`, () => run('backup', first))
  const peak = peakSoFar(server)
  await server.stop()

  const restore = await timed(`${kind}: restore`, () => run('restore', second))
  const restored = await serve(second)
  progress(`${kind}: comparing`)
  let intact = 0
  for (const sent of uploads.result) if (await isIntact(restored.url, sent)) intact++

  const verdict = (met: boolean): string =>
    !met ? '**missed**' : options.uploads >= TARGET.uploads ? 'met' : 'not shown by so small a run'
  return {
    'Peak of the server before the uploads': megabytes(idle),
    'Peak of the server (target: under 1.5 GB)': `${megabytes(peak)}: ${verdict(peak < TARGET.peakBytes)}`,
    'All uploads': uploads.time,
    'Longest write-ahead log meanwhile': 'folder' in first ? megabytes(longestLog) : 'not measured',
    '`backup`, and its peak': `${backup.time}, ${megabytes(backup.result)}`,
    'The backup’s size': megabytes(statSync(file).size),
    '`restore`, and its peak': `${restore.time}, ${megabytes(restore.result)}`,
    'Write-ahead log after the restore': 'folder' in second ? megabytes(logBytes(second.folder)) : 'not measured',
    'Files restored byte for byte (target: all)': `${intact}: ${verdict(intact === options.uploads)}`,
    'Peak of the server that gave them back': megabytes(peakSoFar(restored)),
  }
}

requireDisk()
const machine = describeMachine()
const kinds = options.database ? [options.database] : KINDS
const columns: Record<string, string>[] = []
for (const kind of kinds) columns.push(await interruptible((cleanup) => measure(cleanup, kind)))
const rows = Object.keys(columns[0]).map((name) => [name, ...columns.map((column) => column[name])])
const data = `Synthetic data: ${options.uploads} files of 10 MiB, ${megabytes(options.uploads * FILE_BYTES)} in all.`
console.log([machine, data, table(['', ...kinds], rows)].join('\n\n'))
