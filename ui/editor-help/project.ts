// What a name means at a place in the student's code. Types come from annotations, from the exercise's signatures, and
// from what a variable is set to. Whatever cannot be told that way is left unknown, and the editor then offers words.
import type { LanguageDescription } from '../../grader/pack'
import { treeOf } from '../../grader/syntax'
import { CALL, INDEX, type Chain } from './chain'
import type { Declaration } from './declaration'
import { readCpp } from './read-cpp'
import { readPython } from './read-python'

export type HelpedLanguage = Pick<LanguageDescription, 'id' | 'signatures' | 'provided'>

/** A module, and the classes and functions around a place in it, the outermost first. */
type Scopes = Declaration[]

/** A declaration, and the scopes in which it stands. */
export interface Meaning {
  declaration: Declaration
  scopes: Scopes
}

/** Of variables that are set to one another. */
const MAX_DEPTH = 12
/** The types that stand for what they hold. */
const WRAPPER = /^(?:\w+(?:::|\.))*(?:Optional|optional|unique_ptr|shared_ptr)[[<](.*)[\]>]$/
/** Its last argument is the type of its items. */
const CONTAINER = /^[\w:.]+[[<](?:[^[\]<>,]*,)?(.*)[\]>]$/

function withoutWrappers(type: string): string {
  const bare = type.replace(/["'*&]|\bconst\b|\s/g, '').replace(/^None\||\|None$/, '')
  const held = WRAPPER.exec(bare)?.[1]
  return held ? withoutWrappers(held) : bare
}

export const parametersOf = ({ inner }: Declaration): Declaration[] => inner.filter(({ kind }) => kind === 'parameter')

function meaningsIn(scopes: Scopes): Meaning[] {
  return scopes.at(-1)!.inner.map((declaration) => ({ declaration, scopes }))
}

/** Of several with one name, a declaration with a type tells the most. */
function named(meanings: Meaning[], name: string): Meaning[] {
  const isTyped = ({ declaration }: Meaning): number => Number(declaration.type !== undefined)
  return meanings.filter(({ declaration }) => declaration.name === name).sort((a, b) => isTyped(b) - isTyped(a))
}

function scopesAt(scope: Declaration, offset: number): Scopes {
  const holds = ({ kind, range }: Declaration): boolean =>
    (kind === 'class' || kind === 'function') && range![0] <= offset && offset <= range![1]
  const inner = scope.inner.find(holds)
  return [scope, ...(inner ? scopesAt(inner, offset) : [])]
}

export class Project {
  readonly isPython: boolean
  readonly provided: Declaration[]
  private readonly signatures: Declaration
  private readonly own: Declaration

  constructor(language: HelpedLanguage, source: string) {
    this.isPython = language.id === 'python'
    const read = (name: string, text: string): Declaration =>
      (this.isPython ? readPython : readCpp)(name, text, treeOf(text, language.id))
    this.signatures = read('', language.signatures)
    this.provided = (language.provided ?? []).map(({ name, content }) => read(name.replace(/\.py$/, ''), content))
    this.own = read('', source)
  }

  scopesAt(offset: number): Scopes {
    return scopesAt(this.own, offset)
  }

  /** All that a bare name may mean, the nearest first. */
  visibleIn(scopes: Scopes): Meaning[] {
    const nearestFirst = scopes.map((_, index) => scopes.slice(0, index + 1)).reverse()
    // A method in Python does not see its class's members.
    const open = nearestFirst.filter((some, index) => !this.isPython || index === 0 || some.at(-1)!.kind !== 'class')
    const included = this.provided.filter(({ name }) => !this.isPython || scopes[0].opens?.includes(name))
    return [...open, ...included.map((module) => [module]), [this.signatures]].flatMap(meaningsIn)
  }

  /** What the last name of a chain means. */
  meaningOf(chain: Chain, scopes: Scopes, depth = 0): Meaning | undefined {
    return this.meaningsOf(chain, scopes, depth)[0]
  }

  /** What may follow a dot after the chain. */
  membersOf(chain: Chain, scopes: Scopes, depth = 0): Meaning[] {
    const type = this.typeOfChain(chain, scopes, depth)
    const owner = type === undefined ? this.meaningOf(chain, scopes, depth) : this.findClass(withoutWrappers(type))
    if (!owner || !['class', 'module'].includes(owner.declaration.kind)) return []
    const members = this.withInherited(owner)
    if (owner.scopes[0] === scopes[0]) return members
    return members.filter(({ declaration: { name, isPrivate } }) => !isPrivate && !name.startsWith('_'))
  }

  /** The constructor of a class. */
  constructorOf(owner: Meaning): Meaning | undefined {
    return named(this.withInherited(owner), this.isPython ? '__init__' : owner.declaration.name)[0]
  }

  /** The exercise's own signature of a function, a method or a class that the student writes. */
  signatureOf({ declaration, scopes }: Meaning): Declaration | undefined {
    const path = [...scopes.slice(1), declaration]
    return path.reduce<Declaration | undefined>(
      (scope, part) => scope?.inner.find(({ name }) => name === part.name),
      this.signatures,
    )
  }

  /** The type of a variable or a parameter, or of a function's result. */
  typeOf(meaning: Meaning, depth = 0): string | undefined {
    const { declaration, scopes } = meaning
    if (declaration.type) return declaration.type
    if (declaration.kind === 'parameter') return this.typeOfParameter(meaning)
    if (declaration.kind !== 'variable' || !declaration.value) return this.signatureOf(meaning)?.type
    return this.typeOfChain(declaration.value, scopesAt(scopes[0], declaration.range![0]), depth + 1)
  }

  /** By its place in the exercise's signature. In a helper, by its name: the signatures' for it, or its class's. */
  private typeOfParameter({ declaration, scopes }: Meaning): string | undefined {
    const [owner, around] = [scopes.at(-1)!, scopes.slice(0, -1)]
    if (declaration.name === 'self') return around.findLast(({ kind }) => kind === 'class')?.name
    const signature = this.signatureOf({ declaration: owner, scopes: around })
    if (signature) return parametersOf(signature)[parametersOf(owner).indexOf(declaration)]?.type
    const calls = this.signatures.inner.flatMap((one) => (one.kind === 'class' ? one.inner : one))
    const namesake = calls.flatMap(parametersOf).find(({ name }) => name === declaration.name)
    const guesses = [namesake?.type, declaration.name[0].toUpperCase() + declaration.name.slice(1)]
    return guesses.find((type) => type && this.findClass(withoutWrappers(type)))
  }

  private typeOfChain(chain: Chain, scopes: Scopes, depth: number): string | undefined {
    if (depth > MAX_DEPTH) return undefined
    const [last, before] = [chain.at(-1), chain.slice(0, -1)]
    if (last === INDEX) {
      const container = this.typeOfChain(before, scopes, depth)
      return container && CONTAINER.exec(withoutWrappers(container))?.[1]
    }
    if (last === CALL) {
      const callee = this.meaningOf(before, scopes, depth)
      if (callee?.declaration.kind === 'class') return callee.declaration.name
      return callee?.declaration.kind === 'function' ? this.typeOf(callee, depth) : undefined
    }
    if (chain.join() === 'this') return scopes.findLast(({ kind }) => kind === 'class')?.name
    // The first assignment may be `None`, and a later one tell the type. Trying all of them at every depth would take long.
    const meanings = this.meaningsOf(chain, scopes, depth).slice(0, depth < 3 ? 4 : 1)
    for (const meaning of meanings) {
      const type = ['variable', 'parameter'].includes(meaning.declaration.kind) && this.typeOf(meaning, depth)
      if (type) return type
    }
  }

  private meaningsOf(chain: Chain, scopes: Scopes, depth: number): Meaning[] {
    const candidates = chain.length === 1 ? this.visibleIn(scopes) : this.membersOf(chain.slice(0, -1), scopes, depth)
    const all = named(candidates, chain.at(-1)!)
    const nearest = candidates.find(({ declaration }) => declaration.name === chain.at(-1))
    return all.filter((one) => one.scopes === nearest!.scopes).map((one) => this.followImport(one))
  }

  followImport(meaning: Meaning): Meaning {
    if (meaning.declaration.kind !== 'import') return meaning
    const [moduleName, name] = meaning.declaration.value!
    const module = this.provided.find((one) => one.name === moduleName)
    if (!module) return meaning
    return name ? (named(meaningsIn([module]), name)[0] ?? meaning) : { declaration: module, scopes: [] }
  }

  /** A class of the student's goes before a provided one, and that before the signatures' sketch of it. */
  private findClass(name: string): Meaning | undefined {
    const withNested = (meaning: Meaning): Meaning[] =>
      meaning.declaration.kind === 'class'
        ? [meaning, ...meaningsIn([...meaning.scopes, meaning.declaration]).flatMap(withNested)]
        : []
    const modules = [this.own, ...this.provided, this.signatures]
    const classes = modules.flatMap((module) => meaningsIn([module])).flatMap(withNested)
    return named(classes, name.replace(/^.*(\.|::)/, ''))[0]
  }

  private withInherited({ declaration, scopes }: Meaning, depth = 0): Meaning[] {
    const base = declaration.base && depth < MAX_DEPTH && this.findClass(declaration.base)
    return [...meaningsIn([...scopes, declaration]), ...(base ? this.withInherited(base, depth + 1) : [])]
  }
}
