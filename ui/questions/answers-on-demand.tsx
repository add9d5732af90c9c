'use client'

// For a page that may show code instead, like `sheet-on-demand.tsx`.
import dynamic from 'next/dynamic'

export const AnswersOutcome = dynamic(() => import('./answers-outcome').then((file) => file.AnswersOutcome))
export const QuestionFields = dynamic(() => import('./question-fields').then((file) => file.QuestionFields))
export const QuestionText = dynamic(() => import('./question-text').then((file) => file.QuestionText))
export const WorkedSolution = dynamic(() => import('./worked-solution').then((file) => file.WorkedSolution))
