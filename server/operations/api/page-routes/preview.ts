import { gradePreview, previewCode, previewRun, runPreview } from '../../../coursework/submissions/preview-exercise'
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
