import { existsSync, readFileSync } from 'node:fs'
import { basename, join, posix, resolve } from 'node:path'
import { readManifest, type Manifest } from '../../grader/packs/manifest'
import { markdownFindings } from '../../grader/verify/markdown'
import { decodeText } from '../../grader/text-file'
import { assertVacant, editorFiles, idFromName, jsonText, writeFiles } from '../pack-folder'
import { calibrate, type Calibration } from './calibrate'
import { exerciseFiles } from './exercise-files'
import { readMetadata } from './metadata'
import { PackageFolder } from './package-folder'
import { readStatements } from './statements'
import { readSubmissions } from './submissions'
import { readTestData } from './test-data'

export interface Imported {
  /** The new exercise's folder. */
  folder: string
  samples: number
  secretCases: number
  solutions: number
  /** What could not be carried over. */
  omissions: string[]
  /** What the author must mend before `verify` passes. */
  toDo: string[]
}

function solutionFiles({ proven }: Calibration): Record<string, string> {
  const files: Record<string, string> = {}
  for (const { path, verdict, source } of proven) {
    let name = posix.basename(path).replace(/\.py3$/, '.py')
    while (`solutions/${verdict}/${name}` in files) name = `another-${name}`
    files[`solutions/${verdict}/${name}`] = source
  }
  return files
}

function existingManifest(pack: string): Manifest | undefined {
  const path = join(pack, 'pack.json')
  if (existsSync(path)) return readManifest({ 'pack.json': decodeText(readFileSync(path)) ?? '' })
  assertVacant(pack)
}

/** Adds a Kattis problem package to a pack, which is made if need be. Writes nothing unless all of it can be read. */
export async function importProblem(source: string, into?: string): Promise<Imported> {
  if (!existsSync(join(source, 'problem.yaml'))) {
    const advice = /\.(zip|kpp)$/i.test(source) ? 'unzip it first' : 'it has no problem.yaml'
    throw new Error(`${source} is not the folder of a Kattis problem package: ${advice}`)
  }
  const id = idFromName(basename(resolve(source)))
  const pack = into ?? (existsSync('pack.json') ? '.' : `${id}-pack`)
  const existing = existingManifest(pack)
  assertVacant(join(pack, id))

  const folder = new PackageFolder(source)
  const metadata = readMetadata(folder)
  const { samples, groups } = readTestData(folder, metadata)
  const problem = { id, samples, groups, statements: readStatements(folder, metadata, samples, id) }
  const calibration = await calibrate(folder, problem, readSubmissions(folder, metadata))
  const files = { ...exerciseFiles(problem, calibration.budget), ...solutionFiles(calibration) }

  const name = basename(resolve(pack))
  const manifest = existing ?? { id: idFromName(name), title: { en: name }, exercises: [] }
  const packFiles = {
    ...(!existing && editorFiles()),
    'pack.json': jsonText({ ...manifest, exercises: [...new Set([...manifest.exercises, id])] }),
  }
  writeFiles(join(pack, id), files)
  writeFiles(pack, packFiles)

  const toDo = Object.keys(problem.statements).flatMap(
    (locale) => markdownFindings(`statement.${locale}.md`, { files }).problems,
  )
  if (!calibration.proven.some(({ verdict }) => verdict === 'accepted')) {
    toDo.push('solutions/accepted: add a right solution in TypeScript or Python, and set the fuel in exercise.ts by it')
  }
  const secretCases = groups.reduce((sum, { cases }) => sum + cases.length, 0)
  const counts = { samples: samples.length, secretCases, solutions: calibration.proven.length }
  return { folder: join(pack, id), ...counts, omissions: [...new Set(folder.omissions)], toDo }
}
