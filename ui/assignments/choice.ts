/** An item as the assignment's form holds it. Numbers stay text while they are typed. */
export interface Choice {
  id: string
  title: string
  points: string
  question: string
  rubric: { id: string; title: string; points: string }[]
  /** The question and the criteria that are stored, removed ones too. Their answers and marks come back with them. */
  known: Pick<Choice, 'question' | 'rubric'>
  /** A pack's question, which has points and nothing else. */
  isQuestion?: boolean
  /** Of an item with no exercise. One that `isNew` has yet to be saved. */
  written?: { onPaper: boolean; isNew: boolean }
}
