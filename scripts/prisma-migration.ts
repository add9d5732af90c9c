// Writes SQL migrations from the schema, with the WebAssembly build of Prisma's schema engine.
//   NAME      a new migration: the difference between the schema and its snapshot from the last migration
//   --check   fails if the schema has changes that no migration holds
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { PrismaPg } from '@prisma/adapter-pg'
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils'
import { packageRoot } from '../grader/package-root'
import { openCopy } from '../server/base/database/embedded'
import { createLog } from '../server/base/log'
import { buildDatabaseThread } from './build/bundles'

const schemaFolder = join(packageRoot(), 'prisma/schema')
const migrationsFolder = join(packageRoot(), 'prisma/migrations')
const snapshotFile = join(migrationsFolder, 'schema.snapshot')

async function difference(from: string, to: string): Promise<string> {
  const glue = '@prisma/schema-engine-wasm/schema_engine_bg'
  const bindings = await import(glue)
  const folder = dirname(createRequire(import.meta.url).resolve(glue))
  const { instance } = await WebAssembly.instantiate(readFileSync(join(folder, 'schema_engine_bg.wasm')), {
    './schema_engine_bg.js': bindings,
  })
  bindings.__wbg_set_wasm(instance.exports)
  ;(instance.exports.__wbindgen_start as (() => void) | undefined)?.()

  // The engine insists on a database, even to compare two files.
  await buildDatabaseThread()
  const { pool } = await openCopy(undefined, createLog('warn'))
  const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPg(pool))
  const engine = await bindings.SchemaEngine.new({ datamodels: [['schema.prisma', to]] }, () => {}, adapter)
  const model = (content: string) => ({ tag: 'schemaDatamodel', files: [{ path: 'schema.prisma', content }] })
  const { stdout } = await engine.diff({
    from: model(from),
    to: model(to),
    script: true,
    exitCode: null,
    filters: { externalTables: [], externalEnums: [] },
  })
  return stdout
}

function write(name: string, sql: string, schema: string): void {
  mkdirSync(join(migrationsFolder, name), { recursive: true })
  writeFileSync(join(migrationsFolder, name, 'migration.sql'), sql)
  writeFileSync(snapshotFile, schema)
  console.error(`Wrote prisma/migrations/${name}/migration.sql`)
}

async function main(argument = ''): Promise<number> {
  const schema = readdirSync(schemaFolder)
    .sort()
    .map((file) => readFileSync(join(schemaFolder, file), 'utf8'))
    .join('\n')
  if (argument !== '--check' && !/^[a-z][a-z0-9_]*$/.test(argument)) {
    console.error('Give the name of the migration (such as add_rubrics), or --check.')
    return 2
  }
  const snapshot = readFileSync(snapshotFile, 'utf8')
  const sql = snapshot === schema ? '' : await difference(snapshot, schema)
  if (sql.replace(/^--.*$/gm, '').trim() === '') {
    if (argument !== '--check') writeFileSync(snapshotFile, schema)
    console.error('The migrations match the schema.')
    return 0
  }
  if (argument === '--check') {
    console.error(`The schema has changes that no migration holds:\n${sql}`)
    return 1
  }
  const number = readdirSync(migrationsFolder).filter((name) => /^\d+_/.test(name)).length + 1
  write(`${String(number).padStart(4, '0')}_${argument}`, sql, schema)
  return 0
}

process.exit(await main(process.argv[2]))
