import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { BUILT_IN_INDEX, type BuiltInEntry } from '../../grader/packs/built-in'
import { bundlePack } from '../../grader/python-tests/bundle'
import { readManifest } from '../../grader/packs/manifest'

/** As a course would take them. Lists and the sample course follow it, and any other pack comes after these. */
const ORDER = [
  'hash-functions',
  'static-dictionaries',
  'perfect-hashing',
  'cuckoo-hashing',
  'randomized-algorithms',
  'data-structures',
]

/** A broken pack fails the build, but only after the sound ones are written, so that work on them can go on. */
export async function buildPacks(): Promise<void> {
  rmSync('dist/packs', { recursive: true, force: true })
  mkdirSync('dist/packs', { recursive: true })
  const index: BuiltInEntry[] = []
  const problems: string[] = []
  const folders = existsSync('exercises') ? readdirSync('exercises', { withFileTypes: true }) : []
  const names = folders.filter((entry) => entry.isDirectory()).map(({ name }) => name)
  for (const name of new Set([...ORDER, ...names])) {
    try {
      const pack = await bundlePack(`exercises/${name}`)
      if (pack.id !== name) throw new Error(`pack.json: id: must be "${name}", like its folder`)
      writeFileSync(`dist/packs/${name}.json`, JSON.stringify(pack))
      const { exercises, questions } = readManifest(pack.files)
      index.push({ id: name, version: pack.version, exercises, questions })
    } catch (error) {
      problems.push((error as Error).message.replace(/^/gm, `exercises/${name}/`))
    }
  }
  writeFileSync(`dist/packs/${BUILT_IN_INDEX}`, JSON.stringify(index))
  if (problems.length > 0) throw new Error(problems.join('\n'))
}
