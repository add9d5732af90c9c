import { dirname, join, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))

/** @type {(path: string) => string} */
const fromRoot = (path) => relative(root, path).replaceAll(sep, '/')

/**
 * An ESLint rule that keeps each top folder to the imports that the architecture allows it. It resolves paths, which
 * `no-restricted-imports` does not, and it sees `import()` too.
 * @type {import('eslint').Rule.RuleModule}
 */
export const importArrows = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create(context) {
    const [home] = fromRoot(context.filename).split('/')
    const allowed = context.options[0][home]
    if (!allowed) return {}

    function check({ source }) {
      const name = source?.value
      if (typeof name !== 'string' || !/^(\.|@\/)/.test(name)) return
      const path = name.startsWith('@/') ? join(root, name.slice(2)) : resolve(dirname(context.filename), name)
      const target = fromRoot(path).replace(/\.[jt]sx?$/, '')
      if ([home, ...allowed].some((place) => `${target}/index/`.startsWith(`${place}/`))) return
      context.report({ node: source, message: `${home}/ may import only from ${[home, ...allowed].join(', ')}.` })
    }

    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    }
  },
}
