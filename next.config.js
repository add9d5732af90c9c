import { existsSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

/** Under its version, which the server's `serveStaticFiles` knows. Next's development server has no such address. */
function servedFolder(name) {
  const version = new URL(`public/${name}/version`, import.meta.url)
  if (process.env.NODE_ENV !== 'production' || !existsSync(version)) return `/${name}`
  return `/${name}/${readFileSync(version, 'utf8')}`
}

/** @type {import('next').NextConfig} */
export default {
  agentRules: false,
  poweredByHeader: false,
  env: {
    EDITOR_FOLDER: servedFolder('monaco'),
    EDITOR_HELP_FOLDER: servedFolder('editor-help'),
    PDF_VIEWER_FOLDER: servedFolder('pdfjs'),
  },
  images: { unoptimized: true },
  turbopack: { root: fileURLToPath(new URL('.', import.meta.url)) },
  // `npm run typecheck` does this once, for the whole project.
  typescript: { ignoreBuildErrors: true },
  // Next would reach these through symbolic links in .next, which `npm pack` drops.
  transpilePackages: ['pg', 'pino', '@prisma/client'],
  experimental: {
    cpus: 1,
    isrFlushToDisk: false,
    serverSourceMaps: false,
    turbopackSourceMaps: false,
    // Rosters may have 10 MB.
    proxyClientMaxBodySize: '12mb',
    serverActions: { bodySizeLimit: '12mb' },
  },
}
