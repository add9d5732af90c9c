import { z } from 'zod'

/** A fault in a pack's files. The message names each file and field, and is meant for the pack's author. */
export class PackError extends Error {
  override name = 'PackError'

  constructor(readonly problems: string[]) {
    super(problems.join('\n'))
  }

  static fromIssues(path: string, issues: z.core.$ZodIssue[]): PackError {
    return new PackError(
      issues.map((issue) => [path, z.core.toDotPath(issue.path), issue.message].filter(Boolean).join(': ')),
    )
  }
}
