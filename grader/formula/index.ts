/**
 * The mathematics of questions: reading what was typed, typesetting it, and comparing it with an answer. Plain
 * functions without state or Node imports, so a page can use them too. None throws on a student's text: what cannot be
 * read or decided comes back as a `Message` with a key of `grader/messages/formula.*.json`. An author's answer that
 * cannot be used throws a `RangeError`. docs/author/formulas.md has the methods.
 */
export { compareFormulas } from './compare-formulas'
export { compareGrowth } from './compare-growth'
export { compareNumbers } from './compare-numbers'
export { readAnswer } from './read'
export { FORMULA_LIMITS } from './types'
export type {
  Domain,
  Domains,
  Expression,
  FormulaComparison,
  GrowthComparison,
  GrowthSign,
  NumberComparison,
  ReadOptions,
  Reading,
  Tolerance,
  Unreadable,
} from './types'
