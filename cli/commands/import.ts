import type { Command } from 'commander'
import { PackError } from '../../grader/packs/pack-error'
import { counted, inert, printJson } from '../terminal'

const section = (heading: string, items: string[]): string[] =>
  items.length > 0 ? [`\n${heading}`, ...items.map((item) => `  - ${item}`)] : []

async function importPackage(source: string, { into, json }: { into?: string; json?: boolean }): Promise<void> {
  const { importProblem } = await import('../kattis/import-problem')
  try {
    const imported = await importProblem(source, into, json ? undefined : (text) => console.error(inert(text)))
    if (json) return printJson({ ok: true, ...imported })
    const { folder, samples, secretCases, solutions, omissions, toDo } = imported
    const counts = [counted(samples, 'sample'), counted(secretCases, 'secret case'), counted(solutions, 'solution')]
    const lines = [
      `Created ${folder}, with ${counts.join(', ')}.`,
      ...section('Not carried over:', omissions),
      ...section('To do, before `pigeonhole verify` passes:', toDo),
    ]
    console.log(inert(lines.join('\n')))
  } catch (error) {
    if (!(error instanceof PackError)) throw error
    if (json) printJson({ ok: false, problems: error.problems })
    else console.error(inert(section('Nothing was imported:', error.problems).join('\n').trim()))
    process.exitCode = 1
  }
}

export function addImport(program: Command): void {
  program
    .command('import')
    .description('turn a problem in the Kattis package format into an exercise')
    .argument('<folder>', "the problem's package")
    .option('--into <pack>', 'the folder of a pack, new or not (default: this one if it is a pack, else NAME-pack)')
    .option('--json', 'print the result as JSON')
    .action(importPackage)
}
