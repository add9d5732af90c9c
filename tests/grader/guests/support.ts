import { python } from '@/grader/languages/python'
import { typescript } from '@/grader/languages/typescript'
import type { Guest } from '@/grader/sandbox/guest'
import { Fault, OutOfFuel } from '@/grader/fault'
import type { Api, Shape } from '@/grader/shape'

export { python, typescript }
/** The interpreted ones. C++ has tests of its own, since each source there costs a compilation. */
export const languages = [typescript, python]

export const bigint: Shape = { kind: 'bigint' }
export const int: Shape = { kind: 'int' }
export const float: Shape = { kind: 'float' }
export const boolean: Shape = { kind: 'boolean' }
export const string: Shape = { kind: 'string' }
export const nothing: Shape = { kind: 'void' }
export const fraction: Shape = { kind: 'fraction' }
export const array = (of: Shape): Shape => ({ kind: 'array', of })
export const nullable = (of: Shape): Shape => ({ kind: 'nullable', of })
export const tuple = (...items: Shape[]): Shape => ({ kind: 'tuple', items })

const fields = (shapes: Record<string, Shape>) => Object.entries(shapes).map(([name, shape]) => ({ name, shape }))
export const object = (shapes: Record<string, Shape>): Shape => ({ kind: 'object', fields: fields(shapes) })
export const signature = (name: string, params: Record<string, Shape>, result: Shape) => ({
  name,
  params: fields(params),
  result,
})

export const Mem: Shape = {
  kind: 'capability',
  name: 'Mem',
  properties: fields({ wordCount: int }),
  methods: [signature('read', { address: int }, bigint), signature('write', { address: int, word: bigint }, nothing)],
}

export function makeMem() {
  const words = new Map<number, bigint>()
  return {
    wordCount: 8,
    words,
    read: (address: number) => words.get(address) ?? 2n ** 64n - 1n,
    write: (address: number, word: bigint) => void words.set(address, word),
  }
}

/** An exercise of the one function `f`. */
export const apiOf = (params: Record<string, Shape>, result: Shape): Api => ({
  style: 'functions',
  functions: [signature('f', params, result)],
})

export const programApi: Api = { style: 'program', functions: [signature('main', { input: string }, string)] }

export function makeOutput(limit = 65536) {
  return {
    text: '',
    get full() {
      return this.text.length >= limit
    },
    write(text: string) {
      if (!this.full) this.text += text
    },
  }
}

export const FUEL = 3e6

/** Wraps a body as the function `f`. The body starts in line 2. */
export function define(language: { id: string }, body: string, params = '') {
  return language.id === 'python'
    ? `def f(${params}):\n${body.replace(/^/gm, '    ')}\n`
    : `export function f(${params}) {\n${body}\n}\n`
}

/** The result, or a plain summary of the fault. Any other error is thrown on. */
export function outcome(action: () => unknown) {
  try {
    return { value: action() }
  } catch (error) {
    if (error instanceof OutOfFuel) return { verdict: 'out-of-fuel' }
    if (!(error instanceof Fault)) throw error
    const { verdict, message, detail } = error
    return { verdict, key: message.key, text: message.text, ...detail.location, traceback: detail.traceback }
  }
}

export function run(
  language: typeof python,
  source: string,
  { api = apiOf({}, int), args = [] as unknown[], fuel = FUEL, output = makeOutput() } = {},
) {
  let guest: Guest | undefined
  try {
    return outcome(() => (guest = language.load(source, api, output)).call(api.functions[0].name, args, fuel))
  } finally {
    guest?.close()
  }
}

/** Picks the text for a language. */
export const either = (language: { id: string }, inTypeScript: string, inPython: string) =>
  language.id === 'python' ? inPython : inTypeScript
