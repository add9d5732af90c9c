import { buffer } from 'node:stream/consumers'
import { gzipSync } from 'node:zlib'
import { zipSync } from 'fflate'
import tar from 'tar-stream'
import { listFolder } from '../../grader/packs/read-folder'

export const filesOf = (folder: string, prefix = '') =>
  Object.fromEntries(listFolder(folder).map(({ path, read }) => [prefix + path, Buffer.from(read!())]))

export const zipOf = (files) => Buffer.from(zipSync(files))

/** A file's content, or the fields of an entry's header. */
export async function tarGzOf(files) {
  const pack = tar.pack()
  for (const [name, content] of Object.entries<object>(files)) {
    if (Buffer.isBuffer(content)) pack.entry({ name }, content)
    else pack.entry({ name, ...content })
  }
  pack.finalize()
  return gzipSync(await buffer(pack))
}
