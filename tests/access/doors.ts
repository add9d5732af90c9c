// Finds every way into the server from the source, so that a new one cannot go untested.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { packageRoot } from '../../grader/package-root'
import { pageRoutes } from '../../server/operations/api/page-routes'
import { routes as apiRoutes } from '../../server/operations/api/routes'

const read = (file: string) => readFileSync(join(packageRoot(), file), 'utf8')
const find = (pattern: RegExp) =>
  readdirSync(join(packageRoot(), 'app'), { recursive: true, encoding: 'utf8' })
    .map((file) => `app/${file.replaceAll('\\', '/')}`)
    .filter((file) => pattern.test(file))
const routeOf = (file: string) => file.replace(/^app|\/(page|route)(\.tsx?)?$/g, '') || '/'

/** `app/courses/[course]/people/actions.ts` and `invite` give `courses/[course]/people invite`. */
const actionName = (file: string, name: string) => `${file.replace(/^app\/|\/actions\.ts$/g, '')} ${name}`

function exportsOf(file: string) {
  const source = read(file)
  const declared = [...source.matchAll(/^export (?:const|(?:async )?function) (\w+)/gm)].map(([, name]) => name)
  const listed = [...source.matchAll(/^export \{([^}]*)\}/gm)].flatMap(([, names]) => names.match(/\w+(?=\s*(,|$))/g)!)
  return [...declared, ...listed]
}

/** The build's server actions by name, each with its id and a page that has it. */
export function builtActions() {
  type Entry = { filename: string; exportedName: string; workers: object }
  const { node } = JSON.parse(read('.next/server/server-reference-manifest.json')) as { node: Record<string, Entry> }
  return new Map(
    Object.entries(node).map(([id, { filename, exportedName, workers }]) => {
      const routes = Object.keys(workers).map(routeOf)
      return [actionName(filename, exportedName), { id, route: routes.find((one) => one.includes('[')) ?? routes[0] }]
    }),
  )
}

/** Such as `page /account`, `GET /api/v1/me` and `action account rename`. */
export function findDoors() {
  const pages = find(/\/page\.tsx?$/).map((file) => `page ${routeOf(file)}`)
  const routes = find(/\/route\.tsx?$/).flatMap((file) =>
    exportsOf(file).flatMap((name) => (/^[A-Z]+$/.test(name) ? `${name} ${routeOf(file)}` : [])),
  )
  const declared = [...apiRoutes, ...pageRoutes].map(
    ({ method, path }) => `${method} ${path.replace(/\{(\w+)\}/g, '[$1]')}`,
  )
  const unknown = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'].map((method) => `${method} /api/[[...unknown]]`)
  const exported = find(/\.tsx?$/)
    .filter((file) => /^'use server'/m.test(read(file)))
    .flatMap((file) => exportsOf(file).map((name) => actionName(file, name)))
  // The build also knows the actions that are written inside a component.
  const actions = [...new Set([...exported, ...builtActions().keys()])].map((name) => `action ${name}`)
  return [...pages, ...routes, ...declared, ...unknown, ...actions].sort()
}
