/** Numbers, formulas and growth. `grader/formula` compares them, and this file decides what a student is told. */
import { compareFormulas, compareGrowth, compareNumbers, readAnswer } from '../formula'
import type { Expression, GrowthComparison, GrowthSign, ReadOptions, Reading } from '../formula'
import type { PlotView } from '../picture'
import type { FieldOf } from './field'
import { RIGHT, type JudgeOptions, type Judgement } from './judgement'
import { questionMessage } from './messages'

type Curves = Extract<GrowthComparison, { plot: unknown }>['plot']

const SIGNS: Record<FieldOf<'growth'>['bound'], GrowthSign> = { theta: 'Θ', O: 'O', omega: 'Ω' }
const GROWTH_KEYS = {
  'too-large': 'question.growsTooFast',
  'too-small': 'question.growsTooSlowly',
  incomparable: 'question.growsOtherwise',
} as const

/** Reads what the author wrote. */
export function readKey(text: string, options: ReadOptions): Expression {
  const reading = readAnswer(text, options)
  if (reading.outcome === 'unreadable') throw new RangeError(`"${text}" cannot be read. ${reading.message.text}`)
  return reading.expression
}

export function judgeNumber({ answer, tolerance }: FieldOf<'number'>, { expression }: Reading): Judgement {
  const comparison = compareNumbers(expression, readKey(answer, { kind: 'number' }), tolerance)
  if (comparison.outcome === 'unreadable') return comparison
  if (comparison.outcome === 'equal') return RIGHT
  return { outcome: 'wrong', message: questionMessage(tolerance ? 'question.notCloseEnough' : 'question.wrongNumber') }
}

export function judgeFormula(field: FieldOf<'formula'>, { expression }: Reading, options: JudgeOptions): Judgement {
  const key = readKey(field.answer, { kind: 'formula', variables: Object.keys(field.domains) })
  const comparison = compareFormulas(expression, key, field.domains, options.salt)
  if (comparison.outcome === 'unreadable') return comparison
  if (comparison.outcome === 'equal') return RIGHT
  const { given, expected } = comparison
  const at = Object.entries(comparison.at)
    .map(([variable, value]) => `${variable} = ${value}`)
    .join(', ')
  if (!at) return { outcome: 'wrong', message: questionMessage('question.wrongNumber') }
  const message =
    given === null
      ? questionMessage('question.formulaUndefined', { at })
      : questionMessage('question.formulaDiffers', { at, given })
  const notes = options.reveal ? [questionMessage('question.rightValue', { expected })] : []
  return { outcome: 'wrong', message, notes }
}

function bothCurves({ x, given, answer }: Curves): PlotView {
  return {
    kind: 'plot',
    title: questionMessage('question.growthPlot'),
    x: { label: x, log: true },
    y: { label: questionMessage('question.value'), log: true },
    series: [
      { label: questionMessage('question.yourAnswer'), points: given },
      { label: questionMessage('question.rightAnswer'), points: answer, limit: true },
    ],
  }
}

/** The right function can be read off its curve, and off the ratio. So the ratio's logarithm is scaled to end at ±1. */
function shapeOfGap({ x, given, answer }: Curves): PlotView {
  const right = new Map(answer)
  const shared = given.filter(([at]) => right.has(at))
  const logRatios = shared.map(([at, value]) => Math.log(value) - Math.log(right.get(at)!))
  const gaps = logRatios.map((logRatio) => logRatio - logRatios[0])
  const widest = Math.max(...gaps.map(Math.abs)) || 1
  return {
    kind: 'plot',
    title: questionMessage('question.gapPlot'),
    x: { label: x, log: true },
    y: { label: questionMessage('question.gap') },
    series: [
      {
        label: questionMessage('question.yourAnswer'),
        points: shared.map(([at], index) => [at, Number((gaps[index] / widest).toFixed(2))]),
      },
      { label: questionMessage('question.rightAnswer'), points: shared.map(([at]) => [at, 0]), limit: true },
    ],
  }
}

export function judgeGrowth(field: FieldOf<'growth'>, { expression, sign }: Reading, options: JudgeOptions): Judgement {
  const { answer, variables, bound } = field
  const comparison = compareGrowth(expression, readKey(answer, { kind: 'growth', variables }), variables)
  if (comparison.outcome === 'unreadable') return comparison
  const asked = SIGNS[bound]
  const notes = sign && sign !== asked ? [questionMessage('question.otherSign', { sign, asked })] : []
  if (comparison.outcome === 'same') return { outcome: 'right', notes }
  const plot = options.reveal ? bothCurves(comparison.plot) : shapeOfGap(comparison.plot)
  return { outcome: 'wrong', message: questionMessage(GROWTH_KEYS[comparison.outcome]), notes, views: [plot] }
}
