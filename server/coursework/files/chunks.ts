// A file's content in the database. Each chunk is a statement of its own and never part of a transaction, so a slow
// connection holds neither a lock nor the embedded database.
import { memoryOf, type Context } from '../../base/context'
import { Turns } from '../../base/turns'

const CHUNK_BYTES = 256 * 1024
/** At a deadline, chunks wait here and not in the database's line, where every page's queries would stand behind them. */
const CHUNKS_AT_ONCE = 2
const MAX_WAITING = 10_000

const INSERT = 'insert into "FileChunk" ("fileId", position, data) values ($1, $2, $3)'
const SELECT = 'select data from "FileChunk" where "fileId" = $1 and position = $2'

function queryInTurn(ctx: Context, statement: string, values: unknown[]): Promise<{ data: Buffer }[]> {
  const memory = memoryOf<Turns>(ctx, 'files')
  if (!memory.has('turns')) memory.set('turns', new Turns(CHUNKS_AT_ONCE, MAX_WAITING))
  return memory.get('turns')!.take(() => ctx.queryBinary(statement, values))
}

/** Chunk 0 is the file's head, which is known last. */
export class ChunkWriter {
  private readonly chunk = Buffer.allocUnsafe(CHUNK_BYTES)
  private filled = 0
  private position = 1
  private bytes = 0

  constructor(
    private readonly ctx: Context,
    private readonly fileId: string,
  ) {}

  /** Await each call before the next. */
  write = async (bytes: Buffer): Promise<void> => {
    for (let done = 0; done < bytes.length;) {
      const copied = bytes.copy(this.chunk, this.filled, done)
      done += copied
      this.filled += copied
      if (this.filled === CHUNK_BYTES) await this.flush()
    }
  }

  /** Returns the file's length. */
  async finish(head: Buffer): Promise<number> {
    if (this.filled > 0) await this.flush()
    await this.insert(0, head)
    return this.bytes
  }

  private async flush(): Promise<void> {
    await this.insert(this.position++, this.chunk.subarray(0, this.filled))
    this.filled = 0
  }

  private async insert(position: number, data: Buffer): Promise<void> {
    await queryInTurn(this.ctx, INSERT, [this.fileId, position, data])
    this.bytes += data.length
  }
}

/** Reads a chunk only when it is asked for. Throws if the file is deleted meanwhile. */
export async function* readChunks(ctx: Context, file: { id: string; bytes: number }): AsyncGenerator<Buffer> {
  for (let position = 0, bytes = 0; bytes < file.bytes; position++) {
    const [chunk] = await queryInTurn(ctx, SELECT, [file.id, position])
    if (!chunk) throw new Error(`The file ${file.id} has no chunk ${position}.`)
    bytes += chunk.data.length
    yield chunk.data
  }
}
