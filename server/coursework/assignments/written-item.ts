import type { AssignmentItem } from '../../../prisma/generated/client'
import { invalidField } from '../../base/errors'
import type { Criterion } from './rubric'

const WRITTEN_ID = /^written\/[a-z0-9][a-z0-9-]{0,63}$/

interface WrittenChoice {
  id: string
  kind?: AssignmentItem['kind']
  title?: string
  points?: number
  question?: string
  rubric?: Criterion[]
}

type WrittenItem = Pick<
  AssignmentItem,
  'kind' | 'exercise' | 'title' | 'packVersionId' | 'points' | 'question' | 'rubricJson'
>

/** A written item with no question: staff mark something that was not handed in here, such as an exam on paper. */
export function isOnPaper({ kind, question }: Pick<AssignmentItem, 'kind' | 'question'>): boolean {
  return kind === 'written' && question === ''
}

/** All its points are on its rubric. What `choice` leaves out stays as it is `stored`. */
export function resolveWrittenItem(choice: WrittenChoice, stored?: AssignmentItem): WrittenItem {
  if (stored && stored.kind !== (choice.kind ?? 'written')) throw invalidField('exercises', 'otherKind')
  if (!WRITTEN_ID.test(choice.id)) throw invalidField('exercises', 'notWrittenId')
  const title = choice.title ?? stored?.title
  if (!title) throw invalidField('exercises', 'titleNeeded')
  if (choice.points) throw invalidField('exercises', 'pointsOnRubric')
  const rubricJson = choice.rubric ? JSON.stringify(choice.rubric) : (stored?.rubricJson ?? '[]')
  if (rubricJson === '[]') throw invalidField('exercises', 'rubricNeeded')
  const question = (choice.question ?? stored?.question ?? '').trim()
  return { kind: 'written', exercise: choice.id, title, packVersionId: null, points: 0, question, rubricJson }
}
