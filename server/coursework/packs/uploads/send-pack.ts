import { z } from 'zod'
import type { Context } from '../../../base/context'
import { AppError } from '../../../base/errors'
import { fieldProblems } from '../../../base/field-problems'
import { parseInput } from '../../../base/input'
import { spend, type Limit } from '../../../base/rate-limit'
import { recordAudit } from '../../../base/record-audit'
import type { Actor } from '../../../people/access'
import { withoutCredentials } from '../clone-pack'
import { requirePackManager } from '../own-pack-rules'
import { lockPacks } from '../store-pack-version'
import { fetchRepository, parseRepository } from './fetch-repository'
import { MAX_ARCHIVE_BYTES, MAX_ARCHIVE_MIB, MAX_KEPT_UPLOADS, MAX_WAITING_UPLOADS } from './limits'
import { getUpload, uploadView, withoutContent, type UploadRef, type UploadView } from './upload-view'

const LIMIT: Limit = { name: 'pack upload', uses: 30, seconds: 3600 }

const oneLine = z
  .string()
  .trim()
  .min(1, fieldProblems.empty)
  .max(2000)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, fieldProblems.notOneLine)

function storeUpload(
  ctx: Context,
  { actorId, courseId, origin }: { actorId: string; courseId: string; origin: string },
  content: { archive: Buffer } | { problem: string },
): Promise<UploadView> {
  return ctx.transaction(async () => {
    await lockPacks(ctx)
    if ((await ctx.db.packUpload.count({ where: { courseId, status: 'verifying' } })) >= MAX_WAITING_UPLOADS) {
      throw new AppError(
        'packs-waiting',
        `${MAX_WAITING_UPLOADS} packs of this course are being verified. Wait for one.`,
      )
    }
    const oldest = await ctx.db.packUpload.findMany({
      where: { courseId, status: { not: 'verifying' } },
      select: { id: true },
      orderBy: { id: 'desc' },
      skip: MAX_KEPT_UPLOADS - 1,
    })
    await ctx.db.packUpload.deleteMany({ where: { id: { in: oldest.map(({ id }) => id) } } })
    const state =
      'archive' in content
        ? { status: 'verifying' as const, archive: content.archive.toString('base64') }
        : { status: 'refused' as const, findingsJson: JSON.stringify({ problems: [content.problem], warnings: [] }) }
    const data = { courseId, origin, createdAt: ctx.now(), ...state }
    await recordAudit(ctx, { action: 'pack.sent', courseId, actorId, details: { origin } })
    return uploadView(await ctx.db.packUpload.create({ data, omit: withoutContent }))
  })
}

interface SentArchive {
  course: string
  name: string
  /** Called only for someone who may send one. Null for a body that is too large. */
  read(): Promise<Buffer | null>
}

/** Stores the archive for a worker to verify. The course gets nothing until `installUpload`. */
export async function sendArchive(ctx: Context, actor: Actor, input: SentArchive): Promise<UploadView> {
  const { course } = await requirePackManager(ctx, actor, input.course)
  const { name } = parseInput(z.object({ name: oneLine }), { name: input.name })
  const archive = await input.read()
  if (!archive || archive.length > MAX_ARCHIVE_BYTES) {
    throw new AppError('archive-too-large', `An archive may have at most ${MAX_ARCHIVE_MIB} MiB.`)
  }
  await spend(ctx, LIMIT, actor.id)
  return storeUpload(ctx, { actorId: actor.id, courseId: course.id, origin: name }, { archive })
}

/** The same for a repository. It is fetched now, so that a token in its URL is never stored. */
export async function sendRepository(
  ctx: Context,
  actor: Actor,
  input: { course: string; url: string },
): Promise<UploadView> {
  const { course, rules } = await requirePackManager(ctx, actor, input.course)
  const repository = parseRepository(parseInput(z.object({ url: oneLine }), input).url, rules.gitHosts)
  await spend(ctx, LIMIT, actor.id)
  const { url, branch } = repository
  const origin = withoutCredentials(url.origin + url.pathname) + (branch && `#${branch}`)
  return storeUpload(ctx, { actorId: actor.id, courseId: course.id, origin }, await fetchRepository(repository))
}

/** Stops its verification, if that still runs. An installed pack stays. */
export async function discardUpload(ctx: Context, actor: Actor, ref: UploadRef): Promise<void> {
  const { id } = await getUpload(ctx, actor, ref)
  await ctx.db.packUpload.deleteMany({ where: { id } })
}
