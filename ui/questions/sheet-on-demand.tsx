'use client'

// One address serves code and questions alike, and the browser loads every client component that a page imports,
// shown or not. These are loaded only where they are shown.
import dynamic from 'next/dynamic'

export const Onward = dynamic(() => import('./quiz-steps').then((file) => file.Onward))
export const QuestionSheet = dynamic(() => import('./question-sheet').then((file) => file.QuestionSheet))
export const QuizSteps = dynamic(() => import('./quiz-steps').then((file) => file.QuizSteps))
