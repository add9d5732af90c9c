// Bundled by scripts/build/editor-help.ts into public/editor-help, and started by connect.ts.
import loadRuff from '@astral-sh/ruff-wasm-web'
import type { LanguageDescription } from '../../grader/pack'
import { callHelp, completions, hover } from './assist'
import { pythonMarks } from './python-marks'

export interface Question {
  language: LanguageDescription
  source: string
  offset: number
}

let ruff: Promise<unknown> | undefined

const answers = {
  completions,
  hover,
  callHelp,
  /** Only this needs Ruff, which is large. */
  async marks({ language, source }: Question) {
    ruff ??= loadRuff({ module_or_path: new URL('ruff.wasm', import.meta.url) })
    await ruff.catch((error) => {
      ruff = undefined
      throw error
    })
    return pythonMarks(language, source)
  },
}

export type Answers = typeof answers

onmessage = async ({ data, ports: [port] }: MessageEvent<Question & { topic: keyof Answers }>) => {
  try {
    port.postMessage({ answer: await answers[data.topic](data) })
  } catch (error) {
    port.postMessage({ error: String(error) })
  }
}
