// Bundled by scripts/build-editor.ts into public/monaco, which keeps Monaco out of the Next build.
import 'monaco-editor/features/register.all'
// Registers both `cpp` and `c`.
import 'monaco-editor/languages/definitions/cpp/register'
import 'monaco-editor/languages/definitions/python/register'
import 'monaco-editor/languages/definitions/typescript/register'

export * from 'monaco-editor/editor'
export * as typescript from 'monaco-editor/languages/features/typescript/register'

self.MonacoEnvironment = {
  getWorker: (_, label) =>
    new Worker(new URL(label === 'typescript' ? 'ts.worker.js' : 'editor.worker.js', import.meta.url), {
      type: 'module',
    }),
}
