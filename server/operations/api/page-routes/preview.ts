import { questionTrial, tryQuestion } from '../../../coursework/fixed-questions/try-question'
import {
  gradePreview,
  previewCode,
  previewRun,
  previewTrace,
  runPreview,
  tracePreview,
} from '../../../coursework/submissions/preview-exercise'
import { definePageRoute } from '../route'

export const postPreviewRun = definePageRoute({
  path: '/api/preview/run',
  summary: 'Run code on the examples of an exercise that need not be assigned',
  body: previewRun,
  call: runPreview,
})

export const postPreviewGrade = definePageRoute({
  path: '/api/preview/grade',
  summary: 'Grade code in full, and store nothing',
  body: previewCode,
  call: gradePreview,
})

export const postPreviewQuestion = definePageRoute({
  path: '/api/preview/question',
  summary: 'Grade answers to a fixed question that need not be saved',
  body: questionTrial,
  call: tryQuestion,
})

export const postPreviewTrace = definePageRoute({
  path: '/api/preview/trace',
  summary: 'Record code line by line on one case of such an exercise',
  body: previewTrace,
  call: tracePreview,
})
