import type { ExerciseDescription } from '../../../grader/pack'
import type { ExerciseSolutions } from '../../coursework/assignments/get-solutions'
import type { Context } from '../../base/context'
import { decodeSource } from '../../coursework/work/source'
import { findLeads, strongestFirst, type Program } from './find-leads'
import { hashesOf, readerFor } from './fingerprints'
import { pacer } from './pace'
import type { Author, Lead, SimilarityReport } from './report'

/** A source may have 256 KiB, so a class's are never all in memory. */
const BATCH = 100

export interface Material {
  exercise: ExerciseDescription
  solutions: ExerciseSolutions['solutions']
  /** One for each student who works alone, and one for each team. */
  authors: Author[]
}

/** `onProgress` is told the share that is done. Reading a program and comparing it count as a step each. */
export async function compareClass(
  ctx: Context,
  material: Material,
  onProgress: (share: number) => void,
): Promise<SimilarityReport> {
  const { exercise, solutions } = material
  const authors = new Map(material.authors.map((author) => [author.submissionId, author]))
  const submissionIds = [...authors.keys()]
  const startedAt = ctx.now()
  const pace = pacer()
  let steps = 0
  const step = (): void => onProgress(++steps / (2 * submissionIds.length))
  const languages = new Map(
    exercise.languages.map(({ id, starter }) => [id, { read: readerFor(id, starter), programs: [] as Program[] }]),
  )
  for (let start = 0; start < submissionIds.length; start += BATCH) {
    const batch = await ctx.db.submission.findMany({
      where: { id: { in: submissionIds.slice(start, start + BATCH) } },
      select: { id: true, language: true, source: true },
      orderBy: { sequence: 'asc' },
    })
    for (const { id, language, source } of batch) {
      const group = languages.get(language)
      if (!group || !source) continue
      group.programs.push({ author: authors.get(id)!, hashes: hashesOf(group.read(decodeSource(source))) })
      step()
      await pace()
    }
  }

  let leads: Lead[] = []
  const common = new Map<string, Set<number>>()
  for (const [id, { read, programs }] of languages) {
    const published = solutions
      .filter(({ language }) => language === id)
      .map(({ name, source }) => ({ solution: name, hashes: hashesOf(read(source)) }))
    const found = await findLeads(programs, published, step)
    leads = leads.concat(found.leads)
    common.set(id, found.common)
  }
  const compared = submissionIds.length
  return { leads: leads.sort(strongestFirst), common, compared, startedAt, finishedAt: ctx.now() }
}
