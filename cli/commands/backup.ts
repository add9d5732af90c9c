import { statSync } from 'node:fs'
import type { Command } from 'commander'
import { databaseUrl, dataOption } from '../server-options'

async function run(file: string, { data }: { data: string }): Promise<void> {
  const { backUp } = await import('../../server/operations/backup/back-up')
  await backUp({ data, databaseUrl: databaseUrl() }, file)
  const megabytes = Math.max(0.1, statSync(file).size / 1e6).toFixed(1)
  console.error(`Wrote ${file} (${megabytes} MB). It holds students' work and the server's secrets: keep it private.`)
}

export function addBackup(program: Command): void {
  program
    .command('backup <file>')
    .description('write all data to one file, whether or not the server runs')
    .addOption(dataOption())
    .action(run)
}
