import type { Command } from 'commander'
import { paint, printJson } from '../terminal'

async function list({ json }: { json?: boolean }): Promise<void> {
  const { builtInPacks, createGrader } = await import('../../grader')
  const grader = createGrader({ jobs: 1 })
  const packs = await Promise.all(builtInPacks().map((pack) => grader.describe(pack))).finally(() => grader.close())
  const exercises = packs.flatMap((pack) => pack.exercises)
  if (json) {
    printJson(exercises.map(({ id, title, languageIds }) => ({ id, title, languages: languageIds })))
    return
  }
  const width = Math.max(...exercises.map(({ id }) => id.length))
  const sections = packs.map((pack) => [
    paint('bold', pack.title.en),
    ...pack.exercises.map(({ id, difficulty, title }) => `  ${id.padEnd(width)}  ${difficulty.padEnd(6)}  ${title}`),
  ])
  console.log(sections.map((lines) => lines.join('\n')).join('\n\n'))
}

export function addList(program: Command): void {
  program.command('list').description('list the built-in exercises').option('--json', 'print JSON').action(list)
}
