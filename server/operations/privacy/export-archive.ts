import { Readable, type PassThrough } from 'node:stream'
import { ZipFile } from 'yazl'
import type { Context } from '../../base/context'
import type { AnswerPage } from '../../coursework/files/answer-page'
import { readChunks } from '../../coursework/files/chunks'
import { formats } from '../../coursework/files/formats'
import { fileView } from '../../coursework/files/upload-file'
import type { Actor } from '../../people/access'
import { exportPerson } from './export-person'

/** What `exportPerson` gives, as a zip archive with the files that it names. These are read as the archive is. */
export async function exportArchive(ctx: Context, actor: Actor, input: { userId: string }): Promise<Readable> {
  const data = await exportPerson(ctx, actor, input)
  const uploaded = (data.files as { id: string }[]).map(({ id }) => id)
  const handedIn = (data.answers as { pages: AnswerPage[] }[]).flatMap(({ pages }) => pages.map(({ fileId }) => fileId))
  const files = await ctx.db.storedFile.findMany({
    where: { id: { in: [...new Set([...uploaded, ...handedIn])] } },
    orderBy: { id: 'asc' },
  })

  const zip = new ZipFile()
  const archive = zip.outputStream as PassThrough
  const fail = (error: Error): void => void archive.destroy(error)
  zip.on('error', fail)
  zip.addBuffer(Buffer.from(JSON.stringify(data, null, 2)), 'pigeonhole-data.json')
  for (const file of files) {
    const name = `files/${file.id}.${formats[fileView(file).type].extension}`
    zip.addReadStreamLazy(name, { compress: false, size: file.bytes, mtime: file.begunAt }, (provide) =>
      provide(null, Readable.from(readChunks(ctx, file), { objectMode: false }).on('error', fail)),
    )
  }
  zip.end()
  return archive
}
