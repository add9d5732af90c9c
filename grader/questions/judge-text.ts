import type { FieldOf } from './field'
import { RIGHT, type Judgement } from './judgement'
import { questionMessage } from './messages'

/** Without case, accents and spacing, and with the plain forms of what a phone's keyboard replaces. */
export function loosely(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}\p{Cf}\s]/gu, '')
    .replaceAll('ł', 'l')
    .replace(/[‘’ʼ]/g, "'")
    .replace(/[“”„]/g, '"')
    .replace(/[‐–—−]/g, '-')
}

const exactly = (text: string): string => text.normalize().trim()

export function judgeText({ answer, exact }: FieldOf<'text'>, text: string): Judgement {
  const plain = exact ? exactly : loosely
  if (answer.some((right) => plain(right) === plain(text))) return RIGHT
  return { outcome: 'wrong', message: questionMessage('question.wrongText') }
}
