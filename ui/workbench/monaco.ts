import type * as Monaco from 'monaco-editor'
import type { LanguageDescription } from '@/grader/pack'
import { connectHelp } from '@/ui/editor-help/connect'
import { isDark, watchTheme } from '@/ui/shell/theme'

export type MonacoModule = typeof Monaco

const FOLDER = process.env.EDITOR_FOLDER
const FONT = 'JetBrains Mono Variable'

/** Monaco takes only literal colours, so these repeat the tokens of globals.css. */
const palettes = {
  light: {
    surface: '#ffffff',
    sunken: '#f7f5f0',
    ink: '#22212b',
    muted: '#5f5d6a',
    accent: '#54429e',
    good: '#186a47',
    warn: '#825200',
    type: '#1b5e86',
  },
  dark: {
    surface: '#1d1d25',
    sunken: '#26262f',
    ink: '#eae8f0',
    muted: '#a9a7b7',
    accent: '#b6a9f5',
    good: '#74d3a4',
    warn: '#efc16b',
    type: '#8ccbf0',
  },
}

function followTheme(monaco: MonacoModule): void {
  for (const [name, palette] of Object.entries(palettes)) {
    const { surface, sunken, ink, muted, accent, good, warn, type } = palette
    const tokens = {
      '': ink,
      comment: muted,
      keyword: accent,
      string: good,
      regexp: good,
      number: warn,
      tag: warn,
      type,
    }
    monaco.editor.defineTheme(`pigeonhole-${name}`, {
      base: name === 'dark' ? 'vs-dark' : 'vs',
      inherit: false,
      rules: Object.entries(tokens).map(([token, colour]) => ({ token, foreground: colour.slice(1) })),
      colors: {
        'editor.background': surface,
        'editor.foreground': ink,
        'editor.lineHighlightBackground': sunken,
        'editor.selectionBackground': `${accent}40`,
        'editorCursor.foreground': accent,
        'editorLineNumber.foreground': muted,
        'editorLineNumber.activeForeground': ink,
        // Monaco fades unused names, below the contrast that text needs.
        'editorUnnecessaryCode.opacity': '#000000ff',
      },
    })
  }
  const apply = (): void => monaco.editor.setTheme(isDark() ? 'pigeonhole-dark' : 'pigeonhole-light')
  apply()
  watchTheme(apply)
}

function loadStyles(): Promise<unknown> {
  return new Promise((onload, onerror) => {
    document.head.append(
      Object.assign(document.createElement('link'), {
        rel: 'stylesheet',
        href: `${FOLDER}/monaco.css`,
        onload,
        onerror,
      }),
    )
  })
}

async function load(): Promise<MonacoModule> {
  const [monaco] = await Promise.all([
    import(/* turbopackIgnore: true */ `${FOLDER}/monaco.js`) as Promise<MonacoModule>,
    loadStyles(),
    // Monaco measures the font once, so it must be there first.
    document.fonts.load(`13px '${FONT}'`).catch(() => {}),
  ])
  followTheme(monaco)
  const { typescriptDefaults, ScriptTarget, ModuleKind, ModuleResolutionKind } = monaco.typescript
  typescriptDefaults.setCompilerOptions({
    target: ScriptTarget.ESNext,
    module: ModuleKind.ESNext,
    lib: ['lib.esnext.d.ts'],
    strict: true,
    allowNonTsExtensions: true,
    moduleResolution: ModuleResolutionKind.NodeJs,
    allowJs: true,
  })
  return monaco
}

let loading: Promise<MonacoModule> | undefined

export function loadMonaco(): Promise<MonacoModule> {
  return (loading ??= load().catch((error) => {
    // The next exercise tries again.
    loading = undefined
    throw error
  }))
}

/** A model keeps its own undo history, so each language gets one. */
export function modelFor(
  monaco: MonacoModule,
  language: LanguageDescription,
  source: string,
): Monaco.editor.ITextModel {
  const uri = monaco.Uri.file(`solution.${language.extension.replace('.', '')}`)
  const existing = monaco.editor.getModel(uri)
  if (existing) return existing
  if (language.id === 'typescript') {
    const { editorTypes, provided = [] } = language
    const files = [{ name: editorTypes.fileName, content: editorTypes.content }, ...provided]
    monaco.typescript.typescriptDefaults.setExtraLibs(
      files.map(({ name, content }) => ({ filePath: `file:///${name}`, content })),
    )
  }
  const model = monaco.editor.createModel(source, language.id, uri)
  model.updateOptions({
    tabSize: language.id === 'python' ? 4 : 2,
    insertSpaces: true,
    bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
  })
  if (language.id !== 'typescript') connectHelp(monaco, model, language)
  return model
}

export const editorOptions: Monaco.editor.IStandaloneEditorConstructionOptions = {
  model: null,
  automaticLayout: true,
  fontFamily: `'${FONT}', ui-monospace, monospace`,
  fontSize: 13,
  lineHeight: 21,
  lineNumbersMinChars: 4,
  padding: { top: 12, bottom: 12 },
  minimap: { enabled: false },
  stickyScroll: { enabled: false },
  bracketPairColorization: { enabled: false },
  scrollBeyondLastLine: false,
  scrollbar: { alwaysConsumeMouseWheel: false, useShadows: false },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  renderFinalNewline: 'on',
  fixedOverflowWidgets: true,
  wordWrap: 'on',
  wrappingIndent: 'indent',
  acceptSuggestionOnEnter: 'smart',
}
