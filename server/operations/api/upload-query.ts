import { z } from 'zod'

/** What the API's route for uploads and the pages' own take alike. */
export const uploadQuery = z.object({
  ticket: z.string().optional().describe('From upload-tickets'),
  opensWithoutPassword: z
    .enum(['true', 'false'])
    .optional()
    .describe('Accepts an encrypted PDF that only restricts printing or copying'),
})

export function uploadOptions(query: z.output<typeof uploadQuery>): { ticket?: string; opensWithoutPassword: boolean } {
  return { ticket: query.ticket, opensWithoutPassword: query.opensWithoutPassword === 'true' }
}
