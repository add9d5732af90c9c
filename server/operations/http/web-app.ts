import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { packageRoot } from '../../../grader/package-root'
import type { Handler } from './listen'
import { serveStaticFiles } from './static-files'

/** Next's production build, which finds the context through `getContext`. */
export async function prepareWebApp(hostname: string, port: number): Promise<Handler> {
  const dir = packageRoot()
  if (!existsSync(join(dir, '.next', 'BUILD_ID'))) throw new Error('The web app is not built. Run: npm run build')
  // Next and React read these as they load.
  Object.assign(process.env, { NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' })
  const { default: next } = await import('next')
  // Next attaches its WebSocket proxy to the server that it is given. We have no use for it, so this one never listens.
  const app = next({ dir, dev: false, hostname, port, quiet: true, httpServer: createServer() })
  await app.prepare()
  const servePage = app.getRequestHandler()
  const serveFile = serveStaticFiles(dir)
  return async (request, response) => {
    if (!(await serveFile(request, response))) await servePage(request, response)
  }
}
