// Makes the pictures of the README and the manual from the last build: `npx tsx scripts/screenshots.ts`.
import { join } from 'node:path'
import { packageRoot } from '../grader/package-root'
import { withCleanup } from '../server/base/cleanup'
import { launchChromium, putCode, samplePath, signIn, solution, visit } from '../tests/support/browser'
import { startQuietServer } from '../tests/support/quiet-server'

const EXERCISE = 'cuckoo-hashing/cuckoo-insert'
const folder = join(packageRoot(), 'docs/images')

await withCleanup(async (cleanup) => {
  const server = await startQuietServer()
  cleanup.add(server.stop)
  const browser = await launchChromium()
  cleanup.add(() => browser.close())
  const page = await browser.newPage({
    baseURL: server.url,
    viewport: { width: 1440, height: 900 },
    deviceScaleFactor: 1.5,
    reducedMotion: 'reduce',
  })
  await signIn(page, await server.signInLink('student1@sample.test'))
  await visit(page, samplePath(EXERCISE))
  // The comments at the top give the mistake away.
  await putCode(page, solution(EXERCISE, 'loses-key-in-hand.ts').replace(/^(\/\/.*\n)+/, ''))
  await page.keyboard.press('ControlOrMeta+Shift+Enter')
  await page.getByRole('img', { name: 'The cuckoo graph' }).waitFor()
  await page.locator('[data-draft=saved]').waitFor()
  await page.getByRole('heading', { level: 1 }).click()
  await page.screenshot({ path: join(folder, 'workbench.png') })

  await page.setViewportSize({ width: 1440, height: 720 })
  await page.getByRole('button', { name: 'Step through the code' }).click()
  const dialog = page.getByRole('dialog')
  await dialog.getByRole('img', { name: 'The cuckoo graph' }).waitFor()
  await page.mouse.move(0, 0)
  await dialog.screenshot({ path: join(folder, 'debugger.png') })
})
console.log(`Wrote the pictures in ${folder}`)
