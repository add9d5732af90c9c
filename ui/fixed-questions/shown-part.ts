import { domainsOf, isSymbol, symbolsIn, toleranceOf, type FixedOption, type FixedPart } from '@/grader/fixed-question'
import type { ShownField, ShownItem } from '@/grader/question'

/** Names are random, so this order is a shuffle that stays while the instructor types. */
function shuffled(items: FixedOption[]): ShownItem[] {
  const shown = items.map(({ name, text }) => ({ id: name, text: text.trim() || '…' }))
  return shown.sort((a, b) => (a.id < b.id ? -1 : 1))
}

/** What a student would see of a part, however unfinished it is. An option's or a step's id is its name. */
export function shownPart(part: FixedPart): ShownField {
  const heading = { name: part.name, title: part.title.trim() || '…', points: part.points }
  switch (part.kind) {
    case 'choice':
      return { ...heading, kind: 'choice', multiple: part.multiple, options: shuffled(part.options) }
    case 'order':
      return { ...heading, kind: 'order', steps: shuffled(part.steps) }
    case 'number':
      return { ...heading, kind: 'number', tolerance: toleranceOf(part) }
    case 'growth':
      return { ...heading, kind: 'growth', variables: symbolsIn(part.symbols).filter(isSymbol), bound: part.bound }
    case 'formula': {
      const domains = domainsOf(part)
      return { ...heading, kind: 'formula', variables: Object.keys(domains), domains }
    }
  }
}
