import type { Command } from 'commander'
import { runUntilStopped } from '../run-until-stopped'
import { databaseUrl, workersOption } from '../server-options'

async function run({ workers }: { workers: number }): Promise<void> {
  const url = databaseUrl()
  if (!url) throw new Error('A worker needs DATABASE_URL. With the embedded database, `pigeonhole serve` grades.')
  const { work } = await import('../../server/lifecycle/work')
  await runUntilStopped((cleanup) => work(cleanup, { databaseUrl: url, workers }))
}

export function addWorker(program: Command): void {
  program.command('worker').description('grade from the queue at DATABASE_URL').addOption(workersOption(1)).action(run)
}
