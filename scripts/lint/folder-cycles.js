/**
 * Finds import cycles between folders. In each folder, every subfolder is one node and so is every loose file. An import
 * is an edge in the one folder where the paths of its two ends part. Loose files may form a cycle among themselves.
 *
 * This is no ESLint rule, since ESLint caches by file, and a cycle depends on other files.
 */

/** @typedef {{ file: string, line: number, target: string }} Import */
/** @typedef {{ from: string, to: string, imports: Import[] }} Edge A folder's name ends in a slash. */

/** @type {(file: string, target: string) => [string, string]} */
function nodesOf(file, target) {
  const [from, to] = [file, target].map((path) => path.split(/(?<=\/)/))
  const depth = from.findIndex((part, index) => part !== to[index])
  return [from.slice(0, depth + 1).join(''), to.slice(0, depth + 1).join('')]
}

/** @type {(imports: Import[]) => Map<string, Map<string, Edge>>} */
function graphOf(imports) {
  const graph = new Map()
  for (const one of imports.filter(({ file, target }) => file !== target)) {
    const [from, to] = nodesOf(one.file, one.target)
    if (!graph.has(from)) graph.set(from, new Map())
    const edges = graph.get(from)
    if (!edges.has(to)) edges.set(to, { from, to, imports: [] })
    edges.get(to).imports.push(one)
  }
  return graph
}

/** @type {(graph: Map<string, Map<string, Edge>>, start: string) => Edge[] | undefined} */
function shortestCycle(graph, start) {
  const paths = new Map([[start, []]])
  for (const [node, path] of paths) {
    for (const edge of graph.get(node)?.values() ?? []) {
      if (edge.to === start) return [...path, edge]
      if (!paths.has(edge.to)) paths.set(edge.to, [...path, edge])
    }
  }
}

/**
 * The shortest cycle through each folder that lies on one, each cycle once.
 * @type {(imports: Import[]) => Edge[][]}
 */
export function findFolderCycles(imports) {
  const graph = graphOf(imports)
  const cycles = new Map()
  for (const folder of [...graph.keys()].filter((node) => node.endsWith('/')).sort()) {
    const cycle = shortestCycle(graph, folder)
    const nodes = cycle?.map(({ from }) => from).sort()
    if (cycle && !cycles.has(nodes.join())) cycles.set(nodes.join(), cycle)
  }
  return [...cycles.values()]
}

const IMPORTS_SHOWN = 5

/** @type {(cycle: Edge[]) => string} */
export function describeCycle(cycle) {
  const lines = [`Import cycle: ${[cycle[0].from, ...cycle.map(({ to }) => to)].join(' -> ')}`]
  for (const { from, to, imports } of cycle) {
    lines.push(`  ${from} -> ${to}`)
    for (const { file, line, target } of imports.slice(0, IMPORTS_SHOWN)) {
      lines.push(`    ${file}:${line} imports ${target}`)
    }
    if (imports.length > IMPORTS_SHOWN) lines.push(`    and ${imports.length - IMPORTS_SHOWN} more`)
  }
  return lines.join('\n')
}
