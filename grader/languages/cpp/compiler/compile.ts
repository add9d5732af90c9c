/**
 * Theory of operation. The submission is compiled in one unit with the code that calls it, over a precompiled header of
 * the whole standard library. That is the quick way, and some right code fails on it, so a failure is looked at:
 *
 * - A name of the student's clashes with a header that they never included: once more without the precompiled header.
 * - A call to their own `hash` is ambiguous beside `using namespace std`: once more with the function renamed.
 * - It has `int a[n] = {0}`, which only GCC takes: once more with the array cleared in another way.
 * - It takes `sqrt(N)` for a constant, as GCC does: once more with a `sqrt` that Clang can work out.
 * - It works out a large constant: once more with more steps for that.
 * - The compiler's memory runs out on a huge array of structs: once more with that array written in another way.
 * - An entry does not compile, so a function is not as declared: once more without that entry. Only the checks that call
 *   it fail, as in the other languages.
 *
 * All runs of the compiler and the linker share one allowance of fuel, so the outcome is the same on every machine.
 */
import { Fault } from '../../../fault'
import type { Message } from '../../../message'
import { guestFault } from '../../../sandbox/messages'
import { normalizeSource } from '../../../sandbox/source'
import type { Compilation, CompileJob, PlainFault, Program } from '../../compilation'
import { entriesOf, type Entry, exportNameOf, FLUSH_EXPORT } from '../entries'
import { lineOfName, withoutComments, withoutCommentsAndLiterals } from '../scan'
import { identifier } from '../types'
import { withBracedArrays } from './braced-arrays'
import { WITH_CONSTANT_MATH, withConstantMath } from './constant-math'
import { blameStepLimit, ConstantSteps, FUEL_FOR_RAISE, wantConstant } from './constant-steps'
import { type CompileError, compileFault, linkFault, type OwnFile, ownPlace, readErrors } from './diagnostics'
import { Files } from './files'
import { compilerFlags, type Dialect, WITH_PRECOMPILED_HEADER } from './flags'
import { linkerFlags } from './link-flags'
import { Llvm, MAX_COMPILER_MEGABYTES } from './llvm'
import { mended, withClearedArrays } from './mend'
import { absenceFault, misfitFault, namesNeededBy } from './misfits'
import { notesOn, notesOnWarnings, WARNINGS } from './notes'
import { makeSymbolsLocal } from './own-symbols'
import { meterProgram } from './program'
import type { Toolchain } from './toolchain'
import { ENTRY_PART, SOURCE_FOLDER, submissionPath, Unit } from './unit'

/** About nine times what a contest program takes. */
const COMPILE_FUEL = 8e8
const STACK_MEGABYTES = { functions: 8, program: 16 }
const OUTPUT = '/out/program.wasm'
/** The optimizer could delete a huge array whose contents do not matter, and with it the verdict `memory-limit`. */
const KEEP_ARRAYS = ['-default-function-attr', 'no-builtin-_Znam']
const FORGIVING = ['-fwrapv', '-ftrivial-auto-var-init=uninitialized']
/** Taking `vector<int> edges[200000]` apart at the end would cost more fuel than many a case has, and show nothing. */
const KEEP_GLOBALS = '-fc++-static-destructors=none'
/** With a destructor or a deleter of the source's own, the end of a global variable may show. */
const OWN_CLEANUP = /~[^~;(){}]{1,200}\(\s*(?:void\s*)?\)\s*[{;[\w]|\b(?:unique|shared)_ptr\b/
const CLASH =
  /ambiguous|redefinition|redeclar|conflict|different (kind|language|type)|differ only|cannot be overloaded|follows non-static|does not match previous|expanded from macro|after instantiation/

const plainFault = ({ verdict, message, detail }: Fault): PlainFault => ({ verdict, message, detail })

function clashesWithLibrary(error: CompileError): boolean {
  const remarks = [error, ...error.context]
  return remarks.some(({ text }) => CLASH.test(text)) && remarks.some(({ file }) => /^\/(usr|pigeonhole)\//.test(file))
}

class Compiling {
  readonly warnings: Message[] = []
  private readonly llvm: Llvm
  private readonly dialect: Dialect
  private readonly own: OwnFile
  private readonly unit: Unit
  /** The submission and the provided files, without comments and literals. */
  private readonly code: string
  private readonly steps: ConstantSteps
  private readonly destroysGlobals: boolean
  private readonly unusable: Program['unusable'] = {}
  private entries: Entry[]
  private readonly renamed: string[] = []
  private isPrecompiled: boolean
  private hasConstantMath = false

  constructor(
    toolchain: Toolchain,
    private readonly job: CompileJob,
  ) {
    this.dialect = job.language === 'c' ? 'c' : 'cpp'
    this.isPrecompiled = this.dialect === 'cpp'
    this.own = { path: submissionPath(this.dialect), text: mended(job.source, this.dialect) }
    this.unit = new Unit(job, this.dialect)
    const texts = [job.source, ...job.author.provided.map(({ content }) => content)]
    this.code = texts.map(withoutCommentsAndLiterals).join('\n')
    const withDriver = `${this.code}\n${withoutCommentsAndLiterals(job.author.driver?.content ?? '')}`
    this.steps = new ConstantSteps(withDriver)
    this.destroysGlobals = OWN_CLEANUP.test(withDriver.replaceAll('\\\n', ''))
    const files = new Files(toolchain.files)
    for (const { name, content } of job.author.provided) files.set(SOURCE_FOLDER + name, content)
    files.set(`${SOURCE_FOLDER}pigeonhole.h`, this.unit.header())
    files.set(this.own.path, this.own.text)
    this.llvm = new Llvm(toolchain.compiler, files, COMPILE_FUEL)
    this.entries = entriesOf(job.api)
    const absent = this.entries.filter((entry) => namesNeededBy(entry).some((name) => !lineOfName(this.code, name)))
    for (const entry of absent) this.leaveOut(entry, entry.kind === 'fields' ? this.misfit(entry) : null)
  }

  /** Throws a `Fault`. */
  program(): Program {
    const { style } = this.job.api
    const objects = [this.compileWithinMemory(), ...this.compileProvided()]
    if (style === 'program' && !this.job.author.driver && !lineOfName(this.code, 'main')) {
      throw guestFault('compile-error', 'guest.no-main')
    }
    const providedNames = this.job.author.provided.flatMap(({ content }) => content.match(/\w+/g) ?? [])
    makeSymbolsLocal(this.llvm.files.get(objects[0])!, new Set(objects.length > 1 ? providedNames : []))
    const stackBytes = STACK_MEGABYTES[style] << 20
    const failure = this.run([...linkerFlags(this.dialect, style === 'program', objects, stackBytes), '-o', OUTPUT])
    if (failure !== undefined) throw linkFault(failure, this.own)
    const exports =
      style === 'program'
        ? ['_start', FLUSH_EXPORT]
        : ['_initialize', ...this.entries.map(({ key }) => exportNameOf(key))]
    const { wasm, lines } = meterProgram(this.llvm.files.get(OUTPUT)!, exports, stackBytes)
    return { wasm: Buffer.from(wasm).toString('base64'), lines, stackBytes, unusable: this.unusable }
  }

  /** Returns what the tool printed if it failed. Throws a `Fault` if it was stopped. */
  private run(words: string[], input?: string): string | undefined {
    const { outcome, printed } = this.llvm.run(words, input)
    if (outcome === 'done') return void this.warnings.push(...notesOnWarnings(printed, this.own))
    if (outcome === 'failed' || readErrors(printed).length > 0) return printed
    if (outcome === 'out-of-fuel') throw guestFault('compile-error', 'guest.compile-endless')
    if (outcome === 'huge-data') throw guestFault('memory-limit', 'guest.globals-too-large', {}, {}, 'out-of-memory')
    if (outcome === 'out-of-memory')
      throw guestFault(
        'compile-error',
        'guest.compile-memory',
        { megabytes: MAX_COMPILER_MEGABYTES },
        {},
        'out-of-memory',
      )
    throw guestFault('compile-error', outcome === 'too-deep' ? 'guest.too-nested' : 'guest.compiler-stopped')
  }

  private get flags(): string[] {
    const flags = this.job.isUnchecked
      ? [...compilerFlags(this.dialect, false), ...FORGIVING]
      : compilerFlags(this.dialect)
    return [...flags, ...KEEP_ARRAYS, ...WARNINGS, this.steps.flag, ...(this.destroysGlobals ? [] : [KEEP_GLOBALS])]
  }

  private clang(words: string[], input?: string): CompileError[] {
    const header = this.isPrecompiled ? WITH_PRECOMPILED_HEADER : []
    const math = this.hasConstantMath ? WITH_CONSTANT_MATH : []
    const language = ['-I', SOURCE_FOLDER, '-x', this.dialect === 'c' ? 'c' : 'c++']
    const failure = this.run([...this.flags, ...header, ...math, ...language, ...words], input)
    if (failure === undefined) return []
    const errors = readErrors(failure)
    if (errors.length === 0) throw guestFault('compile-error', 'guest.compiler-stopped')
    if (!this.addConstantMath(errors) && !this.steps.raiseFor(errors)) return errors
    this.llvm.fuel += FUEL_FOR_RAISE
    try {
      return this.clang(words, input)
    } catch (error) {
      if (error instanceof Fault && !blameStepLimit(errors)) return errors
      throw error
    }
  }

  /** Says whether it is worth compiling again. */
  private addConstantMath(errors: CompileError[]): boolean {
    if (this.hasConstantMath || this.dialect === 'c' || !wantConstant(errors) || blameStepLimit(errors)) return false
    this.hasConstantMath = this.rewrite(withConstantMath(this.own.text))
    return this.hasConstantMath
  }

  private compileWithinMemory(): string {
    try {
      return this.compileSubmission()
    } catch (error) {
      const lackedMemory = error instanceof Fault && error.kind === 'out-of-memory' && this.dialect === 'cpp'
      if (!lackedMemory || !this.rewrite(withBracedArrays(this.own.text))) throw error
      try {
        return this.compileSubmission()
      } catch (second) {
        // Any new error would be about text that the student did not write.
        throw second instanceof Fault ? error : second
      }
    }
  }

  /** Says whether the text differs. */
  private rewrite(text: string): boolean {
    if (text === this.own.text) return false
    this.own.text = text
    this.llvm.files.set(this.own.path, text)
    return true
  }

  private compileSubmission(): string {
    const object = '/out/submission.o'
    for (;;) {
      const { entries, renamed } = this
      const output = ['-emit-obj', '-o', object]
      const errors = this.unit.hasGlue
        ? this.clang([...output, '-'], this.unit.text({ entries, renamed }))
        : this.clang([...output, this.own.path])
      if (errors.length === 0) return object
      if (this.renameAmbiguous(errors) || this.mendArrayInitializers(errors) || this.dropPrecompiledHeader(errors))
        continue
      if (!this.unit.hasGlue || ownPlace(errors[0], this.own)) throw compileFault(errors, this.own)
      this.refuseIfBrokenAlone()
      if (!this.leaveOutMisfits(errors)) throw this.driverFault(errors)
    }
  }

  private renameAmbiguous(errors: CompileError[]): boolean {
    const names = this.job.api.functions.map(({ name }) => identifier(name))
    const isAmbiguous = (name: string) => errors.some(({ text }) => text === `reference to '${name}' is ambiguous`)
    const more = names.filter((name) => !this.renamed.includes(name) && isAmbiguous(name))
    this.renamed.push(...more)
    return more.length > 0
  }

  private mendArrayInitializers(errors: CompileError[]): boolean {
    if (this.dialect === 'c') return false
    const refused = errors.filter(
      ({ file, text }) => file === this.own.path && text.startsWith('variable-sized object'),
    )
    const lines = refused.map(({ line }) => line)
    return this.rewrite(withClearedArrays(this.own.text, lines))
  }

  private dropPrecompiledHeader(errors: CompileError[]): boolean {
    if (!this.isPrecompiled || !clashesWithLibrary(errors[0])) return false
    if (/<bits\/(std|ext)c\+\+\.h>/.test(withoutComments(this.job.source))) return false
    this.isPrecompiled = false
    return true
  }

  /** A brace that is never closed shows as errors in the code after the submission. */
  private refuseIfBrokenAlone(): void {
    const prelude = '/out/prelude.h'
    this.llvm.files.set(prelude, this.unit.prelude({ renamed: this.renamed }))
    const errors = this.clang(['-fsyntax-only', '-include', prelude, this.own.path])
    if (errors.length > 0) throw compileFault(errors, this.own)
  }

  private leaveOutMisfits(errors: CompileError[]): boolean {
    const places = new Set(errors.flatMap((error) => [error, ...error.context]).map(({ file }) => file))
    const misfits = this.entries.filter(({ kind }, i) => kind !== 'driver' && places.has(ENTRY_PART + i))
    for (const entry of misfits) this.leaveOut(entry, this.misfit(entry))
    return misfits.length > 0
  }

  private misfit(entry: Entry): PlainFault {
    return plainFault(misfitFault(entry, this.unit.types, this.job.api, this.own.text))
  }

  private leaveOut(entry: Entry, fault: PlainFault | null): void {
    this.unusable[entry.key] = fault
    this.entries = this.entries.filter((other) => other !== entry)
  }

  /** A driver trips over what the submission lacks, in words that would help nobody. */
  private driverFault([first]: CompileError[]): Fault {
    const lacking = entriesOf(this.job.api).find(({ key }) => key in this.unusable)
    if (!lacking) return guestFault('compile-error', 'guest.driver-does-not-compile', { reason: first.text })
    const known = this.unusable[lacking.key]
    return known ? new Fault(known.verdict, known.message, known.detail) : absenceFault(lacking)
  }

  /** A provided source file is a unit of its own, unless something includes it. */
  private compileProvided(): string[] {
    const { source, author } = this.job
    const texts = [source, author.driver?.content ?? '', ...author.provided.map(({ content }) => content)]
    const included = [
      ...withoutComments(texts.join('\n')).matchAll(/#[ \t]*include[ \t]*["<](?:\.\/)?([^">\n]*)/g),
    ].map((found) => found[1])
    const units = author.provided.filter(({ name }) => /\.(c|cc|cpp|cxx)$/.test(name) && !included.includes(name))
    return units.map(({ name }) => {
      const object = `/out/provided/${name}.o`
      const words = ['-emit-obj', '-o', object, SOURCE_FOLDER + name]
      let errors = this.clang(words)
      if (errors.length > 0 && this.dropPrecompiledHeader(errors)) errors = this.clang(words)
      if (errors.length > 0) throw compileFault(errors, this.own)
      return object
    })
  }
}

/** Throws only for a fault of the platform. */
export function compile(toolchain: Toolchain, job: CompileJob): Compilation {
  const source = normalizeSource(job.source)
  const compiling = new Compiling(toolchain, { ...job, source })
  try {
    return { program: compiling.program(), notes: [...notesOn(source, true), ...compiling.warnings] }
  } catch (error) {
    if (error instanceof Fault) return { fault: plainFault(error), notes: notesOn(source, false) }
    throw error
  }
}
