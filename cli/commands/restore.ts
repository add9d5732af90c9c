import { resolve } from 'node:path'
import type { Command } from 'commander'
import { databaseUrl, dataOption } from '../server-options'
import { inert } from '../terminal'

async function run(file: string, { data }: { data: string }): Promise<void> {
  const { restore } = await import('../../server/operations/backup/restore')
  const url = databaseUrl()
  const { createdAt, leftOut } = await restore({ data, databaseUrl: url }, file)
  if (leftOut.length > 0) console.error(inert(`Left out, as no part of Pigeonhole: ${leftOut.join(', ')}`))
  const place = url ? 'the PostgreSQL at DATABASE_URL' : resolve(data)
  console.error(inert(`Restored the backup of ${createdAt} into ${place}.`))
}

export function addRestore(program: Command): void {
  program
    .command('restore <file>')
    .description('read a backup into a new data folder, or into the empty PostgreSQL at DATABASE_URL')
    .addOption(dataOption())
    .action(run)
}
