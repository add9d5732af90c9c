import { Fault } from '../../../fault'
import { NO_AUTHOR_CODE } from '../../../sandbox/guest'
import { keepFramesSmall } from '../../../sandbox/image'
import type { Naming } from '../../../sandbox/interpreter'
import { MeteredGuest } from '../../../sandbox/metered-guest'
import { normalizeSource } from '../../../sandbox/source'
import type { Language } from '../../language'
import { literal } from '../spelling'
import { identifier, Types } from '../types'
import { Binding } from './binding'

const TOP_LEVEL_FUEL = 1e9

/** The latest module. The next task often brings the same, whose code V8 has optimized by then. */
let latest: { wasm: string; compiled: WebAssembly.Module } | undefined

export const load: Language['load'] = (
  given,
  api,
  output,
  maxFuel = Infinity,
  author = NO_AUTHOR_CODE,
  compilation,
) => {
  if (!compilation) throw new Error('The source was not compiled')
  if ('fault' in compilation) {
    const { verdict, message, detail } = compilation.fault
    throw new Fault(verdict, message, detail)
  }
  const { wasm } = compilation.program
  keepFramesSmall()
  if (latest?.wasm !== wasm) latest = { wasm, compiled: new WebAssembly.Module(Buffer.from(wasm, 'base64')) }
  const source = normalizeSource(given)
  const binding = new Binding(latest.compiled, compilation.program, source, api)
  const types = new Types(api)
  const naming: Naming = {
    identifier,
    literal,
    typeName: (shape) => types.name(shape),
    accessor: (name) => `.${identifier(name)}`,
  }
  const guest = new MeteredGuest(
    { machine: binding.machine, interpreter: (host) => binding.attach(host) },
    { source, api, output, author },
    {
      naming,
      topLevelFuel: Math.min(TOP_LEVEL_FUEL, maxFuel),
      extraFuel: maxFuel === Infinity,
      onClose: () => binding.machine.release(),
    },
  )
  guest.start()
  return guest
}
