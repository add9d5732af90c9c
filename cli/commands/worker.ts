import type { Command } from 'commander'
import type { WorkOptions } from '../../server/operations/lifecycle/work'
import { metricsHostOption, metricsPortOption } from '../metrics-options'
import { runUntilStopped } from '../run-until-stopped'
import { databaseUrl, workersOption } from '../server-options'

async function run(options: Omit<WorkOptions, 'databaseUrl'>): Promise<void> {
  const url = databaseUrl()
  if (!url) throw new Error('A worker needs DATABASE_URL. With the embedded database, `pigeonhole serve` grades.')
  const { work } = await import('../../server/operations/lifecycle/work')
  await runUntilStopped((cleanup) => work(cleanup, { ...options, databaseUrl: url }))
}

export function addWorker(program: Command): void {
  program
    .command('worker')
    .description('grade from the queue at DATABASE_URL')
    .addOption(workersOption(1))
    .addOption(metricsPortOption())
    .addOption(metricsHostOption())
    .action(run)
}
