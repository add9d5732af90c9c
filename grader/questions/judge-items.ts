/** The fields that are answered with ids: a choice of options, and an order of steps. */
import type { Field, FieldOf } from './field'
import { RIGHT, type JudgeOptions, type Judgement } from './judgement'
import { questionMessage } from './messages'
import { distanceToValidOrder, firstThatDoesNotFollow } from './proof-order'
import { idOf } from './show-field'

/** `readField` has refused any other id. */
function itemsWith<Item extends { name: string }>(field: Field, items: Item[], ids: string[], salt: string): Item[] {
  const byId = new Map(items.map((item) => [idOf(field, item, salt), item]))
  return ids.map((id) => byId.get(id)!)
}

export function judgeChoice(field: FieldOf<'choice'>, ids: string[], { salt, reveal }: JudgeOptions): Judgement {
  const chosen = itemsWith(field, field.options, ids, salt)
  // Of several options, the feedback would tell which to change.
  const own = field.multiple ? undefined : chosen[0].feedback
  const others = reveal ? field.options.flatMap(({ feedback }) => (feedback && feedback !== own ? feedback : [])) : []
  if (field.options.every((option) => option.correct === chosen.includes(option))) {
    return { outcome: 'right', notes: own ? [own, ...others] : others }
  }
  const message = own ?? questionMessage(field.multiple ? 'question.wrongOptions' : 'question.wrongOption')
  return { outcome: 'wrong', message, notes: others }
}

export function judgeOrder(field: FieldOf<'order'>, ids: string[], { salt, reveal }: JudgeOptions): Judgement {
  const chosen = itemsWith(field, field.steps, ids, salt)
  const distance = distanceToValidOrder(chosen, field.steps)
  if (distance === 0) return RIGHT
  const share = Math.max(0, 1 - distance / field.steps.filter(({ correct }) => correct).length)
  const index = firstThatDoesNotFollow(chosen)
  if (index < 0) return { outcome: 'wrong', message: questionMessage('question.unfinished'), share }

  const { correct, feedback } = chosen[index]
  const message = questionMessage('question.doesNotFollow', { step: index + 1 })
  const reasons = [questionMessage(correct ? 'question.earlyStep' : 'question.falseStep'), feedback ?? []].flat()
  return { outcome: 'wrong', message, share, notes: reveal ? reasons : [] }
}
