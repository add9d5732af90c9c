import { fromRoot, importedPath } from '../imports.js'

/** @type {(path: string, place: string) => boolean} */
const liesIn = (path, place) => `${path.replace(/\.[jt]sx?$/, '')}/index/`.startsWith(`${place}/`)

/**
 * `import { type A }` is not one: it is compiled to an import that still runs the file.
 * @type {(node: any) => boolean}
 */
const isTypeImport = (node) => node.type === 'TSImportType' || (node.importKind ?? node.exportKind) === 'type'

/**
 * An ESLint rule that keeps a folder to the imports that the architecture allows it. It resolves paths, which
 * `no-restricted-imports` does not, and it sees `import()` too. The option maps a folder to what it may import besides
 * itself, as `{ all, types }`. Of the folders that hold a file, the deepest counts.
 * @type {import('eslint').Rule.RuleModule}
 */
export const importArrows = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create(context) {
    const [arrows] = context.options
    const file = fromRoot(context.cwd, context.filename)
    const [home] = Object.keys(arrows)
      .filter((folder) => file.startsWith(`${folder}/`))
      .sort((a, b) => b.length - a.length)
    if (!home) return {}
    const allowed = [home, ...(arrows[home].all ?? [])]
    const types = arrows[home].types ?? []

    function check(node) {
      const name = node.source?.value
      const target = typeof name === 'string' && importedPath(file, name)
      if (!target || allowed.some((place) => liesIn(target, place))) return
      const typesPlace = types.find((place) => liesIn(target, place))
      if (typesPlace && isTypeImport(node)) return
      const message = typesPlace
        ? `${home}/ may import only types from ${typesPlace}, with \`import type\`.`
        : `${home}/ may import only from ${allowed.join(', ')}.`
      context.report({ node: node.source, message })
    }

    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
      TSImportType: check,
    }
  },
}
