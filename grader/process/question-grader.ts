import { platformErrorReport } from '../engine/platform-error'
import { isFixed } from '../fixed-question'
import type { QuestionGrader } from '../grader'
import { folderOf, type PackBundle } from '../pack'
import { readManifest } from '../packs/manifest'
import { PackError } from '../packs/pack-error'
import { ANSWERS_LANGUAGE, QUESTION_LIMITS, type QuestionDescription } from '../question'
import { idOf } from '../questions/show-field'
import { NO_PACK, type Pool, type Result } from './pool'
import type { QuestionTask } from './protocol'

/** It brings the mathematics along, for which the grading of an exercise should not wait. */
const loadTexts = () => import('../packs/question-texts')
const loadFixed = () => import('../questions/fixed')

/** A fault in what a question returns is found outside its code, at a place that tells its author nothing. */
const GRADER_FRAME = /\n +at .*(file:|node:|<anonymous>).*/g

/** Or two questions would give one id to steps of one name, and one's solution would tell about the other. */
const saltFor = (question: string, salt: string): string => `${question} ${salt}`

/** Whatever goes wrong is a `PackError` that names the question's file. */
export async function askQuestion<T extends QuestionTask>(pool: Pool, pack: PackBundle, task: T): Promise<Result<T>> {
  try {
    return await pool.perform(pack, task)
  } catch (error) {
    const cause = (error as Error).message.replace(GRADER_FRAME, '')
    throw new PackError([`${folderOf(task.question)}/question.ts: ${cause}`])
  }
}

export function questionGrader(pool: Pool, onError?: (cause: string, question: string) => void): QuestionGrader {
  return {
    async describe(pack) {
      if (isFixed(pack)) return [(await loadFixed()).describeFixed(pack.id, pack.fixed)]
      const { describeQuestion } = await loadTexts()
      const descriptions: QuestionDescription[] = []
      for (const folder of readManifest(pack.files).questions ?? []) {
        const outline = await askQuestion(pool, pack, { kind: 'outline', question: `${pack.id}/${folder}` })
        descriptions.push(describeQuestion(pack, folder, outline))
      }
      return descriptions
    },
    async draw({ pack, question, seed, earlier }) {
      return isFixed(pack) ? {} : askQuestion(pool, pack, { kind: 'draw', question, seed, earlier })
    },
    async show({ pack, question, params, seed, salt = seed, locale, reveal }) {
      if (isFixed(pack)) return (await loadFixed()).showFixed(question, pack.fixed, saltFor(question, salt), reveal)
      const instance = await askQuestion(pool, pack, { kind: 'instantiate', question, params })
      const { showVariant } = await loadTexts()
      return showVariant(pack, folderOf(question), instance, { params, salt: saltFor(question, salt), locale, reveal })
    },
    async grade({ pack, question, params, seed, salt = seed, reveal, stored, onlyRead, answers: whole }) {
      // One character over the limit is enough to be refused.
      const answers = whole.slice(0, QUESTION_LIMITS.answersBytes + 1)
      const task = { question, seed, salt: saltFor(question, salt), reveal, onlyRead }
      try {
        if (!isFixed(pack)) return await pool.perform(pack, { ...task, kind: 'grade-answers', params, answers })
        const { fieldOfPart, withoutRemoved } = await loadFixed()
        const fields = pack.fixed.parts.map(fieldOfPart)
        const kept = stored ? withoutRemoved(fields, answers, task.salt) : answers
        return await pool.perform(NO_PACK, { ...task, kind: 'grade-fields', fields, answers: kept })
      } catch (error) {
        onError?.((error as Error).message, question)
        return platformErrorReport({ exercise: question, language: ANSWERS_LANGUAGE, seed })
      }
    },
    async checkKey({ parts }) {
      const { fieldOfPart } = await loadFixed()
      return pool.perform(NO_PACK, { kind: 'check-key', question: '', fields: parts.map(fieldOfPart) })
    },
    idOf: ({ question, salt }, field, item) => idOf({ name: field }, { name: item }, saltFor(question, salt)),
  }
}
