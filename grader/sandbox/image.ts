import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { packageRoot } from '../package-root'
import type { MemoryLayout, Snapshot } from './machine'
import { EditableModule } from './wasm/module'

/** An interpreter as the build leaves it: metered, booted and frozen. */
export interface Image<Symbols> {
  layout: MemoryLayout
  snapshot: Snapshot
  /** Addresses in the booted memory that the language's binding needs. */
  symbols: Symbols
}

export interface BuiltGuest<Symbols = unknown> extends Image<Symbols> {
  wasm: Uint8Array<ArrayBuffer>
  /** What the language runs outside its guest, by file name. */
  hostFiles?: Record<string, string>
}

export const guestsFolder = (): string => join(packageRoot(), 'dist', 'guests')

export function writeGuest(id: string, guest: BuiltGuest): void {
  const {
    wasm,
    hostFiles = {},
    snapshot: { bytes, ...snapshot },
    ...rest
  } = guest
  const path = join(guestsFolder(), id)
  mkdirSync(guestsFolder(), { recursive: true })
  writeFileSync(`${path}.wasm`, wasm)
  writeFileSync(`${path}.memory`, bytes)
  for (const [name, text] of Object.entries(hostFiles)) writeFileSync(join(guestsFolder(), name), text)
  writeFileSync(`${path}.json`, JSON.stringify({ snapshot, ...rest }))
}

/**
 * The V8 of Node 20 compiles huge functions with a hasty register allocator, which gives CPython's main loop a frame
 * six times the size that the meter allows for. Later versions have dropped it.
 */
export function keepFramesSmall(): void {
  if (process.versions.v8.startsWith('11.')) setFlagsFromString('--no-turbo-use-mid-tier-regalloc-for-huge-functions')
}

/** `edit` changes the module before it is compiled. */
export function readGuest<Symbols>(
  id: string,
  edit?: (target: EditableModule) => void,
): { compiled: WebAssembly.Module; image: Image<Symbols> } {
  const path = join(guestsFolder(), id)
  if (!existsSync(`${path}.json`)) throw new Error(`The ${id} guest is not built. Run: npm run build -- guests`)
  const image: Image<Symbols> = JSON.parse(readFileSync(`${path}.json`, 'utf8'))
  image.snapshot.bytes = readFileSync(`${path}.memory`)
  keepFramesSmall()
  const wasm = readFileSync(`${path}.wasm`)
  if (!edit) return { compiled: new WebAssembly.Module(wasm), image }
  const target = new EditableModule(wasm)
  edit(target)
  return { compiled: new WebAssembly.Module(target.encode()), image }
}
