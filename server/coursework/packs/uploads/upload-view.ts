import { z } from 'zod'
import type { PackUpload, PackUploadStatus } from '../../../../prisma/generated/client'
import type { Context } from '../../../base/context'
import { notFound } from '../../../base/errors'
import { requireRole, type Actor } from '../../../people/access'

export interface Findings {
  problems: string[]
  warnings: string[]
}

export interface UploadView extends Findings {
  id: string
  origin: string
  /** It is `waiting` until a worker begins to verify it. */
  status: PackUploadStatus | 'waiting'
  /** Null until the archive has been read. */
  pack: string | null
  version: string | null
  exercises: number
  exercisesDone: number
  sentAt: Date
}

export interface UploadRef {
  course: string
  id: string
}

export const withoutContent = { archive: true, bundleJson: true, descriptionJson: true } as const

export function uploadView(row: Omit<PackUpload, keyof typeof withoutContent>): UploadView {
  const { id, origin, slug, hash, exercises, exercisesDone, findingsJson, createdAt } = row
  const status = row.status === 'verifying' && row.workerId === null ? 'waiting' : row.status
  const findings: Findings = findingsJson ? JSON.parse(findingsJson) : { problems: [], warnings: [] }
  return { id, origin, status, pack: slug, version: hash, exercises, exercisesDone, sentAt: createdAt, ...findings }
}

/** The latest first. */
export async function listUploads(ctx: Context, courseId: string): Promise<UploadView[]> {
  const rows = await ctx.db.packUpload.findMany({ where: { courseId }, omit: withoutContent, orderBy: { id: 'desc' } })
  return rows.map(uploadView)
}

export async function getUpload(ctx: Context, actor: Actor, ref: UploadRef): Promise<UploadView> {
  const { course } = await requireRole(ctx, actor, ref.course, 'instructor')
  const where = { id: ref.id, courseId: course.id }
  const row = z.guid().safeParse(ref.id).success && (await ctx.db.packUpload.findFirst({ where, omit: withoutContent }))
  if (!row) throw notFound('upload')
  return uploadView(row)
}
