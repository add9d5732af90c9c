import { SourceMap } from 'node:module'
import { compileFunction } from 'node:vm'
import type { SessionOptions } from '../../engine'
import * as kit from '../../kit'
import { isExercise, type Exercise } from '../../kit/exercise'
import { Question } from '../../kit/question'
import type { Compilation } from '../../languages/compilation'
import type { Language } from '../../languages/language'
import { folderOf } from '../../pack'
import { authorCode, validatorFile } from '../../packs/author-code'
import { languageIdsOf } from '../../packs/starter-code'
import { remoteValidator } from './validator-process'

const BUNDLE_NAME = 'pack-bundle'
const SOURCE_MAP_MARK = '//# sourceMappingURL=data:application/json;base64,'
const MAX_STACK_LENGTH = 4000

interface LoadedPack {
  code: string
  files: Record<string, string>
  loaders?: Record<string, () => unknown>
}

const packs = new Map<string, LoadedPack>()

export function registerPack(version: string, code: string, files: Record<string, string>): void {
  packs.set(version, { code, files })
}

function requireKit(name: string): typeof kit {
  if (name !== 'pigeonhole/kit') throw new Error(`A pack cannot import "${name}"`)
  return kit
}

function evaluate(code: string): Record<string, () => unknown> {
  const module = { exports: {} }
  compileFunction(code, ['module', 'exports', 'require'], { filename: BUNDLE_NAME })(module, module.exports, requireKit)
  return module.exports
}

/** Only that folder's code runs, and only the first time. */
function loadFolder(version: string, id: string, noun: string): unknown {
  const pack = packs.get(version)!
  pack.loaders ??= evaluate(pack.code)
  const folder = folderOf(id)
  if (!Object.hasOwn(pack.loaders, folder)) throw new Error(`The pack has no ${noun} ${id}`)
  return pack.loaders[folder]()
}

/** `id` is `pack/question`. */
export function loadQuestion(version: string, id: string): Question {
  const question = loadFolder(version, id, 'question')
  if (!(question instanceof Question)) throw new Error('The default export is not a question')
  if (question.fields.length === 0) throw new Error('The question has no fields')
  return question
}

/** `id` is `pack/exercise`. */
export function loadExercise(version: string, id: string): Exercise {
  const exercise = loadFolder(version, id, 'exercise')
  if (!isExercise(exercise)) throw new Error('The default export is not an exercise')
  return exercise
}

/** What the pack's files say about grading this exercise in this language. */
export function setUpFor(
  version: string,
  id: string,
  language: Language,
  compiledValidator: Compilation | undefined,
): Pick<SessionOptions, 'author' | 'validator' | 'offeredIn'> {
  const { files } = packs.get(version)!
  const { api, header } = loadExercise(version, id)
  const validator = validatorFile(files, folderOf(id))
  return {
    validator: validator && remoteValidator({ ...validator, compiled: compiledValidator }),
    author: authorCode(files, folderOf(id), language, api),
    offeredIn: languageIdsOf({ languages: header.languages, api }, JSON.parse(files['pack.json'] ?? '{}')),
  }
}

/** An error's stack for the pack's author: its frames in the pack's own files and lines, and none of the grader's. */
export function explain(version: string, error: unknown): string {
  const stack = error instanceof Error ? (error.stack ?? error.message) : String(error)
  const code = packs.get(version)?.code ?? ''
  const mark = code.lastIndexOf(SOURCE_MAP_MARK)
  if (mark < 0) return stack.slice(0, MAX_STACK_LENGTH)
  const map = new SourceMap(JSON.parse(Buffer.from(code.slice(mark + SOURCE_MAP_MARK.length), 'base64').toString()))
  const lines = stack.split('\n')
  const isFrame = (line: string): boolean => /^\s+at /.test(line)
  const packFrames = lines.filter(isFrame).flatMap((frame) => {
    const place = new RegExp(`${BUNDLE_NAME}:(\\d+):(\\d+)`).exec(frame)
    const entry = place && map.findEntry(Number(place[1]) - 1, Number(place[2]) - 1)
    if (!entry || !('originalSource' in entry) || !entry.originalSource?.startsWith('pack:')) return []
    return `    at ${entry.originalSource.slice('pack:'.length)}:${entry.originalLine + 1}:${entry.originalColumn + 1}`
  })
  const shown = packFrames.length > 0 ? [...lines.filter((line) => !isFrame(line)), ...packFrames] : lines
  return shown.join('\n').slice(0, MAX_STACK_LENGTH)
}
