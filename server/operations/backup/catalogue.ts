import type pg from 'pg'

export interface Table {
  name: string
  /** Without those that PostgreSQL computes. */
  columns: { name: string; type: string }[]
}

export interface ForeignKey {
  /** Already quoted. */
  table: string
  name: string
  definition: string
}

export const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`

const OURS = '(select oid from pg_namespace where nspname = current_schema())'

/** Every table that holds data: not the ledger of migrations, and not an extension's. */
export async function listTables(client: pg.ClientBase): Promise<Table[]> {
  const { rows } = await client.query<Table>(`
    select relname as name,
      json_agg(json_build_object('name', attname, 'type', format_type(atttypid, atttypmod)) order by attnum) as columns
    from pg_class c join pg_attribute on attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = ''
    where relnamespace = ${OURS} and relkind in ('r', 'p') and not relispartition and relname <> '_prisma_migrations'
      and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e')
    group by relname order by relname`)
  return rows
}

export async function listForeignKeys(client: pg.ClientBase): Promise<ForeignKey[]> {
  const { rows } = await client.query<ForeignKey>(`
    select conrelid::regclass::text as "table", conname as name, pg_get_constraintdef(oid) as definition
    from pg_constraint where contype = 'f' and connamespace = ${OURS} and conparentid = 0`)
  return rows
}
