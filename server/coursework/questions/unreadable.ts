import type { Message } from '../../../grader/message'
import type { Report } from '../../../grader/report'
import { AppError } from '../../base/errors'

/** It costs no attempt, so it says nothing of the fields that could be read. Undefined if all could. */
export function refusalOfUnreadable({ verdict, checks }: Report): AppError | undefined {
  if (verdict !== 'compile-error') return undefined
  const fields: Record<string, string> = {}
  const fieldMessages: Record<string, Message[]> = {}
  for (const { id, verdict, message = '', messageKey = '', messageParams = {}, notes = [] } of checks) {
    if (verdict !== 'compile-error') continue
    fieldMessages[id] = [{ key: messageKey, params: messageParams, text: message }, ...notes]
    fields[id] = fieldMessages[id].map(({ text }) => text).join(' ')
  }
  const [[name, problem]] = Object.entries(fields)
  return new AppError('unreadable-answer', `${name}: ${problem}`, { fields, fieldMessages })
}
