import { InvalidArgumentError, Option, type Command } from 'commander'
import type { ServeOptions } from '../../server/operations/lifecycle/serve'
import { metricsHostOption, metricsPortOption } from '../metrics-options'
import { wholeNumber } from '../options'
import { runUntilStopped } from '../run-until-stopped'
import { databaseUrl, dataOption, runnersOption, workersOption } from '../server-options'

function origin(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin
  throw new InvalidArgumentError('It must look like https://grader.example.edu, with no path.')
}

async function run(options: ServeOptions): Promise<void> {
  console.error('Starting Pigeonhole…')
  const { serve } = await import('../../server/operations/lifecycle/serve')
  await runUntilStopped(async (cleanup) => {
    const { address, links } = await serve(cleanup, { ...options, databaseUrl: databaseUrl() })
    const lines = ['', `Pigeonhole is running at ${address}`]
    if (links.length > 0) {
      lines.push('', 'Sign in with one of these links. Each works once; `pigeonhole user add EMAIL` prints another.')
      lines.push(...links.map(({ who, email, link }) => `\n  ${who} (${email})\n  ${link}`))
    }
    console.log(`${lines.join('\n')}\n`)
  })
}

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('serve the web app and grade submissions; uses the PostgreSQL at DATABASE_URL if that is set')
    .addOption(dataOption())
    .option('--port <n>', 'the port to listen on; 0 picks a free one', wholeNumber(0, 65535), 3000)
    .option('--host <host>', 'the address to listen on', '127.0.0.1')
    .addOption(
      new Option('--url <url>', 'where people reach the server, when behind a proxy')
        .env('PIGEONHOLE_URL')
        .argParser(origin),
    )
    .option('--trust-proxy', 'believe X-Forwarded-For from another machine: only the proxy may then reach the port')
    .addOption(workersOption(0))
    .addOption(runnersOption())
    .addOption(metricsPortOption())
    .addOption(metricsHostOption())
    .option('--no-sample', 'do not create the sample course at the first start')
    .action(run)
}
