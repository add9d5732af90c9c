/*
 * Sucrase removes a submission's types, outside the guest. It backtracks, so some nestings take it exponential time,
 * and some of its later passes are quadratic. The build therefore writes a counter into it, as `meter` does for an
 * interpreter: one step for each function call and each loop turn.
 */
import { fileURLToPath } from 'node:url'
import { parse } from '@babel/parser'
import { buildSync } from 'esbuild'

interface SyntaxNode {
  type: string
  start: number
  end: number
  body?: SyntaxNode
}

interface Insertion {
  at: number
  text: string
}

const LOOP = /^(For|ForIn|ForOf|While|DoWhile)Statement$/
const FUNCTION = /Function(Declaration|Expression)$|Method$/

function bundleSucrase(): string {
  const { outputFiles } = buildSync({
    stdin: {
      contents: "export { transform } from 'sucrase'",
      resolveDir: fileURLToPath(new URL('.', import.meta.url)),
    },
    bundle: true,
    write: false,
    format: 'iife',
    globalName: 'sucrase',
    mainFields: ['module', 'main'],
    platform: 'neutral',
    minifyWhitespace: true,
  })
  return outputFiles[0].text
}

/** What goes before and after the body of a loop or a function, so that it counts a step. */
function counterAround({ type, body }: SyntaxNode): [Insertion, Insertion] | undefined {
  if (!body || !(LOOP.test(type) || FUNCTION.test(type))) return undefined
  const isExpression = FUNCTION.test(type) && body.type !== 'BlockStatement'
  const isFunctionBlock = FUNCTION.test(type) && !isExpression
  if (isFunctionBlock)
    return [
      { at: body.start + 1, text: 'countStep();' },
      { at: body.end, text: '' },
    ]
  return [
    { at: body.start, text: isExpression ? '(countStep(),' : '{countStep();' },
    { at: body.end, text: isExpression ? ')' : '}' },
  ]
}

/** Of two insertions at one place, the earlier one belongs first. */
function* insertionsIn(value: unknown): Generator<Insertion> {
  if (typeof value !== 'object' || value === null) return
  const around = counterAround(value as SyntaxNode)
  if (around) yield around[0]
  for (const child of Object.values(value)) yield* insertionsIn(child)
  if (around) yield around[1]
}

/** The body of a function that returns a `MeteredTransform`. */
export function meterSucrase(): string {
  const code = bundleSucrase()
  const insertions = [...insertionsIn(parse(code).program)].sort((a, b) => a.at - b.at)
  const pieces = insertions.map(({ at, text }, i) => text + code.slice(at, insertions[i + 1]?.at))
  return `'use strict'
var stepsLeft = Infinity
function countStep() {
  if (--stepsLeft < 0) throw new RangeError('Too many steps')
}
${code.slice(0, insertions[0].at)}${pieces.join('')}
return (source, options, maxSteps) => {
  stepsLeft = maxSteps
  return sucrase.transform(source, options).code
}
`
}
