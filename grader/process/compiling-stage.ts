import { languages } from '../languages'
import type { Compilation } from '../languages/compilation'
import type { PackBundle } from '../pack'
import { authorCode } from '../packs/author-code'
import type { CheckerDescription } from '../packs/describe'
import { readManifest } from '../packs/manifest'
import { languageIdsOf } from '../packs/starter-code'
import { MAX_SOURCE_BYTES } from '../report'
import type { Api } from '../shape'
import { Compilers } from './compilers'
import type { Submitted, Task } from './protocol'

const MAX_REMEMBERED_EXERCISES = 500

export const isCompiled = (languageId: string): boolean =>
  languages.some((language) => language.id === languageId && language.isCompiled)

export function needsCompiling<T extends Task>(task: T): task is T & Submitted {
  return 'language' in task && isCompiled(task.language) && !task.compiled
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
    if (this.closed) throw new Error('The grader was closed')
    const author = authorCode(pack.files, exercise.slice(exercise.indexOf('/') + 1), language, api)
    this.compilers ??= Compilers.join()
    return this.compilers.compile({ language: id, source, api, author })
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
