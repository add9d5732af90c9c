import { Fault } from '../../fault'
import type { SourceFile } from '../../pack'
import { stripTypes } from './strip-types'

/** Sucrase's mark of an ES module. It would show `exports` to a submission that has replaced that function. */
const ES_MODULE_MARK = 'Object.defineProperty(exports, "__esModule", {value: true});'

/** An author's file as an expression of the type `Factory`, with the same line numbers. */
export function factoryCode({ name, content }: SourceFile, isDriver: boolean): string {
  try {
    const code = stripTypes(content.replace(/^#!/, '//'), 'require')
    return `(function (exports, require, module) {${isDriver ? code.replace(ES_MODULE_MARK, '') : code}\n})`
  } catch (error) {
    throw error instanceof Fault ? new Error(`${name}: ${error.message.text}`) : error
  }
}
