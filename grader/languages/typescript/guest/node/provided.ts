/** The files that an exercise provides, as CommonJS modules that run when they are first required. */

type Require = (name: unknown) => unknown
type Module = { exports: unknown }
export type Factory = (exports: unknown, require: Require, module: Module) => void

const files = new Map<string, { factory: Factory; module?: Module }>()

/** `./tree-node`, `./tree-node.js` and `./provided/tree-node.ts` all give `tree-node`. */
export const localName = (path: string): string | undefined =>
  /^\.\.?\/(?:provided\/)?(.+?)(?:\.[jt]s)?$/.exec(path)?.[1]

export function provide(fileName: string, factory: Factory): void {
  files.set(localName(`./${fileName}`)!, { factory })
}

export function requireProvided(path: string, require: Require): Module | undefined {
  const file = files.get(localName(path) ?? '')
  if (file && !file.module) {
    file.module = { exports: {} }
    file.factory(file.module.exports, require, file.module)
  }
  return file?.module
}
