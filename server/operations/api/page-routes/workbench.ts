import { z } from 'zod'
import { ANSWERS_LANGUAGE } from '../../../../grader/question'
import { assignmentRef, exerciseRef } from '../../../coursework/assignments/find-assignment'
import { getNewsStamp } from '../../../coursework/assignments/get-news-stamp'
import { createSubmission } from '../../../coursework/submissions/create-submission'
import { getSubmission } from '../../../coursework/submissions/get-submission'
import { listSubmissions } from '../../../coursework/submissions/list-submissions'
import { runCode } from '../../../coursework/submissions/run-code'
import { codeToTrace, submissionToTrace, traceCode, traceSubmission } from '../../../coursework/submissions/trace-code'
import {
  draftRef,
  keepReplacedDraft,
  listReplacedDrafts,
  replacedDraftInput,
} from '../../../coursework/work/replaced-drafts'
import { saveDraft } from '../../../coursework/work/save-draft'
import { codeInput } from '../../../coursework/work/source'
import { getExercise } from '../../../grades/overview/get-exercise'
import { definePageRoute, unlessAnswers } from '../route'

const trial = z.object({ check: z.string(), input: z.json(), luck: z.string().optional() })

export const postDraft = definePageRoute({
  path: '/api/workbench/draft',
  summary: 'Save a draft, unless another tab has saved a later one',
  brief: true,
  body: codeInput.extend({ revision: z.number() }),
  call: saveDraft,
})

export const postKeepReplaced = definePageRoute({
  path: '/api/workbench/keep-replaced',
  summary: 'Keep the text that a draft held before it was replaced',
  body: replacedDraftInput,
  call: keepReplacedDraft,
})

export const postReplaced = definePageRoute({
  path: '/api/workbench/replaced',
  summary: 'The texts that a draft held before they were replaced',
  body: draftRef,
  call: listReplacedDrafts,
})

export const postRun = definePageRoute({
  path: '/api/workbench/run',
  summary: 'Run code on the examples, or on the student’s own input',
  body: codeInput.extend({ trial: trial.optional() }),
  call: runCode,
})

export const postTrace = definePageRoute({
  path: '/api/workbench/trace',
  summary: 'Record code line by line on one case',
  body: codeToTrace,
  call: traceCode,
})

export const postTraceSubmission = definePageRoute({
  path: '/api/workbench/trace-submission',
  summary: 'Record a submission line by line on one of its counterexamples',
  body: submissionToTrace,
  call: traceSubmission,
})

export const postSubmit = definePageRoute({
  path: '/api/workbench/submit',
  summary: 'Hand code or answers in',
  brief: unlessAnswers,
  body: codeInput.extend({ idempotencyKey: z.string(), stamp: z.string().optional() }),
  call: createSubmission,
})

export const postState = definePageRoute({
  path: '/api/workbench/state',
  summary: 'What changes while the workbench is open',
  brief: true,
  body: exerciseRef,
  call: async (ctx, actor, ref) => {
    // In this order, the score is never behind the verdicts beside it.
    const submissions = await listSubmissions(ctx, actor, ref)
    const { score, drafts } = await getExercise(ctx, actor, ref)
    return { submissions, score, drafts }
  },
})

export const postSubmission = definePageRoute({
  path: '/api/workbench/submission',
  summary: 'A submission’s code and report',
  brief: true,
  body: z.object({ id: z.string() }),
  call: async (ctx, actor, ref) => {
    const { id, language, source, report, exercise } = await getSubmission(ctx, actor, ref)
    // An exercise's page has all its messages, and a question's must not.
    return { id, language, source, report, ...(language === ANSWERS_LANGUAGE && { messages: exercise.messages }) }
  },
})

export const postNews = definePageRoute({
  path: '/api/workbench/news',
  summary: 'A stamp that changes when the assignment has news',
  brief: true,
  body: assignmentRef,
  call: getNewsStamp,
})
