import { Option, type Command } from 'commander'
import { locales, type Locale } from '../../grader/message'
import { launchEarly } from '../../grader/process/launch'
import { printJson, relayPrint } from '../terminal'

interface Options {
  seed: string
  locale: Locale
  reveal?: boolean
  json?: boolean
}

async function variant(name: string, { seed, locale, reveal, json }: Options): Promise<void> {
  launchEarly()
  const { createGrader } = await import('../../grader/process/create-grader')
  const { readManifest } = await import('../../grader/packs/manifest')
  const { resolveTarget } = await import('../target')
  const { variantText } = await import('../variant-text')

  const { pack, only } = await resolveTarget(name)
  const { questions = [] } = readManifest(pack.files)
  const [folder, ...others] = questions.filter((id) => only === undefined || id === only)
  if (folder === undefined) {
    throw new Error(`"${name}" ${only ? 'is an exercise' : 'has no questions'}. See \`pigeonhole list --questions\`.`)
  }
  if (others.length > 0) throw new Error(`"${name}" is a pack. Name one of its questions: ${questions.join(', ')}`)

  const grader = createGrader({ jobs: 1, onPrint: relayPrint })
  try {
    const request = { pack, question: `${pack.id}/${folder}`, seed }
    const params = await grader.questions.draw(request)
    const shown = await grader.questions.show({ ...request, params, locale, reveal })
    if (json) printJson(shown)
    else console.log(variantText(shown))
  } finally {
    await grader.close()
  }
}

export function addVariant(program: Command): void {
  program
    .command('variant')
    .description('show a question as a student with this seed sees it')
    .argument('<question>', "a built-in id, or a question's folder")
    .option('--seed <text>', 'chooses the numbers', '1')
    .addOption(new Option('--locale <code>', 'the language of the texts').choices(locales).default('en'))
    .option('--reveal', 'add the right answers and the worked solution')
    .option('--json', 'print JSON')
    .action(variant)
}
