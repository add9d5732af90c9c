/** The host's side of the stand-ins for Node, which are in `guest/node`. */
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { guestsFolder } from '../../sandbox/image'
import { guestFault } from '../../sandbox/messages'

/** In `dist/guests`: an expression whose value is their `setUp`. */
export const NODE_FILE = 'typescript.node.js'
/** The handle of the function that is their `Convert`. */
export const CONVERT_HANDLE = -2

let code: string | undefined
export const nodeCode = (): string => (code ??= readFileSync(join(guestsFolder(), NODE_FILE), 'utf8'))

const USES_NODE = new RegExp(
  [
    String.raw`\b(process|Buffer|crypto|global)\.\w`,
    String.raw`\b(require|import|set(Timeout|Interval|Immediate)|TextDecoder) ?\(`,
    String.raw`\b(__dirname|__filename|import\.meta|module\.parent)\b|} *= *process\b`,
  ].join('|'),
)
const LOOKS_FOR_NODE = /\btypeof +process\b|\bglobalThis\.process\b/

/** Whether a file of functions should get them. */
export const usesNode = (code: string): boolean => USES_NODE.test(code)
/** Code that first asks whether there is a `process` keeps its own test runs behind that question. */
export const looksForProcess = (code: string): boolean => LOOKS_FOR_NODE.test(code)

export const fuelForConversion = (operation: unknown, length: number): number =>
  operation === 'digest' ? 1000 + length : 50 + length / 8

/** The guest is not trusted to have checked the names. */
export function convert(operation: unknown, data: Buffer | string, name: string): Buffer | string {
  if (operation === 'digest' && /^(md5|sha-?(1|224|256|384|512))$/i.test(name)) {
    return createHash(name).update(data).digest()
  }
  if (!Buffer.isEncoding(name)) throw guestFault('runtime-error', 'guest.denied')
  return typeof data === 'string' ? Buffer.from(data, name) : data.toString(name)
}
