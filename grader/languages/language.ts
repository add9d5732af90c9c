import type { AuthorCode, Guest, Output } from '../sandbox/guest'
import type { Watcher } from '../sandbox/watcher'
import type { Api } from '../shape'
import type { Compilation } from './compilation'

/** How a language spells an exercise. Pure text, so that it costs nothing to import. */
export interface Spelling {
  /** A camelCase name as this language writes it. */
  identifier(name: string): string
  /** A host value as a literal of this language, in full; the caller shortens it. */
  literal(value: unknown): string
  /** The expression that makes an instance of a class, from the text of its arguments. */
  construction(className: string, args: string): string
  /** The functions, the classes and the capabilities that they use, as the statement shows them. */
  signatures(api: Api): string
  starter(api: Api): string
  /** A file of ambient declarations for editors. */
  editorTypes(api: Api): { fileName: string; content: string }
}

export interface Language extends Spelling {
  id: string
  name: string
  /** With the dot. The first is the one that downloads get. */
  extensions: string[]
  /** Further extensions that its provided files may have. */
  headerExtensions?: string[]
  /** It is offered only in exercises on standard input and output. */
  programsOnly?: boolean
  /** `load` needs the source's `Compilation`, which is made in a stage of its own. */
  isCompiled?: boolean
  /** Fuel that this language needs for what takes TypeScript one unit. Budgets are multiplied by it. */
  fuelFactor: number
  /**
   * Compiles the source and runs its top level, on a fixed allowance of fuel. Throws a `Fault`. With `maxFuel` the top
   * level gets at most that, and the guest never runs past a budget.
   */
  load(source: string, api: Api, output: Output, maxFuel?: number, author?: AuthorCode, compiled?: Compilation): Guest
  /** Like `load`, in a guest that tells the watcher what it does. A language that has this can be traced. */
  loadWatched?(source: string, api: Api, output: Output, author: AuthorCode, watcher: Watcher): Guest
}
