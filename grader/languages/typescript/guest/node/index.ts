/**
 * Stand-ins for the parts of Node that ordinary programs use. They run inside the guest and reach only its standard
 * streams. They stay outside the image: `node.ts` decides which submissions get them.
 */
import { type Serve, SERVICE } from '../../../../sandbox/service'
import type { NodeModule } from '../../node-modules'
import { format } from '../inspect'
import { assert } from './assert'
import { Buffer, StringDecoder, TextDecoder, TextEncoder } from './buffer'
import { events } from './events'
import { makeFs } from './fs'
import { type Convert, host, unavailable } from './host'
import { readLine } from './input'
import { endTopLevel, runTicks, timerFunctions, turn } from './loop'
import { FILE_NAME, makeProcess } from './process'
import { localName, provide, requireProvided } from './provided'
import { readline } from './readline'
import { crypto, os, path, test, timerPromises, url, util } from './small-modules'
import { consumers, Writable } from './streams'

export type NodeRuntime = ReturnType<typeof setUp>

/** What the language and the importing code look for on any object. */
const PROBED = ['then', 'default', '__esModule', 'toJSON']

/** `pull` writes the student's file under the second. */
const SUBMISSION_NAMES = ['submission', 'solution']

/** Gives a module, for each member that it lacks, a function that says so by name when it is called. */
function explainMissing(name: string, module: object): void {
  const missing = new Proxy(Object.prototype, {
    get(base, key, receiver) {
      if (typeof key === 'symbol' || key in base || PROBED.includes(key)) return Reflect.get(base, key, receiver)
      const refuse = function () {
        unavailable(`${name}.${key}`)
      }
      return new Proxy(refuse, { get: (_, member) => (member === 'prototype' ? refuse.prototype : refuse()) })
    },
  })
  if (Object.getPrototypeOf(module) === Object.prototype) Object.setPrototypeOf(module, missing)
}

/** A module that is not offered can be required and taken apart. Using it, or a part of it, is refused. */
function refusedModule(name: string): unknown {
  const refuse = function () {
    host.serve(SERVICE.refuseImport, name)
  }
  const part = new Proxy(refuse, { get: refuse })
  return new Proxy(refuse, { get: () => part })
}

export function setUp(serve: Serve, convert: Convert, log: (text: string) => void, isProgram: boolean) {
  Object.assign(host, { serve, convert, log, isProgram })
  const process = makeProcess()
  const { fs, promises } = makeFs(process.stdout, process.stderr)
  const module = Reflect.get(globalThis, 'module')

  const modules: Record<NodeModule, object> = {
    assert,
    'assert/strict': assert.strict,
    buffer: { Buffer },
    console,
    crypto,
    events,
    fs,
    'fs/promises': promises,
    module: { createRequire: () => require },
    os,
    path,
    perf_hooks: { performance },
    process,
    readline,
    'readline/promises': readline.promises,
    stream: { Writable },
    'stream/consumers': consumers,
    string_decoder: { StringDecoder },
    test,
    timers: timerFunctions,
    'timers/promises': timerPromises,
    url,
    util,
  }
  function require(name: unknown): unknown {
    const bare = `${name}`.replace(/^node:/, '')
    if (Object.hasOwn(modules, bare)) return modules[bare as NodeModule]
    const provided = requireProvided(bare, require)
    return provided ? provided.exports : refusedModule(`${name}`)
  }
  for (const [name, offered] of Object.entries(modules)) if (offered !== console) explainMissing(name, offered)

  Object.assign(globalThis, timerFunctions, {
    require,
    process,
    Buffer,
    TextDecoder,
    TextEncoder,
    crypto,
    global: globalThis,
    __dirname: '/',
    __filename: FILE_NAME,
    __importMeta: { url: `file://${FILE_NAME}`, filename: FILE_NAME, dirname: '/', main: isProgram },
  })
  if (isProgram) {
    const print = (...args: unknown[]) => void serve(SERVICE.write, `${format(args)}\n`)
    Object.assign(console, { log: print, info: print, debug: print })
    Object.assign(globalThis, { readline: readLine, print })
    Object.assign(require, { main: module })
  } else {
    Object.assign(module, { parent: {} })
  }

  return {
    afterTopLevel() {
      endTopLevel()
      runTicks()
    },
    turn,
    provide,
    /** Under a driver the submission is a module, and not the main one. */
    demoteSubmission() {
      Reflect.deleteProperty(require, 'main')
      Reflect.set(Reflect.get(globalThis, '__importMeta'), 'main', false)
      Object.assign(module, { parent: {} })
    },
    /** `namespace` is the submission's, if it ran as an ES module. */
    requireForDriver: (namespace: unknown) => (name: unknown) => {
      if (!SUBMISSION_NAMES.includes(localName(`${name}`) ?? '')) return require(name)
      return module.exports?.__esModule ? module.exports : (namespace ?? module.exports)
    },
    beforeExit: () => process.emit('beforeExit', process.exitCode),
    exit: () => process.exit(),
  }
}
