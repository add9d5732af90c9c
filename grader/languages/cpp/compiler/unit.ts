/**
 * The text that Clang is given. It comes on standard input and includes the submission, so there is no file from which a
 * submission could include or embed the driver. `#line` gives each generated part a name, for the diagnostics.
 */
import type { CompileJob } from '../../compilation'
import { shapesOf } from '../../declarations'
import type { Entry } from '../entries'
import { withoutCommentsAndLiterals } from '../scan'
import { identifier, Types } from '../types'
import type { Dialect } from './flags'
import { declareLayouts, declareTypes, defineEntry, DRIVER_NAMESPACE } from './glue'

export const SOURCE_FOLDER = '/src/'
export const DRIVER_PART = 'driver'
export const ENTRY_PART = 'entry:'
const INCLUDE = /^[ \t]*#[ \t]*include\b.*/gm

export const submissionPath = (dialect: Dialect): string => `${SOURCE_FOLDER}submission.${dialect}`

export interface UnitOptions {
  entries: Entry[]
  /** Functions of the exercise whose calls by the student would be ambiguous beside `using namespace std`. */
  renamed: string[]
}

export class Unit {
  readonly types: Types

  constructor(
    private readonly job: CompileJob,
    private readonly dialect: Dialect,
  ) {
    this.types = new Types(job.api)
  }

  /** Whether anything follows the submission. */
  get hasGlue(): boolean {
    return this.job.api.style === 'functions' || this.job.author.driver !== undefined
  }

  /** What `#include "pigeonhole.h"` gives. It is included anyway. */
  header(): string {
    const { api, source } = this.job
    if (api.style === 'program') return ''
    const isNeeded = api.driver || shapesOf(api).some((shape) => this.types.name(shape).includes('BigInt'))
    const hasOwn = /\b(?:struct|class|using)\s+BigInt\b|\bBigInt\s*;/.test(withoutCommentsAndLiterals(source))
    return [
      '#pragma once\n#include <stdexcept>\n#include <__pigeonhole/calls.h>\n#include <__pigeonhole/layout.h>',
      isNeeded || !hasOwn ? 'using pigeonhole::BigInt;' : '',
      declareTypes(this.types, false),
    ].join('\n')
  }

  /** What is compiled before the submission. */
  prelude({ renamed }: Pick<UnitOptions, 'renamed'>): string {
    const { api, author } = this.job
    if (api.style === 'program') return author.driver ? '#define main __pigeonhole_unused_main\n' : ''
    const renames = renamed.map((name) => `#define ${name}(...) ${name}_(__VA_ARGS__)\n`)
    return `#include "${SOURCE_FOLDER}pigeonhole.h"\n${renames.join('')}`
  }

  text(options: UnitOptions): string {
    const macros = this.ownMacros()
    return [
      this.prelude(options),
      ...macros.map((name) => `#pragma push_macro("${name}")`),
      `#include "${submissionPath(this.dialect)}"`,
      ...macros.map((name) => `#pragma pop_macro("${name}")`),
      this.job.api.style === 'program' ? this.programDriver() : this.glue(options.entries),
      '',
    ].join('\n')
  }

  /** Such as `#define int long long`, which must not reach the code after the submission. */
  private ownMacros(): string[] {
    const { api, source } = this.job
    const wanted = [
      ...api.functions.map(({ name }) => identifier(name)),
      ...(api.classes ?? []).map(({ name }) => name),
    ]
    const defined = [...withoutCommentsAndLiterals(source).matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)/gm)].map(
      (found) => found[1],
    )
    // Without its guard, a header that the submission holds a copy of would be read twice.
    return [...new Set(defined)].filter((name) => !wanted.includes(name) && !/_H(PP)?_*$/.test(name))
  }

  private driverText(): string {
    return (this.job.author.driver?.content ?? '').replace(INCLUDE, (line) =>
      /"submission\.\w+"/.test(line) ? '' : line,
    )
  }

  private programDriver(): string {
    return this.job.author.driver ? `#undef main\n#line 1 "${DRIVER_PART}"\n${this.driverText()}` : ''
  }

  /** In a namespace, the driver's functions are never taken for the submission's, nor clash with them. */
  private glue(entries: Entry[]): string {
    const driver = this.driverText()
    return [
      `#line 1 "${DRIVER_PART}"`,
      ...(driver.match(INCLUDE) ?? []),
      declareTypes(this.types, true),
      `namespace ${DRIVER_NAMESPACE} {\n#line 1 "${DRIVER_PART}"\n${driver.replace(INCLUDE, '')}\n}`,
      `#line 1 "layouts"\n${declareLayouts(this.job.api)}`,
      ...entries.map((entry, i) => `#line 1 "${ENTRY_PART}${i}"\n${defineEntry(this.types, entry, i)}`),
    ].join('\n')
  }
}
