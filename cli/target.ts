import { existsSync, realpathSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { PackBundle } from '../grader/pack'
import { builtInIndex, builtInPack, type BuiltInEntry } from '../grader/packs/built-in'
import { bundlePack } from '../grader/python-tests/bundle'

export interface Target {
  pack: PackBundle
  /** The exercise's or the question's folder, when the target is not the whole pack. */
  only?: string
}

/** Swapping two neighbours counts as one slip. */
function editDistance(a: string, b: string): number {
  let earlier: number[] = []
  let row = Array.from({ length: b.length + 1 }, (_, index) => index)
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1]
    for (let j = 0; j < b.length; j++) {
      const swap = a[i] === b[j - 1] && a[i - 1] === b[j] ? earlier[j - 1] + 1 : Infinity
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j]), swap))
    }
    earlier = row
    row = next
  }
  return row[b.length]
}

const foldersOf = ({ exercises, questions = [] }: BuiltInEntry): string[] => [...exercises, ...questions]

function suggestion(name: string): string {
  const ids = builtInIndex().flatMap((entry) => [
    entry.id,
    ...foldersOf(entry).map((folder) => `${entry.id}/${folder}`),
  ])
  const wanted = basename(name.toLowerCase())
  const distances = ids.map((id) => editDistance(wanted, basename(id)))
  const least = Math.min(...distances, Math.ceil(wanted.length / 3))
  const near = ids.filter((_, index) => distances[index] === least)
  return near.length > 0 ? `Did you mean ${near.join(' or ')}?` : 'See `pigeonhole list`.'
}

function builtInTarget(name: string): Target | undefined {
  const [id, only, ...rest] = name.split('/')
  const entry = builtInIndex().find((candidate) => candidate.id === id)
  if (!entry || rest.length > 0 || (only !== undefined && !foldersOf(entry).includes(only))) return undefined
  return { pack: builtInPack(entry), only }
}

function unknownTarget(name: string): Error {
  return new Error(`"${name}" is neither a built-in id nor the folder of a pack or an exercise. ${suggestion(name)}`)
}

/** A folder wins over a built-in id, so that the author of a private copy never grades with the original by mistake. */
export async function resolveTarget(name: string): Promise<Target> {
  if (existsSync(join(name, 'pack.json'))) return { pack: await bundlePack(name) }
  if (['exercise.ts', 'tests.py', 'question.ts'].some((file) => existsSync(join(name, file)))) {
    const folder = realpathSync(name)
    return { pack: await bundlePack(dirname(folder), { only: basename(folder) }), only: basename(folder) }
  }
  const target = builtInTarget(name)
  if (!target) throw unknownTarget(name)
  return target
}
