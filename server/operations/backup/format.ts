// A backup is gzipped JSON, a value a line: the header, then parts, then the end. Values are PostgreSQL's own text for
// them, which every version of it reads. The schema is not in the file: the header names the migrations that build it.
//
// Every later release must read this. One that changes it raises FORMAT, keeps gzip and the header's first two fields,
// and goes on reading the older formats.
import { z } from 'zod'

export const FORMAT = 1

export const signature = z.object({ pigeonhole: z.literal('backup'), format: z.int().positive() })

export const header = signature.extend({
  release: z.string(),
  createdAt: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })).min(1),
})

const rows = z.array(z.array(z.string().nullable()))

export const part = z.union([
  z.object({ table: z.string(), columns: z.array(z.string()), rows }),
  z.object({ sequence: z.string(), value: z.string() }),
  /** Each is a task, its payload, queue, time, most attempts, key and priority. */
  z.object({ jobs: rows }),
])

/** How many parts came before. */
export const end = z.object({ end: z.int() })

export type Header = z.infer<typeof header>
export type Part = z.infer<typeof part>
export type Rows = z.infer<typeof rows>
