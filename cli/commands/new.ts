import { basename, join, resolve } from 'node:path'
import { Option, type Command } from 'commander'

interface Options {
  from?: string
  python?: boolean
  question?: boolean
}

async function originalFiles({ from, python, question }: Options): Promise<Record<string, string>> {
  if (from === undefined) {
    const { packageRoot } = await import('../../grader/package-root')
    const { readFolder } = await import('../../grader/packs/read-folder')
    const template = python ? 'python-pack' : question ? 'question-pack' : 'pack'
    return readFolder(join(packageRoot(), 'cli', 'templates', template)).files
  }
  const { builtInIndex, builtInPack } = await import('../../grader/packs/built-in')
  const entry = builtInIndex().find(({ id }) => id === from)
  if (entry) return builtInPack(entry).files
  throw new Error(
    `"${from}" is not a built-in pack. They are: ${builtInIndex()
      .map(({ id }) => id)
      .join(', ')}`,
  )
}

async function newPack(folder: string, options: Options): Promise<void> {
  const { from, python, question } = options
  const { builtInIndex } = await import('../../grader/packs/built-in')
  const { readManifest } = await import('../../grader/packs/manifest')
  const { assertVacant, editorFiles, idFromName, jsonText, writeFiles } = await import('../pack-folder')
  assertVacant(folder)
  const name = basename(resolve(folder))
  const plainId = idFromName(name)
  const id = builtInIndex().some((entry) => entry.id === plainId) ? `${plainId}-copy` : plainId
  const files = await originalFiles(options)
  const manifest = { ...readManifest(files), id, ...(from === undefined && { title: { en: name } }) }
  writeFiles(folder, { ...files, 'pack.json': jsonText(manifest), ...(!python && editorFiles()) })
  const [first] = [...manifest.exercises, ...(manifest.questions ?? [])]
  const file = python ? 'tests.py' : question ? 'question.ts' : 'exercise.ts'
  console.log(`Created the pack "${id}" in ${folder}. Start with ${join(folder, first, file)}.`)
  console.log('After each change, prove it with `pigeonhole verify` and the folder.')
  if (!from && !python && !question)
    console.log('To write plain Python tests instead of a checker, use `pigeonhole new --python`.')
}

export function addNew(program: Command): void {
  program
    .command('new')
    .description('start a pack of your own, with editor types for the kit')
    .argument('[folder]', "a new or empty folder; its name becomes the pack's id", 'my-pack')
    .option('--from <pack>', 'start from a private copy of this built-in pack')
    .addOption(new Option('--python', 'start from a Python class and its tests, with no TypeScript').conflicts('from'))
    .addOption(
      new Option('--question', "start from a question on each student's own numbers").conflicts(['from', 'python']),
    )
    .action(newPack)
}
