import { z } from 'zod'
import { exerciseRef } from '../../../coursework/assignments/find-assignment'
import { getOwnAnswer, handInAnswer, saveAnswerDraft } from '../../../coursework/submissions/answers'
import { definePageRoute } from '../route'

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
  body: exerciseRef.extend({ text: z.string() }),
  call: handInAnswer,
})

export const postState = definePageRoute({
  path: '/api/answer/state',
  summary: 'The actor’s draft, and the answer that they handed in',
  brief: true,
  body: exerciseRef,
  call: getOwnAnswer,
})
