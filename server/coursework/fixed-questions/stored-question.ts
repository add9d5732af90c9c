// A fixed question is stored as a pack of one question, which belongs to its course. Each edit is a new version.
import { createHash } from 'node:crypto'
import { FIXED_PACK, type FixedBundle, type FixedPart, type FixedQuestion } from '../../../grader/fixed-question'
import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { isSlug } from '../../base/input'
import { loadBundle } from '../packs/pack-versions'
import { moveItems, storePackVersion } from '../packs/store-pack-version'

export interface QuestionRef {
  course: string
  /** The second half of its id. */
  name: string
}

export interface StoredQuestion {
  packId: string
  /** `course_questions/NAME` */
  id: string
  question: FixedQuestion
}

export async function loadFixedQuestion(ctx: Context, packVersionId: string): Promise<FixedQuestion> {
  return ((await loadBundle(ctx, packVersionId)) as FixedBundle).fixed
}

export async function findFixedQuestion(ctx: Context, courseId: string, name: string): Promise<StoredQuestion> {
  const id = `${FIXED_PACK}/${name}`
  const pack = isSlug(name) && (await ctx.db.pack.findUnique({ where: { courseId_slug: { courseId, slug: id } } }))
  if (!pack) throw notFound('question in this course')
  return { packId: pack.id, id, question: await loadFixedQuestion(ctx, pack.currentVersionId!) }
}

export function bundleOf(id: string, fixed: FixedQuestion): FixedBundle {
  const version = createHash('sha256').update(JSON.stringify(fixed)).digest('hex')
  return { format: 1, id, version, code: '', files: {}, fixed }
}

/** Under `lockPacks`. Every assignment that has the question shows this version from now on. No score changes. */
export async function storeVersion(ctx: Context, { packId, id, question }: StoredQuestion): Promise<void> {
  const bundle = bundleOf(id, question)
  // Describing a fixed question needs no grading process, so a transaction may wait for it.
  const questions = await ctx.grader.questions.describe(bundle)
  const description = { id, version: bundle.version, title: { en: question.title }, exercises: [], questions }
  const versionId = await storePackVersion(ctx, packId, bundle, description)
  await moveItems(ctx, { packVersion: { packId } }, versionId, description)
}

function keyOfPart(part: FixedPart): unknown {
  const { name, points } = part
  if (part.kind === 'choice') {
    return [name, points, part.multiple, part.options.map((option) => [option.name, option.correct]).sort()]
  }
  if (part.kind === 'order') {
    return [name, points, part.steps.map((step) => [step.name, step.correct, step.after.toSorted()]).sort()]
  }
  if (part.kind === 'number') return [name, points, part.answer, part.tolerance]
  return [name, points, part.answer, part.kind === 'formula' ? part.variables : part.symbols]
}

/** Whether the two give every answer the same points. Wording, feedback and the order in the editor do not matter. */
export function haveOneKey(a: FixedQuestion, b: FixedQuestion): boolean {
  const keyOf = ({ parts }: FixedQuestion): string => JSON.stringify(parts.map(keyOfPart).sort())
  return keyOf(a) === keyOf(b)
}
