import { z } from 'zod'
import { kitMessage, type KitKey } from '../kit/messages'
import type { Message } from '../message'

const wanted: Record<string, KitKey | undefined> = {
  int: 'kit.inputNotInteger',
  bigint: 'kit.inputNotInteger',
  number: 'kit.inputNotNumber',
  string: 'kit.inputNotText',
  boolean: 'kit.inputNotBoolean',
  array: 'kit.inputNotList',
  tuple: 'kit.inputNotList',
  object: 'kit.inputNotObject',
}

function describeBound(issue: z.core.$ZodIssueTooSmall | z.core.$ZodIssueTooBig, place: string): Message {
  const low = issue.code === 'too_small'
  const values = { place, limit: low ? issue.minimum : issue.maximum }
  if (issue.origin === 'array' || issue.origin === 'string') {
    return kitMessage(low ? 'kit.inputTooShort' : 'kit.inputTooLong', values)
  }
  const relation = issue.inclusive === false ? (low ? '>' : '<') : low ? '≥' : '≤'
  return kitMessage('kit.inputOutOfRange', { ...values, relation })
}

/** Why a schema refuses a student's own input, in words that a page can translate. An author's own words stay. */
export function describeInputProblem(issue: z.core.$ZodIssue): Message {
  const place = z.core.toDotPath(['input', ...issue.path])
  switch (issue.code) {
    case 'invalid_type':
      if (issue.input === undefined) return kitMessage('kit.inputMissing', { place })
      return kitMessage(wanted[issue.expected] ?? 'kit.inputWrongForm', { place })
    case 'too_small':
    case 'too_big':
      return describeBound(issue, place)
    case 'invalid_value': {
      const choices = issue.values.map((value) => (typeof value === 'string' ? `"${value}"` : String(value)))
      return kitMessage('kit.inputNotOneOf', { place, choices: choices.join(', ') })
    }
    case 'custom':
      if (issue.message === 'Invalid input') return kitMessage('kit.inputWrongForm', { place })
      return kitMessage('kit.badInput', { problem: issue.path.length ? `${place}: ${issue.message}` : issue.message })
    default:
      return kitMessage('kit.inputWrongForm', { place })
  }
}
