import type { Answer, ShownField } from '@/grader/question'
import type { ShownOf } from './answers'

/** What the control of each kind of field takes. */
export interface FieldProps<Kind extends ShownField['kind']> {
  field: ShownOf<Kind>
  answer: Answer | undefined
  /** Absent where the answer is only shown. */
  onChange?: (answer: Answer) => void
  /** The ids of the field's title, and of what is said under it. */
  labelId: string
  notesId: string
  invalid: boolean
  /** Of a solution: by the id of an option or a step. */
  feedback?: Record<string, string>
}

/** A phone must not correct what is typed. */
export const AS_TYPED = { autoComplete: 'off', autoCorrect: 'off', autoCapitalize: 'off', spellCheck: false } as const
