import type { Catalogue, Locale } from './message'
import type { Json, Verdict } from './report'
import type { Api } from './shape'

/** A whole pack as one JSON value: what the database stores and a grading process receives. Never for students. */
export interface PackBundle {
  format: 1
  id: string
  /** The hash of the pack's content. */
  version: string
  /** The checkers as one CommonJS module that requires only `pigeonhole/kit`. */
  code: string
  /** Every text file of the pack, by its path in the pack's folder. */
  files: Record<string, string>
  /** The attachments that are not text, in base64. */
  binaries?: Record<string, string>
  /** By the path of a statement, hints or a reading: the files that its readers may fetch. No others are served. */
  attachments?: Record<string, string[]>
  /** The files of the folder that nothing uses, for `verify` to name. */
  strays?: string[]
}

/** The folder, within its pack, of the exercise or question with the id `pack/folder`. */
export const folderOf = (id: string): string => id.slice(id.indexOf('/') + 1)

/** English is always there. */
export type Localized<T> = { en: T } & Partial<Record<Locale, T>>

export type Difficulty = 'easy' | 'medium' | 'hard'

export interface CheckDescription {
  id: string
  title: string
  titleKey: string
  points: number
  requires: string[]
  /** Inputs to start a trial from. Empty for a check whose cases are all secret. */
  examples: Json[]
}

export interface SourceFile {
  /** With its extension, and without a folder. */
  name: string
  content: string
}

/** What an author wrote for the students of one language. */
export interface GivenCode {
  /** In place of the generated starter code. */
  starter?: string
  provided: SourceFile[]
}

export interface LanguageDescription {
  id: string
  name: string
  extension: string
  /** All that its files may have, `extension` first. */
  extensions: string[]
  signatures: string
  starter: string
  editorTypes: { fileName: string; content: string }
  /** Read-only files that a submission may import. Absent if there are none. */
  provided?: SourceFile[]
}

/** All that a student may see of an exercise. */
export interface ExerciseDescription {
  /** `pack/exercise` */
  id: string
  title: string
  difficulty: Difficulty
  maxPoints: number
  /** Markdown with `$` maths, without the title. A line `{{signatures}}` stands for the chosen language's signatures. */
  statement: Localized<string>
  /** Markdown, from a nudge to nearly the answer. */
  hints: Localized<string[]>
  /** The title (key `title`), the checks' titles and the checker's messages. */
  messages: Localized<Catalogue>
  checks: CheckDescription[]
  /** A grading may take much time or memory, so a server lets lighter ones pass. */
  heavy?: true
  languages: LanguageDescription[]
}

/** All that a student may see of a pack. */
export interface PackDescription {
  id: string
  version: string
  title: Localized<string>
  /** The theory behind the exercises, in Markdown. A statement links to it as `../reading.en.md#heading`. */
  reading?: Localized<string>
  /** In teaching order. */
  exercises: ExerciseDescription[]
}

/** An exercise as it is kept: with the author's signatures, and with nothing that the platform generates from them. */
export interface StoredExerciseDescription extends Omit<ExerciseDescription, 'languages'> {
  api: Api
  /** The languages that the exercise is offered in. */
  languageIds: string[]
  /** By the id of each language that has some. It never holds a driver. */
  givenCode?: Record<string, GivenCode>
}

/** `Grader.withStarterCode` makes a `PackDescription` of it. */
export interface StoredPackDescription extends Omit<PackDescription, 'exercises'> {
  exercises: StoredExerciseDescription[]
}

/** A file under an exercise's `solutions/<verdict>/`. */
export interface SampleSolution {
  /** `pack/exercise` */
  exercise: string
  path: string
  verdict: Verdict
  language: string
  source: string
}
