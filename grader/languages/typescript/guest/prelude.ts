/**
 * Runs inside the guest, once, at build time. A submission can spoil what this relies on, but the host trusts none of
 * its answers, so that only hurts the submission.
 *
 * Any change to the code in this folder, even of style, moves the guest's heap and so changes reports' fuel a little.
 */
import { type Serve, SERVICE } from '../../../sandbox/service'
import { format, formatTable, inspect } from './inspect'
import type { NodeRuntime, setUp as setUpNode } from './node'
import type { Convert } from './node/host'
import { structuredClone } from './structured-clone'

export type Prelude = ReturnType<typeof setUp>
type Exports = Record<string, unknown> | undefined

/** More than a report keeps. */
const MAX_PRINT_LENGTH = 70_000
const MAX_SUMMARY_LENGTH = 4000

class TextEncoder {
  encode(text = ''): Uint8Array {
    const bytes = unescape(encodeURIComponent(`${text}`.replace(/\p{Surrogate}/gu, '\ufffd')))
    return Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))
  }
}

export function setUp(serve: Serve) {
  const { keys } = Object
  const BaseError = Error
  const BaseSet = Set
  const BaseMap = Map
  const slice = Function.prototype.call.bind(String.prototype.slice) as (
    text: string,
    from: number,
    to: number,
  ) => string

  function printer(render: (args: unknown[]) => string, ending = '\n') {
    return (...args: unknown[]): void => {
      if (!serve(SERVICE.beginPrint)) return
      let text = ''
      try {
        text = slice(render(args) + ending, 0, MAX_PRINT_LENGTH)
      } finally {
        serve(SERVICE.endPrint, text)
      }
    }
  }

  const log = printer(format)
  const ignore = () => {}
  const console = {
    info: log,
    debug: log,
    warn: log,
    error: log,
    trace: log,
    dir: log,
    dirxml: log,
    group: log,
    groupCollapsed: log,
    log,
    groupEnd: ignore,
    time: ignore,
    timeLog: ignore,
    timeEnd: ignore,
    count: ignore,
    countReset: ignore,
    clear: ignore,
    table: printer(formatTable),
    assert: (holds: unknown, ...args: unknown[]) => void (holds || log('Assertion failed', ...args)),
  }

  const module: { exports: Exports } = { exports: {} }
  const require = (name: unknown) => serve(SERVICE.refuseImport, `${name}`)
  Object.assign(globalThis, { console, module, exports: module.exports, require, structuredClone, TextEncoder })

  const stackOf = (error: Error) => slice(`${error.stack}`, 0, MAX_PRINT_LENGTH)
  const named = (candidate: unknown, name: string) =>
    typeof candidate === 'function' && candidate.name === name ? candidate : undefined

  return {
    findFunction(namespace: Exports, name: string): unknown {
      // Where imports were turned into `require`, exports were turned too.
      if (module.exports?.__esModule) namespace = module.exports
      const main = (namespace?.default ?? module.exports) as Exports
      const found = namespace?.[name] ?? main?.[name] ?? named(main, name)
      if (typeof found !== 'function') return undefined
      return namespace?.[name] ? found : found.bind(main)
    },
    exportedNames: (namespace: Exports) => [...keys(namespace ?? {}), ...keys(module.exports ?? {})],
    describe: (value: unknown) => slice(inspect(value), 0, MAX_SUMMARY_LENGTH),
    explain: (thrown: unknown) => [
      slice(inspect(thrown), 0, MAX_SUMMARY_LENGTH),
      thrown instanceof BaseError ? stackOf(thrown) : '',
    ],
    stackOf,
    makeSet: (items: unknown[]) => new BaseSet(items),
    makeMap: (pairs: [unknown, unknown][]) => new BaseMap(pairs),
    itemsOfSet: (value: unknown) => (value instanceof BaseSet ? [...value] : undefined),
    pairsOfMap: (value: unknown) => (value instanceof BaseMap ? [...value] : undefined),
    installNode: (install: typeof setUpNode, convert: Convert, isProgram: boolean): NodeRuntime =>
      install(serve, convert, printer(format, ''), isProgram),
    hideProcess: () => Reflect.deleteProperty(globalThis, 'process'),
  }
}
