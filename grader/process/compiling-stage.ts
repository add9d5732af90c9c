import { VALIDATOR_API } from '../engine/validator'
import { languages } from '../languages'
import type { Compilation, CompileJob } from '../languages/compilation'
import { folderOf, type PackBundle } from '../pack'
import { authorCode, validatorFile } from '../packs/author-code'
import type { CheckerDescription } from '../packs/describe'
import { readManifest } from '../packs/manifest'
import { languageOfFile } from '../packs/samples'
import { languageIdsOf } from '../packs/starter-code'
import { MAX_SOURCE_BYTES } from '../report'
import { NO_AUTHOR_CODE } from '../sandbox/guest'
import type { Api } from '../shape'
import { Compilers } from './compilers'
import type { Submitted, Task } from './protocol'

const MAX_REMEMBERED_EXERCISES = 500

export const isCompiled = (languageId: string): boolean =>
  languages.some((language) => language.id === languageId && language.isCompiled)

export function needsCompiling<T extends Task>(task: T): task is T & Submitted {
  return 'language' in task && isCompiled(task.language) && !task.compiled
}

/** Undefined unless the task runs a submission, and its exercise has a validator in a language that is compiled. */
export function validatorJob(pack: PackBundle, task: Task): CompileJob | undefined {
  const file = 'source' in task ? validatorFile(pack.files, folderOf(task.exercise)) : undefined
  const language = file && languageOfFile(file.name)
  if (!language || !isCompiled(language)) return undefined
  return { language, source: file.content, api: VALIDATOR_API, author: NO_AUTHOR_CODE, isUnchecked: true }
}

/** Turns a pool's submissions into jobs for the compilers, which all pools share. */
export class CompilingStage {
  private readonly exercises = new Map<string, { api: Api; offeredIn: string[] }>()
  private compilers: Compilers | undefined
  private closed = false

  constructor(private readonly describe: (pack: PackBundle, exercise: string) => Promise<CheckerDescription>) {}

  async compile(pack: PackBundle, { exercise, language: id, source }: Submitted): Promise<Compilation | undefined> {
    const { api, offeredIn } = await this.about(pack, exercise)
    const language = languages.find((known) => known.id === id)
    if (!language || !offeredIn.includes(id) || Buffer.byteLength(source) > MAX_SOURCE_BYTES) return undefined
    const author = authorCode(pack.files, folderOf(exercise), language, api)
    return this.run({ language: id, source, api, author })
  }

  async run(job: CompileJob): Promise<Compilation> {
    if (this.closed) throw new Error('The grader was closed')
    this.compilers ??= Compilers.join()
    return this.compilers.compile(job)
  }

  async close(): Promise<void> {
    const { compilers } = this
    this.closed = true
    this.compilers = undefined
    await compilers?.leave()
  }

  private async about(pack: PackBundle, exercise: string): Promise<{ api: Api; offeredIn: string[] }> {
    const key = `${pack.version} ${exercise}`
    let known = this.exercises.get(key)
    if (!known) {
      const checker = await this.describe(pack, exercise)
      known = { api: checker.api, offeredIn: languageIdsOf(checker, readManifest(pack.files)) }
      if (this.exercises.size >= MAX_REMEMBERED_EXERCISES) this.exercises.clear()
      this.exercises.set(key, known)
    }
    return known
  }
}
