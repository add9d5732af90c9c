import { createHash, type Hash } from 'node:crypto'
import { z } from 'zod'
import type { StoredFile } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { parseInput } from '../../base/input'
import { spend, type Limit } from '../../base/rate-limit'
import type { Actor } from '../../people/access'
import { lockUser } from '../../people/accounts/lock-user'
import { exerciseRef, findItemWithQuestion, requireOpen } from '../assignments/find-assignment'
import type { ExerciseRef, FoundItem } from '../assignments/find-assignment'
import type { FileType } from './answer-page'
import { ChunkWriter } from './chunks'
import { formats, recognizeType } from './formats'
import { ByteReader, damaged } from './formats/byte-reader'
import type { PdfOptions } from './formats/pdf'
import { MAX_FILE_BYTES, MAX_STORED_BYTES, requireFileSize } from './limits'
import { makeRoom } from './remove-unused'
import { readTicket, writeTicket } from './tickets'

const UPLOADS: Limit = { name: 'uploads', uses: 200, seconds: 600 }
const TICKETS: Limit = { ...UPLOADS, name: 'upload tickets' }

export interface FileView {
  id: string
  type: FileType
  /** As stored, which for a picture is without its metadata. */
  bytes: number
}

export function fileView({ id, type, bytes }: Pick<StoredFile, 'id' | 'type' | 'bytes'>): FileView {
  return { id, type: type as FileType, bytes }
}

async function hasRoom(ctx: Context, { access }: FoundItem, bytes: number): Promise<boolean> {
  const { _sum } = await ctx.db.storedFile.aggregate({
    where: { uploaderId: access.actor.id, item: { assignment: { courseId: access.course.id } } },
    _sum: { bytes: true },
  })
  return (_sum.bytes ?? 0) + bytes <= MAX_STORED_BYTES
}

async function requireRoom(ctx: Context, found: FoundItem, bytes: number): Promise<void> {
  if (await hasRoom(ctx, found, bytes)) return
  await makeRoom(ctx, found.access.actor.id)
  if (await hasRoom(ctx, found, bytes)) return
  throw new AppError('storage-full', 'Your files in this course have reached the limit of 1 GB.')
}

export const ticketRequest = z.object({
  sha256: z.string().regex(/^[\da-f]{64}$/, 'Must be 64 hexadecimal digits, in lower case'),
  bytes: z.int().min(0),
})
const ticketSchema = exerciseRef.extend(ticketRequest.shape)

/** Fixes the moment at which an upload begins, and refuses what can be refused before any of it is sent. */
export async function announceUpload(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof ticketSchema>,
  receivedAt: Date = ctx.now(),
): Promise<{ ticket: string }> {
  const found = await findItemWithQuestion(ctx, actor, input)
  const { sha256, bytes } = parseInput(ticketSchema, input)
  requireFileSize(bytes)
  requireOpen(found, receivedAt)
  await spend(ctx, TICKETS, actor.id)
  await requireRoom(ctx, found, bytes)
  return { ticket: writeTicket(ctx, { userId: actor.id, itemId: found.item.id }, { issuedAt: receivedAt, sha256 }) }
}

export interface Upload extends ExerciseRef, PdfOptions {
  /** Not read at all if the upload can be refused without it. */
  content: AsyncIterable<Buffer>
  /** The content's length, where the sender has stated it. */
  bytes?: number
  ticket?: string
}

async function* measured(content: AsyncIterable<Buffer>, hash: Hash): AsyncGenerator<Buffer> {
  let bytes = 0
  for await (const piece of content) {
    bytes += piece.length
    requireFileSize(bytes)
    hash.update(piece)
    yield piece
  }
}

/** A file that is being received counts with its full length, so that simultaneous uploads cannot pass the limit. */
function reserve(ctx: Context, found: FoundItem, type: FileType, bytes: number): Promise<StoredFile> {
  const uploaderId = found.access.actor.id
  const now = ctx.now()
  return ctx.transaction(async () => {
    await lockUser(ctx, uploaderId)
    await spend(ctx, UPLOADS, uploaderId)
    await requireRoom(ctx, found, bytes)
    return ctx.db.storedFile.create({
      data: { itemId: found.item.id, uploaderId, type, bytes, begunAt: now, usedAt: now },
    })
  })
}

/** The same content sent again, as after a lost answer, gives the file that it gave before. */
function complete(
  ctx: Context,
  { id, itemId, uploaderId }: StoredFile,
  { bytes, sentDigest, begunAt }: { bytes: number; sentDigest: string; begunAt: Date },
): Promise<StoredFile> {
  const times = { begunAt, storedAt: ctx.now(), usedAt: ctx.now() }
  return ctx.transaction(async () => {
    await lockUser(ctx, uploaderId!)
    const where = { itemId, uploaderId, sentDigest }
    const [earlier] = await ctx.db.storedFile.updateManyAndReturn({ where, data: times })
    if (!earlier) return ctx.db.storedFile.update({ where: { id }, data: { ...times, bytes, sentDigest } })
    await ctx.db.storedFile.delete({ where: { id } })
    return earlier
  })
}

/** Stores a file for the actor's answer to an item. Nobody else can see it until an answer with it is handed in. */
export async function uploadFile(ctx: Context, actor: Actor, upload: Upload): Promise<FileView> {
  const found = await findItemWithQuestion(ctx, actor, upload)
  const ticket = readTicket(ctx, { userId: actor.id, itemId: found.item.id }, upload.ticket)
  const { bytes: statedBytes = MAX_FILE_BYTES } = upload
  requireFileSize(statedBytes)
  requireOpen(found, ticket?.issuedAt ?? ctx.now())

  const hash = createHash('sha256')
  const input = new ByteReader(measured(upload.content, hash))
  const type = await recognizeType(input)
  const reserved = await reserve(ctx, found, type, statedBytes)
  try {
    const chunks = new ChunkWriter(ctx, reserved.id)
    const head = await formats[type].clean(input, chunks.write, upload)
    await input.copyRest(() => {})
    const begunAt = ticket?.issuedAt ?? ctx.now()
    const sentDigest = hash.digest('hex')
    if (ticket && ticket.sha256 !== sentDigest) throw damaged('it is not the file that its ticket was given for')
    return fileView(await complete(ctx, reserved, { bytes: await chunks.finish(head), sentDigest, begunAt }))
  } catch (error) {
    // If the database is away, `removeAbandonedFiles` does this later.
    await ctx.db.storedFile.deleteMany({ where: { id: reserved.id, storedAt: null } }).catch(() => {})
    throw error
  }
}
