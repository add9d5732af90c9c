import { traceSubmission } from '@/grader/engine'
import { exercise, fn, z } from '@/grader/kit'
import { resultSchemas } from '@/grader/process/replies'
import type { Trace } from '@/grader/trace'
import { slotsAt, valueText } from '@/grader/trace-state'
import { budgets, header, messages, optionsFor } from '../engine/support'

export { python, typescript } from '../engine/support'

/** An exercise of one case. By default it calls `f(3)` and expects 0. */
export function oneCase({ test = (t) => t.expect(t.code.f({ n: 3 }), 0), declared = {}, fields = {} }: any = {}) {
  const functions = { f: fn({ n: z.int() }, z.int()) }
  return exercise({ ...header, messages, functions, ...declared }).check({
    ...budgets,
    input: z.null(),
    examples: [null],
    test: (_, t) => test(t),
    ...fields,
  })
}

/** As the server gets it: through JSON, and the schema of replies. */
export function reportOf(language, source: string, checker: any = oneCase(), options = {}) {
  const given = optionsFor(source, { language, strict: true, target: { example: 0 }, ...options })
  return resultSchemas.trace.parse(JSON.parse(JSON.stringify(traceSubmission(checker, given as any))))
}

export function traceOf(...args: Parameters<typeof reportOf>): Trace {
  const { trace, refusal, result } = reportOf(...args)
  if (!trace) throw new Error(`${refusal}: ${result?.message}`)
  return trace
}

/** A step is its line. A return has `<` after it, a throw `!`, and a line that goes on after a call `+`. */
export const pathOf = ({ steps }: Trace): string =>
  steps.map(({ line, kind }) => line + { line: '', resume: '+', return: '<', throw: '!' }[kind]).join(' ')

/** The slots of the variables that the call of a step can name. */
export function slotsOf(trace: Trace, step: number) {
  const scopes = trace.calls[trace.steps[step].call].scopes.toReversed()
  return Object.fromEntries(scopes.flatMap((at) => slotsAt(trace.objects[at], step)).map((one) => [one.key, one]))
}

export function variablesOf(trace: Trace, step = trace.steps.length - 1): Record<string, string> {
  const slots = Object.entries(slotsOf(trace, step))
  return Object.fromEntries(slots.map(([name, { value }]) => [name, valueText(trace, value, step)]))
}

export const lines = (...parts: string[]): string => parts.join('\n')
