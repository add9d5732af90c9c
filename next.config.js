import { fileURLToPath } from 'node:url'

/** @type {import('next').NextConfig} */
export default {
  agentRules: false,
  poweredByHeader: false,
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
  async headers() {
    return [
      {
        source: '/:path*',
        headers: [
          { key: 'X-Content-Type-Options', value: 'nosniff' },
          { key: 'Referrer-Policy', value: 'same-origin' },
        ],
      },
    ]
  },
}
