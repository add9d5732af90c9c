import type { Command } from 'commander'
import { AppError } from '../../server/base/errors'
import { databaseUrl, dataOption } from '../server-options'
import { counted, inert, relayPrint } from '../terminal'
import { problemLines, warningLines } from '../verification-text'

interface InstallOptions {
  course: string
  data: string
  dryRun?: boolean
}

async function install(source: string, { course, data, dryRun }: InstallOptions): Promise<void> {
  const { runCommand } = await import('../../server/operations/control/run-command')
  const { provePack } = await import('../../server/coursework/packs/prove-pack')
  const target = { data, databaseUrl: databaseUrl() }
  // Verification may take minutes, so a mistyped course should fail first.
  await runCommand(target, 'course check', { course })
  try {
    const pack = await provePack(source, {
      onPrint: relayPrint,
      onExercise: ({ id, problems, warnings }) =>
        console.error([`${problems.length === 0 ? '✓' : '✗'} ${id}`, ...warningLines(warnings)].join('\n')),
    })
    const given = await runCommand(target, dryRun ? 'pack try' : 'pack give', { course, ...pack })
    const { id, version, exercises, updated, assignments = [] } = given
    const verb = dryRun ? 'Would install' : 'Installed'
    console.log(`${verb} ${id} ${version.slice(0, 12)}, with ${counted(exercises, 'exercise')}, in ${inert(course)}.`)
    if (assignments.length > 0) {
      console.error(`It ${dryRun ? 'would grade' : 'grades'} new submissions in: ${inert(assignments.join(', '))}.`)
    }
    if (updated && !dryRun)
      console.error('No grade has changed. To grade earlier submissions again, regrade their assignment.')
  } catch (error) {
    if (!(error instanceof AppError && error.details.problems)) throw error
    console.error([...problemLines(error.details.problems), error.message].join('\n'))
    process.exitCode = 1
  }
}

export function addPack(program: Command): void {
  program
    .command('pack')
    .description('manage a server’s exercise packs')
    .command('install')
    .description('verify a pack and give it to a course, or update it there')
    .argument('<source>', 'a folder, or a git URL with an optional #branch or #tag')
    .requiredOption('--course <slug>', 'the course that gets the pack')
    .option('--dry-run', 'verify it and name the assignments that it would grade, but change nothing')
    .addOption(dataOption())
    .action(install)
}
