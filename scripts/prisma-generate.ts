// Writes the Prisma client to prisma/generated.
import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { packageRoot } from '../grader/package-root'

const prisma = createRequire(import.meta.url).resolve('prisma/build/index.js')

execFileSync(process.execPath, [prisma, 'generate', '--schema', 'prisma/schema', '--no-hints'], {
  cwd: packageRoot(),
  stdio: ['ignore', 'ignore', 'inherit'],
  env: {
    ...process.env,
    // Generating never runs the native engine, but Prisma downloads it unless this names a file that exists.
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    CHECKPOINT_DISABLE: '1',
  },
})
