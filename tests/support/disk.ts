import fs from 'node:fs'
import { join } from 'node:path'

/** Makes every checkpoint panic at the file where a full disk makes it panic. Returns the function that ends this. */
export function obstructCheckpoints(databaseFolder: string) {
  const obstacle = join(databaseFolder, 'pg_logical', 'replorigin_checkpoint.tmp')
  fs.mkdirSync(obstacle)
  return () => fs.rmdirSync(obstacle)
}
