import type { Command } from 'commander'
import { AppError } from '../../server/base/errors'
import type { GivenPack } from '../../server/coursework/packs/give-pack'
import { databaseUrl, dataOption } from '../server-options'
import { counted, inert, relayPrint } from '../terminal'
import { problemLines, warningLines } from '../verification-text'

interface InstallOptions {
  course: string
  data: string
  dryRun?: boolean
}

function reportGiven(given: GivenPack, course: string, dryRun?: boolean): void {
  const { id, version, exercises, questions, updated, assignments = [] } = given
  const contents = [exercises > 0 && counted(exercises, 'exercise'), questions > 0 && counted(questions, 'question')]
  const verb = dryRun ? 'Would install' : 'Installed'
  console.log(
    inert(`${verb} ${id} ${version.slice(0, 12)}, with ${contents.filter(Boolean).join(' and ')}, in ${course}.`),
  )
  if (assignments.length > 0) {
    console.error(`It ${dryRun ? 'would grade' : 'grades'} new submissions in: ${inert(assignments.join(', '))}.`)
  }
  if (updated && !dryRun)
    console.error('No grade has changed. To grade earlier submissions again, regrade their assignment.')
}

async function push(source: string, { course, dryRun }: Omit<InstallOptions, 'data'>): Promise<void> {
  const { loadToken } = await import('../client/credentials')
  const { pushPack } = await import('../client/push-pack')
  const given = await pushPack(loadToken(), course, source, Boolean(dryRun))
  if (given) return reportGiven(given, course, dryRun)
  console.error('The pack fails its verification, so nothing was installed.')
  process.exitCode = 1
}

async function install(source: string, { course, data, dryRun }: InstallOptions): Promise<void> {
  const { runCommand } = await import('../../server/operations/control/run-command')
  const { provePack } = await import('../../server/coursework/packs/prove-pack')
  const target = { data, databaseUrl: databaseUrl() }
  // Verification may take minutes, so a mistyped course should fail first.
  await runCommand(target, 'course check', { course })
  try {
    const { warnings, ...pack } = await provePack(source, {
      onPrint: relayPrint,
      onExercise: ({ id, problems, warnings }) =>
        console.error([`${problems.length === 0 ? '✓' : '✗'} ${id}`, ...warningLines(warnings)].join('\n')),
    })
    for (const line of warningLines(warnings)) console.error(line)
    const given = await runCommand(target, dryRun ? 'pack try' : 'pack give', { course, ...pack })
    reportGiven(given, course, dryRun)
  } catch (error) {
    if (!(error instanceof AppError && error.details.problems)) throw error
    console.error([...problemLines(error.details.problems), error.message].join('\n'))
    process.exitCode = 1
  }
}

export function addPack(program: Command): void {
  const pack = program.command('pack').description('manage a server’s exercise packs')
  pack
    .command('install')
    .description('verify a pack and give it to a course, or update it there')
    .argument('<source>', 'a folder, or a git URL with an optional #branch or #tag')
    .requiredOption('--course <slug>', 'the course that gets the pack')
    .option('--dry-run', 'verify it and name the assignments that it would grade, but change nothing')
    .addOption(dataOption())
    .action(install)
  pack
    .command('push')
    .description('as an instructor, after "pigeonhole login": have the server verify a pack and give it to your course')
    .argument('[source]', 'a folder, a zip or tar.gz archive, or a URL on a git host that the server lists', '.')
    .requiredOption('--course <slug>', 'the course that gets the pack')
    .option('--dry-run', 'verify it and name the assignments that it would grade, but install nothing')
    .action(push)
}
