import type { Command } from 'commander'
import { paint, printJson } from '../terminal'

async function doctor({ json }: { json?: boolean }): Promise<void> {
  const { diagnose } = await import('../diagnosis')
  const findings = await diagnose()
  const ok = findings.every(({ status }) => status !== 'failed')
  const marks = { ok: paint('green', '✓'), warning: paint('yellow', '!'), failed: paint('red', '✗') }
  if (json) printJson({ ok, findings })
  else for (const { status, text } of findings) console.log(`${marks[status]} ${text}`)
  process.exitCode = ok ? 0 : 1
}

export function addDoctor(program: Command): void {
  program
    .command('doctor')
    .description('check the installation and say which walls of the sandbox are up')
    .option('--json', 'print JSON')
    .action(doctor)
}
