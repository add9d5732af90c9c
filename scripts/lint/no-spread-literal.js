/**
 * An ESLint rule against spreading an object literal, in an object or in JSX. TypeScript does not look for a misspelt
 * name in what is spread.
 * @type {import('eslint').Rule.RuleModule}
 */
export const noSpreadLiteral = {
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    ':matches(SpreadElement, JSXSpreadAttribute) > ObjectExpression'(node) {
      context.report({ node, message: 'Write these properties out: in a spread, TypeScript misses a misspelt name.' })
    },
  }),
}
