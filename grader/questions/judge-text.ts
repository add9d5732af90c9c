import type { FieldOf } from './field'
import { RIGHT, type Judgement } from './judgement'
import { questionMessage } from './messages'

/** Or else 2³ would be 23. */
const RAISED = /[⁰¹²³⁴-⁹⁺⁻ⁿⁱ]+/g
/** The mark on any other sign changes its meaning, as the stroke of ≠ does. */
const ACCENTS = /(?<=\p{L})\p{M}+/gu
const HYPHEN_BETWEEN_WORDS = /(?<=\p{L}{2})-(?=\p{L}{2})/gu

/** Without case, accents and spacing, and with the plain forms of what a phone's keyboard replaces. */
export function loosely(text: string): string {
  return text
    .replace(RAISED, '^$&')
    .normalize('NFKD')
    .toLowerCase()
    .replace(ACCENTS, '')
    .replace(/[\p{Cf}\p{Variation_Selector}\s]/gu, '')
    .replaceAll('ł', 'l')
    .replace(/[‘’ʼ]/g, "'")
    .replace(/[“”„]/g, '"')
    .replace(/[‐–—−]/g, '-')
    .replace(HYPHEN_BETWEEN_WORDS, '')
}

const exactly = (text: string): string => text.normalize().trim()

export function judgeText({ answer, exact }: FieldOf<'text'>, text: string): Judgement {
  const plain = exact ? exactly : loosely
  if (answer.some((right) => plain(right) === plain(text))) return RIGHT
  return { outcome: 'wrong', message: questionMessage('question.wrongText') }
}
