// What the editor adds, before anything is typed into it.
import type { FixedMistake, FixedOption, FixedPart, FixedStep, FixedVariable, PartKind } from '@/grader/fixed-question'

function newName(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => (byte % 32).toString(32)).join('')
}

export const newOption = (): FixedOption => ({ name: newName(), text: '', correct: false, feedback: '' })

export const newMistake = (): FixedMistake => ({ name: newName(), answer: '', feedback: '' })

export const newVariable = (symbol = ''): FixedVariable => ({ name: newName(), symbol, real: false, from: '', to: '' })

/** It follows from the last true step, as in most proofs. */
export function newStep(earlier: FixedStep[]): FixedStep {
  const last = earlier.findLast(({ correct }) => correct)
  return { ...newOption(), correct: true, after: last ? [last.name] : [] }
}

export function newPart(kind: PartKind, title: string): FixedPart {
  const heading = { name: newName(), title, points: 1 }
  const key = { answer: '', mistakes: [] }
  switch (kind) {
    case 'choice':
      return { ...heading, kind, multiple: false, options: [newOption(), newOption()] }
    case 'number':
      return { ...heading, ...key, kind, tolerance: '' }
    case 'formula':
      return { ...heading, ...key, kind, variables: [newVariable('n')] }
    case 'growth':
      return { ...heading, ...key, kind, symbols: 'n', bound: 'theta' }
    case 'order': {
      const first = newStep([])
      return { ...heading, kind, steps: [first, newStep([first])] }
    }
  }
}
