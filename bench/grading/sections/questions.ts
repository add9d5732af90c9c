import { join } from 'node:path'
import { builtInPacks, bundlePack, createGrader } from '../../../grader'
import type { Answer, PackBundle, QuestionGrader, ShownField } from '../../../grader'
import { packageRoot } from '../../../grader/package-root'
import { atMost, section, table } from '../markdown'
import { median, time, Unit } from '../measure'
import { QUESTION_UNITS } from '../targets'
import type { Settings } from '../workload'

const STEPS = ['draw', 'show', 'right', 'wrong'] as const
type Timing = Record<(typeof STEPS)[number], number>

/** One that can be read, so that it gets its feedback. */
function wrongAnswer(field: ShownField, right: Answer): Answer {
  switch (field.kind) {
    case 'number':
    case 'formula':
      return `(${right}) + 1000`
    case 'growth':
      return `${field.variables[0]}^9`
    case 'table':
      return field.rows.map(() => field.columns.map(() => '1000'))
    case 'order':
      return (right as string[]).slice(1).reverse()
    case 'choice':
      return field.options.find(({ id }) => id !== [right].flat()[0])!.id
    case 'text':
      return 'something else'
  }
}

async function timeSteps(grader: QuestionGrader, pack: PackBundle, question: string, seed: string): Promise<Timing> {
  const drawn = { pack, question, seed, params: await grader.draw({ pack, question, seed }) }
  const { fields, solution } = await grader.show({ ...drawn, reveal: true })
  const right = solution!.answers
  const wrong = Object.fromEntries(fields.map((field) => [field.name, wrongAnswer(field, right[field.name])]))
  const grade = async (answers: object, expected: string): Promise<void> => {
    const { verdict } = await grader.grade({ ...drawn, answers: JSON.stringify(answers) })
    if (verdict !== expected) throw new Error(`${question} gave ${verdict} in place of ${expected} on seed ${seed}`)
  }
  return {
    draw: await time(() => grader.draw({ pack, question, seed })),
    show: await time(() => grader.show(drawn)),
    right: await time(() => grade(right, 'accepted')),
    wrong: await time(() => grade(wrong, 'wrong-answer')),
  }
}

export async function questions({ rounds }: Settings): Promise<string> {
  const unit = new Unit()
  const grader = createGrader({ jobs: 1 })
  const template = await bundlePack(join(packageRoot(), 'cli', 'templates', 'question-pack'))
  const measured: [string, number[]][] = []
  for (const pack of [...builtInPacks(), template]) {
    for (const { id } of await grader.questions.describe(pack)) {
      const timings: Timing[] = []
      for (let round = 1; round <= rounds; round++) {
        timings.push(await timeSteps(grader.questions, pack, id, String(round)))
      }
      measured.push([id, STEPS.map((step) => median(timings.map((timing) => timing[step])))])
      await unit.sample()
    }
  }
  for (let round = 0; round < rounds; round++) await unit.sample()
  await grader.close()
  const rows = measured.map(([id, [draw, show, right, wrong]]) => [
    id,
    ...[draw, show, right, wrong].map((milliseconds) => unit.cell(milliseconds)),
    atMost(unit.of(Math.max(right, wrong)), QUESTION_UNITS),
  ])
  return section(
    'Questions',
    `Each step in a running grading process. The target is for the slower grading. ${unit}`,
    table(['Question', 'Drawn', 'Shown', 'Graded, right', 'Graded, wrong', 'target'], rows),
  )
}
