/** The floor and the baseline, each as a language for the real engine. Neither counts fuel, so no budget stops them. */
import { spawn } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { transform } from 'sucrase'
import type { Language } from '../../../grader/languages/language'
import { typescript } from '../../../grader/languages/typescript'
import { findBubblewrap, jailArguments } from '../../../grader/process/launch'
import type { Api } from '../../../grader/shape'
import { converter } from './convert'
import { Line } from './line'
import { compileModule, type Call } from './module'

interface Running {
  call: Call
  stop?(): void
}

function refuseClasses(): never {
  throw new Error('The floor and the baseline call only functions')
}
const WITHOUT_CLASSES = {
  construct: refuseClasses,
  callMethod: refuseClasses,
  readFields: refuseClasses,
  outputBeforeStop: () => '',
  holds: () => false,
  whereRunning: () => undefined,
}

/** `compile` runs once for a submission, and its result once for each fresh guest. */
function plainLanguage(compile: (code: string, api: Api) => () => Running): Language {
  return {
    ...typescript,
    load(source, api) {
      const start = compile(transform(source, { transforms: ['typescript', 'imports'] }).code, api)
      let running: Running | undefined
      const forget = (): void => {
        running?.stop?.()
        running = undefined
      }
      const call: Call = (name, args) => {
        if (api.style === 'program') forget()
        try {
          return (running ??= start()).call(name, args)
        } catch (error) {
          forget()
          throw error
        }
      }
      const unmetered = { fuelUsed: 0, freeSetup: 0, memoryUsed: 0, limitMemory: () => {}, charge: () => {} }
      return { call, ...unmetered, ...WITHOUT_CLASSES, forget, close: forget }
    },
  }
}

export const floor = plainLanguage((code, api) => {
  const evaluate = compileModule(code, api)
  return () => ({ call: evaluate() })
})

const JAILED_MAIN = fileURLToPath(new URL('jailed-main.mjs', import.meta.url))

/** The program and arguments that run Node under bubblewrap, where there is one. */
export function jailedNode(...args: string[]): [string, string[]] {
  const { program } = findBubblewrap()
  return program ? [program, [...jailArguments([JAILED_MAIN]), ...args]] : [process.execPath, args]
}

type Method = (...args: unknown[]) => unknown

function startProcess(code: string, api: Api): Running {
  const child = spawn(...jailedNode('--stack-size=6000', JAILED_MAIN), {
    env: {} as NodeJS.ProcessEnv,
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  })
  // Checkers are synchronous, and Node has no public way to block on a child's pipe.
  const { _handle: handle } = child.stdio[3] as unknown as { _handle: { fd: number; setBlocking(on: boolean): void } }
  handle.setBlocking(true)
  const guest = new Line(handle.fd)
  guest.send([code, api])
  guest.receive()
  const entries = new Map(
    api.functions.map(({ name, params, result }) => [
      name,
      { params: params.map(({ shape }) => converter(shape)), result: converter(result) },
    ]),
  )
  return {
    call(name, args) {
      const { params, result } = entries.get(name)!
      const values = params.map((convert, i) => convert(args[i]))
      guest.send([name, values])
      for (;;) {
        const [value, position, method] = guest.receive<[unknown, number?, string?]>()
        if (position === undefined) return result(value)
        const target = method ? (values[position] as Record<string, Method>)[method] : (values[position] as Method)
        guest.send([target(...(value as unknown[]))])
      }
    },
    stop() {
      child.kill('SIGKILL')
      child.stdio[3]?.destroy()
    },
  }
}

export const baseline = plainLanguage((code, api) => () => startProcess(code, api))
