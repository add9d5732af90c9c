// A worker's part. The row is the job: a worker holds it by its id, and it is free again once that worker is gone.
import { bundleEntries, createGrader, PackError, verifyPack } from '../../../../grader'
import type { Prisma } from '../../../../prisma/generated/client'
import type { Context } from '../../../base/context'
import { recordAudit } from '../../../base/record-audit'
import { describeContents } from '../stored-description'
import { MAX_VERIFYING_MINUTES } from './limits'
import { readArchive } from './read-archive'
import type { Findings } from './upload-view'

const MAX_TRIES = 3
const MAX_FINDINGS = 100
const MAX_FINDING_LENGTH = 2000

export interface Claim {
  id: string
  workerId: string
}

/** The longest waiting upload, if there is one. The worker must have none in hand. */
export async function claimUpload(ctx: Context, workerId: string): Promise<Claim | undefined> {
  const [claim] = await ctx.db.$queryRaw<Claim[]>`
    update "PackUpload" set "workerId" = ${workerId}, tries = tries + 1, "exercisesDone" = 0 where id = (
      select id from "PackUpload" upload where status = 'verifying'
      and not exists (select from "Worker" worker where worker.id = upload."workerId" and worker.id <> ${workerId})
      order by id limit 1 for update skip locked
    ) returning id, "workerId"`
  return claim
}

/** False once the upload is discarded, or another worker has taken over. */
export async function isHeld(ctx: Context, claim: Claim): Promise<boolean> {
  return (await ctx.db.packUpload.count({ where: claim })) > 0
}

async function record(ctx: Context, claim: Claim, data: Prisma.PackUploadUpdateManyMutationInput): Promise<boolean> {
  return (await ctx.db.packUpload.updateMany({ where: { ...claim, status: 'verifying' }, data })).count > 0
}

type Outcome = Findings & { proven?: { bundleJson: string; descriptionJson: string } }

const refused = (...problems: string[]): Outcome => ({ problems, warnings: [] })

async function prove(ctx: Context, claim: Claim, archive: string, signal: AbortSignal): Promise<Outcome> {
  const bundle = await bundleEntries(await readArchive(Buffer.from(archive, 'base64')), { signal })
  const { exercises } = JSON.parse(bundle.files['pack.json']) as { exercises: string[] }
  await record(ctx, claim, { slug: bundle.id, hash: bundle.version, exercises: exercises.length })
  const progress: Promise<unknown>[] = []
  const onExercise = (): void => {
    progress.push(record(ctx, claim, { exercisesDone: { increment: 1 } }).catch(() => {}))
  }
  const result = await verifyPack(bundle, { jobs: 1, strict: false, signal, onExercise })
  await Promise.all(progress)
  const warnings = [result, ...result.exercises].flatMap((verified) => verified.warnings)
  if (!result.ok) return { problems: result.problems, warnings }

  // In a process of its own, so that a checker which is slow to load keeps no student's Run waiting.
  const grader = createGrader({ jobs: 1 })
  signal.addEventListener('abort', () => void grader.close())
  const description = await describeContents(grader, bundle).finally(() => grader.close())
  return {
    problems: [],
    warnings,
    proven: { bundleJson: JSON.stringify(bundle), descriptionJson: JSON.stringify(description) },
  }
}

function shortened(lines: string[]): string[] {
  const kept = lines.slice(0, MAX_FINDINGS).map((line) => line.slice(0, MAX_FINDING_LENGTH))
  return lines.length > kept.length ? [...kept, `… and ${lines.length - kept.length} more`] : kept
}

/** If `stop` fires, the upload goes back to waiting. */
export async function verifyUpload(ctx: Context, claim: Claim, stop: AbortSignal): Promise<void> {
  const upload = await ctx.db.packUpload.findFirst({ where: claim })
  if (!upload?.archive) return
  const { courseId, origin, archive, tries } = upload
  const overdue = AbortSignal.timeout(MAX_VERIFYING_MINUTES * 60_000)
  const outcome =
    tries > MAX_TRIES
      ? refused(`Verifying broke off ${MAX_TRIES} times. The server's log has the cause.`)
      : await prove(ctx, claim, archive, AbortSignal.any([stop, overdue])).catch((error: unknown) => {
          if (stop.aborted) return undefined
          if (overdue.aborted)
            return refused(`Verifying took more than ${MAX_VERIFYING_MINUTES} minutes. Split the pack.`)
          if (error instanceof PackError) return refused(...error.problems)
          throw error
        })
  if (!outcome) return void (await record(ctx, claim, { workerId: null, tries: { decrement: 1 } }))

  const { problems, warnings, proven } = outcome
  const findingsJson = JSON.stringify({ problems: shortened(problems), warnings: shortened(warnings) })
  await ctx.transaction(async () => {
    const status = proven ? 'verified' : 'refused'
    const recorded = await record(ctx, claim, { status, findingsJson, archive: null, ...proven })
    if (recorded && !proven)
      await recordAudit(ctx, { action: 'pack.refused', courseId, actorId: null, details: { origin } })
  })
}
