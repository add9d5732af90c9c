import type { Command } from 'commander'
import { databaseUrl, dataOption } from '../server-options'

async function token(email: string, { data }: { data: string }): Promise<void> {
  const { runCommand } = await import('../../server/operations/control/run-command')
  console.log(await runCommand({ data, databaseUrl: databaseUrl() }, 'token', { email }))
}

export function addToken(program: Command): void {
  program.command('token <email>').description('print a new API token for a user').addOption(dataOption()).action(token)
}
