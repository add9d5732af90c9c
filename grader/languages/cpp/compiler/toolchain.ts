/** Makes and opens the parts of the toolchain that are too heavy to ship or to build in advance. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { keepFramesSmall } from '../../../sandbox/image'
import { readSources, type ToolchainPaths } from '../sources'
import { Files } from './files'
import { compilerFlags, objectOf, PRECOMPILED_HEADER, RUNTIME, WITH_PRECOMPILED_HEADER } from './flags'
import { Llvm } from './llvm'
import { meterClang } from './meter-clang'

export interface Toolchain {
  compiler: WebAssembly.Module
  /** Headers and libraries, which no compilation can change. */
  files: Files
}

const COMPILER_FILE = 'llvm.wasm'

/** To the disk at once: a folder that is found after a power cut must be whole. */
const save = (path: string, content: Uint8Array): void => writeFileSync(path, content, { flush: true })

export function makeCompiler(paths: ToolchainPaths, folder: string): void {
  save(join(folder, COMPILER_FILE), meterClang(readFileSync(paths.llvm)))
}

function openCompiler(paths: ToolchainPaths): Toolchain {
  const files = new Files()
  files.addArchive('/usr', readFileSync(paths.resources))
  for (const [path, text] of Object.entries(readSources().files)) files.set(path, text)
  keepFramesSmall()
  return { compiler: new WebAssembly.Module(readFileSync(join(paths.compiler, COMPILER_FILE))), files }
}

export function makeLibrary(paths: ToolchainPaths, folder: string): void {
  const { compiler, files } = openCompiler(paths)
  const make = (output: string, flags: string[]): void => {
    const { outcome, printed } = new Llvm(compiler, files, Infinity).run([...flags, '-o', output])
    if (outcome !== 'done') throw new Error(`${output}: ${outcome}\n${printed}`)
    save(join(folder, posix.basename(output)), files.get(output)!)
  }
  const header = ['-emit-pch', '-fpch-instantiate-templates', '-x', 'c++-header', '/pigeonhole/precompiled.h']
  make(PRECOMPILED_HEADER, [...compilerFlags('cpp'), ...header])
  for (const name of RUNTIME) {
    const flags = name.endsWith('.c')
      ? compilerFlags('c', false)
      : [...compilerFlags('cpp', false), ...WITH_PRECOMPILED_HEADER]
    make(objectOf(name), [...flags, '-O2', '-fno-access-control', '-emit-obj', `/pigeonhole/runtime/${name}`])
  }
}

export function openToolchain(paths: ToolchainPaths): Toolchain {
  const toolchain = openCompiler(paths)
  for (const name of readdirSync(paths.library)) {
    toolchain.files.set(`/pigeonhole/lib/${name}`, readFileSync(join(paths.library, name)))
  }
  return toolchain
}
