import { existsSync, readFileSync } from 'node:fs'
import { basename, join, posix, resolve } from 'node:path'
import { imageType } from '../../grader/attachment'
import { readManifest, type Manifest } from '../../grader/packs/manifest'
import { PackError } from '../../grader/packs/pack-error'
import { listFolder, MAX_PACK_MIB } from '../../grader/packs/read-folder'
import { languageOfFile } from '../../grader/packs/samples'
import { fuelCeiling } from '../../grader/process/limits'
import { markdownFindings } from '../../grader/verify/markdown'
import { decodeText } from '../../grader/text-file'
import { assertVacant, editorFiles, idFromName, jsonText, writeFiles } from '../pack-folder'
import { Attachments } from './attachments'
import { fullBudget } from './budget'
import { calibrate, type Calibration, type OnProgress } from './calibrate'
import { exerciseFiles } from './exercise-files'
import { isInteractive, readMetadata } from './metadata'
import { PackageFolder } from './package-folder'
import { readStatements } from './statements'
import { readSubmissions } from './submissions'
import { readTestData } from './test-data'
import { readValidator } from './validator'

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

/** For the manifest, and for what the budget adds to the checker. */
const SPARE_BYTES = 64 * 1024

function solutionFiles({ proven }: Calibration): Record<string, string> {
  const files: Record<string, string> = {}
  for (const { path, verdict, language, extension, source } of proven) {
    const own = posix.basename(path)
    let name = languageOfFile(own) === language ? own : posix.parse(own).name + extension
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

const totalSize = (entries: { size: number }[]): number => entries.reduce((bytes, { size }) => bytes + size, 0)

/** A pack over its limit cannot be loaded at all, so this would also break the exercises that it has. */
function assertRoom(bytesInPack: number, contents: (string | Buffer)[]): void {
  const bytes = totalSize(contents.map((content) => ({ size: Buffer.byteLength(content) })))
  if (bytesInPack + bytes <= MAX_PACK_MIB * 2 ** 20 - SPARE_BYTES) return
  const advice =
    bytes <= MAX_PACK_MIB * 2 ** 20 - SPARE_BYTES
      ? 'this one has too little room left, so import the problem into a new pack'
      : 'remove the cases that you can do without'
  throw new PackError([
    `data: takes ${Math.ceil(bytes / 2 ** 20)} MiB here, and a pack holds ${MAX_PACK_MIB} MiB; ${advice}`,
  ])
}

/** Adds a Kattis problem package to a pack, which is made if need be. Writes nothing unless all of it can be read. */
export async function importProblem(
  source: string,
  into?: string,
  onProgress: OnProgress = () => {},
): Promise<Imported> {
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
  const validator = await readValidator(folder, metadata)
  onProgress('Reading the test data')
  const { samples, groups } = readTestData(folder, metadata, validator !== undefined)
  const inPack = existing ? listFolder(pack) : []
  const attached = inPack.filter(({ path }) => imageType(path) ?? /\/attachments\/|\.(pdf|zip)$/.test(path))
  const attachments = new Attachments(folder, totalSize(attached))
  const statements = readStatements(folder, metadata, attachments, id)
  const problem = { id, samples, groups, statements, validator, isInteractive: isInteractive(metadata) }
  const submissions = await readSubmissions(folder, metadata)
  assertRoom(totalSize(inPack), [
    ...Object.values(exerciseFiles(problem, fullBudget(groups.length + 1, fuelCeiling()))),
    ...Object.values(attachments.files),
    ...submissions.map((submission) => submission.source),
  ])
  const calibration = await calibrate(problem, submissions, metadata.limits.memory, onProgress)
  const files = { ...exerciseFiles(problem, calibration.budget), ...solutionFiles(calibration) }

  const name = basename(resolve(pack))
  const manifest = existing ?? { id: idFromName(name), title: { en: name }, exercises: [] }
  const packFiles = {
    ...(!existing && editorFiles()),
    'pack.json': jsonText({ ...manifest, exercises: [...new Set([...manifest.exercises, id])] }),
  }
  writeFiles(join(pack, id), { ...files, ...attachments.files })
  writeFiles(pack, packFiles)

  const toDo = Object.keys(statements).flatMap((locale) => {
    const path = `statement.${locale}.md`
    return markdownFindings(path, { files, attachments: { [path]: Object.keys(attachments.files) } }).problems
  })
  toDo.push(...calibration.toDo)
  if (!calibration.proven.some(({ verdict }) => verdict === 'accepted')) {
    toDo.push('solutions/accepted: add a right solution that runs here, and set the fuel in exercise.ts by it')
  }
  const secretCases = groups.reduce((sum, { cases }) => sum + cases.length, 0)
  const counts = { samples: samples.length, secretCases, solutions: calibration.proven.length }
  return {
    folder: join(pack, id),
    ...counts,
    omissions: [...new Set([...folder.omissions, ...calibration.omissions])],
    toDo,
  }
}
