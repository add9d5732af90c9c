// The access table fails for a page that is not in `pages`, so none can escape this scan.
import { describe, expect, test } from 'vitest'
import { SESSION_COOKIE } from '../../server/people/accounts/sessions'
import { expectAccessible, expectFitsPhone, inBrowserWith, visit } from '../support/browser'
import { postgresBinFolder } from '../support/programs'
import { EVERYONE, startWorld, type World } from '../support/world'
import { addressOf, pages, type PageRow } from '../support/world-pages'

const MISSING = '/nowhere'
/** The first who may see a staff page is an assistant of an empty section, who would see none of its content. */
const filled = (row: PageRow): PageRow =>
  /\/(dashboard|review|failed-gradings|people$)/.test(row.route) ? { ...row, who: ['instructor'] } : row
const rows: PageRow[] = [...pages.map(filled), ...staffSides(), { route: MISSING, who: EVERYONE }]

/** Pages that show staff something quite different from what they show a student. */
function staffSides() {
  const differs = ({ route }: PageRow) => /(\[course]|\[assignment]|\/grades|\[id])$/.test(route)
  return pages.filter(differs).map((row): PageRow => ({ ...row, who: ['instructor'] }))
}

describe.skipIf(!postgresBinFolder())('every page', () => {
  let world: World

  async function start() {
    world = await startWorld()
    return { ...world.server, stop: world.stop }
  }

  inBrowserWith(start, 'meets WCAG 2.2 AA in both themes, and fits a phone', (site) => {
    // One browser profile, so that scripts and fonts are loaded once.
    test('with content on it', { timeout: 900_000 }, async () => {
      const page = await site.visitor()
      const problems: string[] = []
      for (const { route, who, given } of rows) {
        const [visitor] = who
        const session = { name: SESSION_COOKIE, value: visitor === 'nobody' ? '' : await world.signIn(visitor) }
        await page.context().addCookies([session, world.launch.cookie].map((one) => ({ ...one, url: site.server.url })))
        const response = await visit(page, addressOf(world, route, given?.(world)))
        expect.soft(response.status(), route).toBe(route === MISSING ? 404 : 200)
        for (const check of [expectAccessible, expectFitsPhone]) {
          await check(page).catch((error) => problems.push(`${route} as ${visitor}: ${error.message} ${error.actual}`))
        }
      }
      expect(problems).toEqual([])
    })
  })
})
