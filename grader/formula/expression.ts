import type { Expression, Operator, UnaryOperator } from './types'

export const numeral = (text: string): Expression => ({ kind: 'number', text })
export const unary = (operator: UnaryOperator, operand: Expression): Expression => ({
  kind: 'unary',
  operator,
  operand,
})

export function binary(operator: Operator, left: Expression, right: Expression): Expression {
  return { kind: 'binary', operator, left, right }
}

export function childrenOf(expression: Expression): Expression[] {
  if (expression.kind === 'unary') return [expression.operand]
  return expression.kind === 'binary' ? [expression.left, expression.right] : []
}

/** The expression and everything in it. */
export function partsOf(expression: Expression): Expression[] {
  const parts = [expression]
  for (const part of parts) parts.push(...childrenOf(part))
  return parts
}

export function variablesOf(expression: Expression): string[] {
  return partsOf(expression).flatMap((part) => (part.kind === 'variable' ? [part.name] : []))
}

/** The largest parts that have no variable. */
export function constantsOf(expression: Expression): Expression[] {
  return variablesOf(expression).length === 0 ? [expression] : childrenOf(expression).flatMap(constantsOf)
}

export function operatorOf(expression: Expression): Operator | UnaryOperator | undefined {
  return 'operator' in expression ? expression.operator : undefined
}

/** The same text for the same tree. */
export function keyOf(expression: Expression): string {
  if (expression.kind === 'number') return expression.text
  if (!('operator' in expression)) return `${expression.kind} ${expression.name}`
  return `${expression.operator}(${childrenOf(expression).map(keyOf).join()})`
}
