/** A compiling process. It runs no pack's code, writes no file, and keeps nothing from one source for the next. */
import { setPriority } from 'node:os'
import { compile } from '../../languages/cpp/compiler/compile'
import { makeCompiler, makeLibrary, openToolchain } from '../../languages/cpp/compiler/toolchain'
import { type CompilerRequest, frame } from '../protocol'
import type { Reply } from '../replies'
import { answerRequests, residentBytes } from './channel'

/** Gradings go first when the processors are short. */
const NICENESS = 5

function yieldToGradings(): void {
  try {
    setPriority(NICENESS)
  } catch {
    // It was started lower still.
  }
}

async function serve(): Promise<void> {
  let toolchain: ReturnType<typeof openToolchain> | undefined
  const answer = ({ paths, job }: CompilerRequest): Buffer => {
    toolchain ??= openToolchain(paths)
    return frame({ result: compile(toolchain, job), residentBytes: residentBytes() } satisfies Reply)
  }
  yieldToGradings()
  // The collector does not see how much the compiler's dead instances hold.
  await answerRequests(answer, () => globalThis.gc?.())
}

// With arguments it makes a part of the toolchain instead, from the platform's own files alone.
const [part, paths, folder] = process.argv.slice(2)
if (part === 'compiler') makeCompiler(JSON.parse(paths), folder)
else if (part === 'library') makeLibrary(JSON.parse(paths), folder)
else await serve()
