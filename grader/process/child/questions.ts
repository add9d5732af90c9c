import { outlineQuestion } from '../../engine/question/describe'
import { drawParams, keepOrDraw } from '../../engine/question/draw'
import { instantiate } from '../../engine/question/instantiate'
import { checkKey } from '../../questions/check-key'
import { gradeAnswers } from '../../questions/grade-answers'
import type { QuestionTask } from '../protocol'
import { loadQuestion } from './packs'

export function performOnQuestion(version: string, task: QuestionTask): unknown {
  if (task.kind === 'grade-fields') return gradeAnswers(task.fields, task.answers, task)
  if (task.kind === 'check-key') return checkKey(task.fields)
  const question = loadQuestion(version, task.question)
  switch (task.kind) {
    case 'outline':
      return outlineQuestion(question)
    case 'draw':
      return task.earlier ? keepOrDraw(question, task.seed, task.earlier) : drawParams(question, task.seed)
    case 'instantiate':
      return instantiate(question, task.params)
    case 'grade-answers':
      return gradeAnswers(instantiate(question, task.params).fields, task.answers, task)
  }
}
