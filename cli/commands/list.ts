import type { Command } from 'commander'
import { paint, printJson } from '../terminal'

interface Options {
  questions?: boolean
  json?: boolean
}

function printSections(
  sections: { heading: string; rows: { id: string; difficulty: string | null; title: string }[] }[],
): void {
  const width = Math.max(...sections.flatMap(({ rows }) => rows.map(({ id }) => id.length)))
  const texts = sections.map(({ heading, rows }) => [
    paint('bold', heading),
    ...rows.map(({ id, difficulty, title }) => `  ${id.padEnd(width)}  ${(difficulty ?? '').padEnd(6)}  ${title}`),
  ])
  console.log(texts.map((lines) => lines.join('\n')).join('\n\n'))
}

async function listQuestions({ json }: Options): Promise<void> {
  const { builtInPacks, createGrader } = await import('../../grader')
  const { readManifest } = await import('../../grader/packs/manifest')
  const grader = createGrader({ jobs: 1 })
  const described = builtInPacks().map(async (pack) => ({
    heading: readManifest(pack.files).title.en,
    rows: await grader.questions.describe(pack),
  }))
  const sections = await Promise.all(described).finally(() => grader.close())
  const questions = sections.flatMap(({ rows }) => rows)
  if (json) printJson(questions.map(({ id, title, fields }) => ({ id, title, fields })))
  else printSections(sections.filter(({ rows }) => rows.length > 0))
}

async function listExercises({ json }: Options): Promise<void> {
  const { builtInPacks, createGrader } = await import('../../grader')
  const grader = createGrader({ jobs: 1 })
  const packs = await Promise.all(builtInPacks().map((pack) => grader.describe(pack))).finally(() => grader.close())
  const exercises = packs.flatMap((pack) => pack.exercises)
  if (json) {
    printJson(exercises.map(({ id, title, languageIds }) => ({ id, title, languages: languageIds })))
    return
  }
  printSections(packs.map((pack) => ({ heading: pack.title.en, rows: pack.exercises })))
}

export function addList(program: Command): void {
  program
    .command('list')
    .description('list the built-in exercises')
    .option('--questions', 'list the built-in questions instead')
    .option('--json', 'print JSON')
    .action((options: Options) => (options.questions ? listQuestions(options) : listExercises(options)))
}
