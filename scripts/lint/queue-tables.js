export const QUEUE_FILE = 'server/base/queue/jobs.ts'

/** With a class for one letter, so that this file does not hold the name itself. */
const SCHEMA = /graphile[_]worker/g

/**
 * An ESLint rule against naming the schema of graphile-worker. Its tables are private to it and may change in any
 * release, so one file holds all that an upgrade must check.
 * @type {import('eslint').Rule.RuleModule}
 */
export const queueTables = {
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    Program() {
      for (const { index } of context.sourceCode.text.matchAll(SCHEMA)) {
        const loc = context.sourceCode.getLocFromIndex(index)
        context.report({ loc, message: `Only ${QUEUE_FILE} may name the queue's tables. Add a function there.` })
      }
    },
  }),
}
