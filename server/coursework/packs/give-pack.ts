import type { Course } from '../../../prisma/generated/client'
import { recordAudit } from '../../base/record-audit'
import type { Context, ProvenPack } from '../../base/context'
import { AppError } from '../../base/errors'
import { isSlug } from '../../base/input'
import { lockPacks, moveItems, storePackVersion } from './store-pack-version'
import { describeContents, type StoredContents } from './stored-description'

export interface GivenPack {
  id: string
  version: string
  exercises: number
  questions: number
  /** Whether the course already had another version, installed or built in. */
  updated: boolean
  /** The titles of those that now have other checkers. */
  assignments: string[]
}

export async function findCourse(ctx: Context, slug: string): Promise<Course> {
  const course = isSlug(slug) ? await ctx.db.course.findUnique({ where: { slug } }) : null
  if (!course) throw new AppError('not-found', `There is no course "${slug}".`)
  return course
}

/** A copied course shares its packs with the original until either is updated. Then it gets a pack of its own. */
async function ownPack(ctx: Context, courseId: string, slug: string, origin: string): Promise<string> {
  const own = await ctx.db.pack.findFirst({ where: { slug, grants: { some: { courseId }, every: { courseId } } } })
  if (own) return (await ctx.db.pack.update({ where: { id: own.id }, data: { origin } })).id
  await ctx.db.packGrant.deleteMany({ where: { courseId, pack: { slug } } })
  return (await ctx.db.pack.create({ data: { slug, origin, builtIn: false, grants: { create: { courseId } } } })).id
}

export interface DescribedPack extends ProvenPack {
  courseId: string
  description: StoredContents
}

/** Waits for a grading process, so never call it in a transaction. */
export async function describeForCourse(
  ctx: Context,
  { course, bundle, origin }: ProvenPack & { course: string },
): Promise<DescribedPack> {
  const { id: courseId } = await findCourse(ctx, course)
  return { courseId, bundle, origin, description: await describeContents(ctx.grader, bundle) }
}

/** From now on the course's new submissions are graded by this version. No grade changes, and no other course. */
export function storeGivenPack(
  ctx: Context,
  actorId: string | null,
  { courseId, bundle, origin, description }: DescribedPack,
): Promise<GivenPack> {
  return ctx.transaction(async () => {
    await lockPacks(ctx)
    const earlier = await ctx.db.pack.findFirst({
      where: { slug: bundle.id, OR: [{ builtIn: true }, { grants: { some: { courseId } } }] },
      select: { currentVersion: { select: { hash: true } } },
      orderBy: { builtIn: 'asc' },
    })
    const packId = await ownPack(ctx, courseId, bundle.id, origin)
    const packVersionId = await storePackVersion(ctx, packId, bundle, description)
    const moved = await moveItems(ctx, { assignment: { courseId } }, packVersionId, description)
    const { id, version } = bundle
    await recordAudit(ctx, { action: 'pack.installed', courseId, actorId, details: { pack: id, version, origin } })
    const updated = earlier !== null && earlier.currentVersion?.hash !== version
    const assignments = moved.map(({ title }) => title)
    const { exercises, questions = [] } = description
    return { id, version, exercises: exercises.length, questions: questions.length, updated, assignments }
  })
}

export async function givePack(
  ctx: Context,
  actorId: string | null,
  pack: ProvenPack & { course: string },
): Promise<GivenPack> {
  return storeGivenPack(ctx, actorId, await describeForCourse(ctx, pack))
}
