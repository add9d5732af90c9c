import { AsyncLocalStorage } from 'node:async_hooks'
import { createHash } from 'node:crypto'
import { PrismaPg } from '@prisma/adapter-pg'
import type pg from 'pg'
import { Prisma, PrismaClient } from '../../../prisma/generated/client'

export type Db = Omit<Prisma.TransactionClient, '$transaction'>

export interface TransactionOptions {
  timeout?: number
  isolationLevel?: Prisma.TransactionIsolationLevel
}

export interface Client {
  /** Inside `transaction`, this is that transaction: there is no outer client to deadlock the embedded database on. */
  readonly db: Db
  /** A piece of a statement, which `$queryRaw` and `$executeRaw` take in place of a value. */
  readonly sql: typeof Prisma.sql
  /** A nested call joins the outer one. The embedded database stands still meanwhile, so await nothing slow inside. */
  transaction<T>(work: () => Promise<T>, options?: TransactionOptions): Promise<T>
  /**
   * For large binary values: Prisma would copy each several times, as text, and leave hundreds of megabytes of garbage.
   * It cannot be part of a transaction.
   */
  queryBinary<Row extends object>(statement: string, values: unknown[]): Promise<Row[]>
}

const MAX_PREPARED = 400
const MAX_ARGUMENTS = 20

/**
 * Names statements, so that the database plans each once. Not those with a list: they come in endless variants, and a
 * plan that does not know the list searches it afresh for every row. The empty name is that of a statement used once.
 */
function statementNamer(): (query: { sql: string; args: unknown[] }) => string {
  const names = new Map<string, string>()
  return ({ sql, args }) => {
    if (args.length > MAX_ARGUMENTS || args.some(Array.isArray)) return ''
    if (!names.has(sql) && names.size < MAX_PREPARED && /^\s*(select|insert|update|delete|with)\b/i.test(sql)) {
      names.set(sql, createHash('sha256').update(sql).digest('base64url'))
    }
    return names.get(sql) ?? ''
  }
}

/** The process's one Prisma client, behind a `db` that stands for the current transaction whenever there is one. */
export function createClient(pool: pg.Pool): Client {
  const prisma = new PrismaClient({
    adapter: new PrismaPg(pool, { statementNameGenerator: statementNamer() }),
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
    sql: Prisma.sql,
    async queryBinary(statement, values) {
      if (scopes.getStore()?.db) throw new Error('queryBinary was called inside a transaction.')
      return (await pool.query(statement, values)).rows
    },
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
