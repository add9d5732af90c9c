import { AsyncLocalStorage } from 'node:async_hooks'
import { PrismaPg } from '@prisma/adapter-pg'
import type pg from 'pg'
import { PrismaClient } from '../../prisma/generated/client'
import type { Context, Db } from '../context'

/** The process's one Prisma client, behind a `db` that stands for the current transaction whenever there is one. */
export function createClient(pool: pg.Pool): Pick<Context, 'db' | 'transaction'> {
  const prisma = new PrismaClient({
    adapter: new PrismaPg(pool),
    errorFormat: 'minimal',
    transactionOptions: { maxWait: 30_000, timeout: 60_000 },
  })
  // A scope is emptied when its transaction ends, because a timer started inside would inherit it.
  const scopes = new AsyncLocalStorage<{ db?: Db }>()

  const db = new Proxy({} as Db, {
    get(_, key) {
      const client = scopes.getStore()?.db ?? prisma
      const member = Reflect.get(client, key)
      return typeof member === 'function' ? member.bind(client) : member
    },
  })

  return {
    db,
    async transaction(work, options) {
      if (scopes.getStore()?.db) return work()
      return prisma.$transaction(async (transaction) => {
        const scope: { db?: Db } = { db: transaction }
        try {
          return await scopes.run(scope, work)
        } finally {
          scope.db = undefined
        }
      }, options)
    },
  }
}
