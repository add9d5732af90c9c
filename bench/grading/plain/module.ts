import { compileFunction } from 'node:vm'
import type { Api } from '../../../grader/shape'
import { converter } from './convert'

export type Call = (name: string, args: readonly unknown[]) => unknown
type Exports = Record<string, (...args: unknown[]) => unknown>

const quietConsole = new Proxy({}, { get: () => () => {} })

/** Offers the two commonest ways to read standard input, and to write. */
function compileProgram(code: string): Call {
  const main = compileFunction(code, ['exports', 'require', 'readline', 'console', 'process'])
  return (_, args) => {
    const input = args[0] as string
    let lines: Iterator<string> | undefined
    let output = ''
    const write = (text: string): void => void (output += text)
    const readline = (): string | null => (lines ??= input.replace(/\n$/, '').split('\n').values()).next().value ?? null
    const log = (...values: unknown[]): void => write(`${values.join(' ')}\n`)
    main({}, () => ({ readFileSync: () => input }), readline, { log, error: () => {} }, { stdout: { write } })
    return output
  }
}

/** Compiles a sample solution, as CommonJS, with no sandbox. Each call of the result runs its top level afresh. */
export function compileModule(code: string, api: Api): () => Call {
  if (api.style === 'program') {
    const call = compileProgram(code)
    return () => call
  }
  const topLevel = compileFunction(code, ['module', 'exports', 'console'])
  const entries = Object.fromEntries(
    api.functions.map(({ name, params, result }) => [
      name,
      { params: params.map(({ shape }) => converter(shape)), result: converter(result) },
    ]),
  )
  return () => {
    const module = { exports: {} as Exports }
    topLevel(module, module.exports, quietConsole)
    const exports = { ...module.exports.default, ...module.exports } as Exports
    return (name, args) => {
      const { params, result } = entries[name]
      return result(exports[name](...params.map((convert, i) => convert(args[i]))))
    }
  }
}
