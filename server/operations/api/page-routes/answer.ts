import { z } from 'zod'
import { exerciseRef } from '../../../coursework/assignments/find-assignment'
import { pageInput } from '../../../coursework/files/answer-page'
import { MAX_FILE_BYTES } from '../../../coursework/files/limits'
import { savePagesDraft } from '../../../coursework/files/page-drafts'
import { promiseAnswer, promiseInput } from '../../../coursework/files/promised-answer'
import { announceUpload, ticketRequest, uploadFile, type FileView } from '../../../coursework/files/upload-file'
import { getOwnAnswer, handInAnswer, saveAnswerDraft } from '../../../coursework/submissions/answers'
import { definePageRoute, defineRoute, type PageRoute } from '../route'
import { uploadOptions, uploadQuery } from '../upload-query'

export const postDraft = definePageRoute({
  path: '/api/answer/draft',
  summary: 'Save the draft of a written answer',
  brief: true,
  body: exerciseRef.extend({ source: z.string(), revision: z.number() }),
  call: saveAnswerDraft,
})

export const postHandIn = definePageRoute({
  path: '/api/answer/hand-in',
  summary: 'Hand a written answer in',
  brief: true,
  body: exerciseRef.extend({ text: z.string(), pages: z.array(pageInput).optional() }),
  call: handInAnswer,
})

export const postState = definePageRoute({
  path: '/api/answer/state',
  summary: 'The actor’s draft, and the answer that they handed in',
  brief: true,
  body: exerciseRef,
  call: getOwnAnswer,
})

export const postPagesDraft = definePageRoute({
  path: '/api/answer/pages',
  summary: 'Save the draft of a written answer’s pages',
  brief: true,
  body: exerciseRef.extend({ source: z.string(), revision: z.number() }),
  call: savePagesDraft,
})

export const postTicket = definePageRoute({
  path: '/api/answer/ticket',
  summary: 'Announce a file',
  brief: true,
  body: exerciseRef.extend(ticketRequest.shape),
  call: announceUpload,
})

export const postPromise = definePageRoute({
  path: '/api/answer/promise',
  summary: 'State the answer that is to be handed in once its uploads have ended',
  brief: true,
  body: promiseInput,
  call: promiseAnswer,
})

const UPLOAD = '/api/answer/upload'
const uploadInput = exerciseRef.extend(uploadQuery.shape)

/** The body is the file, so its input is the query. */
export const postUpload: PageRoute<typeof UPLOAD, z.input<typeof uploadInput>, FileView> = {
  ...defineRoute({
    method: 'POST',
    path: UPLOAD,
    summary: 'Upload a file for a written answer',
    forPages: true,
    query: uploadInput,
    maxFileBytes: MAX_FILE_BYTES,
    streamsFile: true,
    response: { status: 200, contentType: 'application/json' },
    call: (ctx, { actor, query, file }) => uploadFile(ctx, actor, { ...query, ...uploadOptions(query), ...file }),
  }),
  path: UPLOAD,
}
