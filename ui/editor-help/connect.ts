// Gives Monaco the help worker's answers for a model in Python or C++. TypeScript has Monaco's own worker.
import type * as Monaco from 'monaco-editor'
import type { LanguageDescription } from '@/grader/pack'
import type { Explanation } from './assist'
import type { Answers, Question } from './worker'

const QUIET_MS = 350
/** A worker that takes longer is stuck, or still waits for Ruff on a slow line. */
const PATIENCE_MS = 60_000

let worker: Worker | undefined

/** Resolves to undefined on any failure, after which the next question starts a new worker. */
function ask<Topic extends keyof Answers>(
  topic: Topic,
  question: Question,
): Promise<Awaited<ReturnType<Answers[Topic]>> | undefined> {
  const asked = (worker ??= new Worker(`${process.env.EDITOR_HELP_FOLDER}/worker.js`, { type: 'module' }))
  const { port1, port2 } = new MessageChannel()
  asked.postMessage({ ...question, topic }, [port2])
  return new Promise((resolve) => {
    const timer = setTimeout(giveUp, PATIENCE_MS)
    function finish(answer?: Awaited<ReturnType<Answers[Topic]>>): void {
      clearTimeout(timer)
      asked.removeEventListener('error', giveUp)
      port1.close()
      resolve(answer)
    }
    function giveUp(): void {
      asked.terminate()
      if (worker === asked) worker = undefined
      finish()
    }
    asked.addEventListener('error', giveUp)
    // Ruff is of no use after it has crashed, as it may on code that is nested thousands deep.
    port1.onmessage = ({ data }) => (data.error ? giveUp() : finish(data.answer))
  })
}

/** An author's words are shown as they are. */
const asMarkdown = (text: string): string => text.replace(/[\\`*_{}[\]()#+\-.!<>|~&]/g, '\\$&').replace(/\n/g, '  \n')

function markWhileTyping(monaco: typeof Monaco, model: Monaco.editor.ITextModel, language: LanguageDescription): void {
  let timer: ReturnType<typeof setTimeout> | undefined
  async function check(): Promise<void> {
    const version = model.getVersionId()
    const marks = await ask('marks', { language, source: model.getValue(), offset: 0 })
    if (model.isDisposed() || model.getVersionId() !== version) return
    const markers = (marks ?? []).map(({ message, start_location: start, end_location: end }) => ({
      ...new monaco.Range(start.row, start.column, end.row, end.column),
      message,
      severity: monaco.MarkerSeverity.Error,
    }))
    monaco.editor.setModelMarkers(model, 'ruff', markers)
  }
  model.onDidChangeContent(() => {
    clearTimeout(timer)
    timer = setTimeout(check, QUIET_MS)
  })
  model.onWillDispose(() => clearTimeout(timer))
  void check()
}

/** Lasts as long as the model. */
export function connectHelp(
  monaco: typeof Monaco,
  model: Monaco.editor.ITextModel,
  language: LanguageDescription,
): void {
  const { CompletionItemKind: Kind } = monaco.languages
  const kinds: Record<Explanation['kind'], Monaco.languages.CompletionItemKind> = {
    module: Kind.Module,
    import: Kind.Module,
    class: Kind.Class,
    function: Kind.Function,
    method: Kind.Method,
    field: Kind.Field,
    parameter: Kind.Variable,
    variable: Kind.Variable,
    word: Kind.Text,
  }
  const at = (position: Monaco.IPosition): Question => ({
    language,
    source: model.getValue(),
    offset: model.getOffsetAt(position),
  })

  const providers = [
    monaco.languages.registerCompletionItemProvider(language.id, {
      triggerCharacters: ['.', '>'],
      async provideCompletionItems(_, position, { triggerCharacter }) {
        const { lineNumber, column } = position
        const line = model.getLineContent(lineNumber).slice(0, column - 1)
        if (triggerCharacter === '>' && (language.id === 'python' || !line.endsWith('->'))) return { suggestions: [] }
        const range = new monaco.Range(lineNumber, model.getWordUntilPosition(position).startColumn, lineNumber, column)
        const found = (await ask('completions', at(position))) ?? []
        const suggestions = found.map(({ name, kind, detail, doc }, index) => ({
          label: name,
          insertText: name,
          kind: kinds[kind],
          detail,
          documentation: doc,
          sortText: String(index).padStart(5, '0'),
          range,
        }))
        return { suggestions }
      },
    }),
    monaco.languages.registerHoverProvider(language.id, {
      async provideHover(_, position) {
        const word = model.getWordAtPosition(position)
        const found = word && (await ask('hover', at({ lineNumber: position.lineNumber, column: word.endColumn })))
        if (!found) return undefined
        const code = { value: `~~~~~${language.id}\n${found.detail}\n~~~~~` }
        return { contents: found.doc ? [code, { value: asMarkdown(found.doc) }] : [code] }
      },
    }),
    monaco.languages.registerSignatureHelpProvider(language.id, {
      signatureHelpTriggerCharacters: ['(', ','],
      async provideSignatureHelp(_, position) {
        const found = await ask('callHelp', at(position))
        if (!found) return undefined
        const signature = {
          label: `${found.name}(${found.parameters.join(', ')})`,
          documentation: found.doc,
          parameters: found.parameters.map((label) => ({ label })),
        }
        return { value: { signatures: [signature], activeSignature: 0, activeParameter: found.active }, dispose() {} }
      },
    }),
  ]
  model.onWillDispose(() => providers.forEach((provider) => provider.dispose()))
  if (language.id === 'python') markWhileTyping(monaco, model, language)
}
