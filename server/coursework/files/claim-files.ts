import type { StoredFile } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { AppError, untranslatedField } from '../../base/errors'
import type { AnswerPage } from './answer-page'
import { filesOf } from './find-file'
import { MAX_ANSWER_BYTES } from './limits'

/** Checks the pages of an answer, and returns their files. Until the transaction ends, no cleaning can remove these. */
export async function claimFiles(
  ctx: Context,
  itemId: string,
  userId: string,
  pages: Pick<AnswerPage, 'fileId' | 'page'>[],
): Promise<StoredFile[]> {
  if (pages.length === 0) return []
  const files = await ctx.db.storedFile.updateManyAndReturn({
    where: { ...filesOf(itemId, userId), id: { in: pages.map(({ fileId }) => fileId) } },
    data: { usedAt: ctx.now() },
  })
  const seen = new Set<string>()
  for (const [index, { fileId, page }] of pages.entries()) {
    const file = files.find(({ id }) => id === fileId)
    if (!file) throw new AppError('file-missing', `pages.${index}: You have no such file here. Upload it again.`)
    if (page > 1 && file.type !== 'application/pdf')
      throw untranslatedField(`pages.${index}.page`, 'A picture has one page')
    if (seen.has(`${fileId} ${page}`)) throw untranslatedField(`pages.${index}`, 'This page is listed twice')
    seen.add(`${fileId} ${page}`)
  }
  const bytes = files.reduce((sum, file) => sum + file.bytes, 0)
  if (bytes > MAX_ANSWER_BYTES) {
    throw new AppError('answer-too-large', `The files have ${bytes} bytes; the limit is ${MAX_ANSWER_BYTES} (50 MB).`)
  }
  return files
}
