import { exerciseRef } from '../../../coursework/assignments/find-assignment'
import { checkPractice, practiceAnswers } from '../../../coursework/questions/practice'
import { getQuestionState } from '../../../grades/overview/get-question'
import { definePageRoute } from '../route'

export const postQuestionState = definePageRoute({
  path: '/api/question/state',
  summary: 'What changes while a question is open',
  brief: true,
  body: exerciseRef,
  call: getQuestionState,
})

export const postPractice = definePageRoute({
  path: '/api/question/practice',
  summary: 'Grade answers on numbers for practice, and store nothing',
  body: practiceAnswers,
  call: checkPractice,
})
