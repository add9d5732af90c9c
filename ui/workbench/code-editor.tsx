import type { editor as Editor } from 'monaco-editor'
import { useEffect, useEffectEvent, useImperativeHandle, useRef, useState, type ReactNode, type Ref } from 'react'
import { flushSync } from 'react-dom'
import { useTranslations } from 'use-intl'
import type { LanguageDescription } from '@/grader/pack'
import type { SourceLocation } from '@/grader/report'
import { linesOf, useReplayMarker } from '@/ui/pictures/linked-replays'
import type { Draft } from './draft'
import { FileTabs, OWN_FILE } from './file-tabs'
import { editorOptions, loadMonaco, modelFor, type MonacoModule } from './monaco'
import { isTouchOnly, PlainEditor, selectLine } from './plain-editor'
import { useReplayLines } from './use-replay-lines'

export interface Mark extends SourceLocation {
  message: string
}

export interface EditorHandle {
  goTo(location: SourceLocation): void
}

interface CodeEditorProps {
  language: LanguageDescription
  draft: Draft
  /** Whether any of the exercise's languages has provided files. */
  hasTabs: boolean
  marks: Mark[]
  /** Whether the replay that the page shows is of this very code. */
  followsReplay: boolean
  ref: Ref<EditorHandle>
}

/** When Escape has nothing of Monaco's own to close. */
const NOTHING_OPEN =
  '!suggestWidgetVisible && !findWidgetVisible && !parameterHintsVisible && !inSnippetMode && !editorHasSelection && !editorHasMultipleSelections'

/** After Escape, Tab leaves the editor. Any other key makes it indent again. */
function allowTabOut(monaco: MonacoModule, editor: Editor.IStandaloneCodeEditor): void {
  const { Escape, Tab, Shift } = monaco.KeyCode
  editor.addCommand(Escape, () => editor.updateOptions({ tabFocusMode: true }), NOTHING_OPEN)
  editor.onKeyDown(
    ({ keyCode }) => [Escape, Tab, Shift].includes(keyCode) || editor.updateOptions({ tabFocusMode: false }),
  )
  editor.onDidBlurEditorText(() => editor.updateOptions({ tabFocusMode: false }))
}

/** A plain text area until Monaco has loaded, and for good on a phone or if it never does. */
export function CodeEditor({ language, draft, hasTabs, marks, followsReplay, ref }: CodeEditorProps): ReactNode {
  const t = useTranslations('workbench')
  const host = useRef<HTMLDivElement>(null)
  const plain = useRef<HTMLTextAreaElement>(null)
  const [file, setFile] = useState(OWN_FILE)
  const replacing = useRef(false)
  const [loaded, setLoaded] = useState<{ monaco: MonacoModule; editor: Editor.IStandaloneCodeEditor }>()

  const create = useEffectEvent((monaco: MonacoModule): Editor.IStandaloneCodeEditor => {
    const model = modelFor(monaco, language, draft.state.source)
    const editor = monaco.editor.create(host.current!, { ...editorOptions, model, ariaLabel: t('editorLabel') })
    allowTabOut(monaco, editor)
    if (plain.current && plain.current === document.activeElement) {
      editor.setPosition(model.getPositionAt(plain.current.selectionStart))
      editor.focus()
    }
    setLoaded({ monaco, editor })
    return editor
  })

  useEffect(() => {
    if (isTouchOnly()) return
    let dispose: (() => void) | undefined
    let mounted = true
    loadMonaco().then((monaco) => {
      if (!mounted) return
      const editor = create(monaco)
      dispose = () => {
        editor.dispose()
        for (const model of monaco.editor.getModels()) model.dispose()
      }
    }, console.warn)
    return () => {
      mounted = false
      dispose?.()
    }
  }, [])

  useEffect(() => {
    if (!loaded) return
    const model = modelFor(loaded.monaco, language, draft.state.source)
    if (loaded.editor.getModel() !== model) loaded.editor.setModel(model)
    const typing = model.onDidChangeContent(() => replacing.current || draft.edit(model.getValue()))
    function follow(): void {
      if (model.getValue() === draft.state.source.replace(/\r\n?|\n/g, model.getEOL())) return
      // As an edit, so that Undo brings back what an upload or a restored submission replaced.
      replacing.current = true
      model.pushStackElement()
      model.pushEditOperations(null, [{ range: model.getFullModelRange(), text: draft.state.source }], () => null)
      model.pushStackElement()
      replacing.current = false
    }
    follow()
    const unsubscribe = draft.subscribe(follow)
    return () => {
      typing.dispose()
      unsubscribe()
    }
  }, [loaded, language, draft])

  const marksKey = JSON.stringify(marks)
  useEffect(() => {
    const model = loaded?.editor.getModel()
    if (!loaded || !model) return
    const { monaco, editor } = loaded
    const markers = (JSON.parse(marksKey) as Mark[]).map(({ line, column, message }) => {
      const { lineNumber } = model.validatePosition({ lineNumber: line, column: 1 })
      const start = column ?? (model.getLineFirstNonWhitespaceColumn(lineNumber) || 1)
      const range = new monaco.Range(lineNumber, start, lineNumber, model.getLineMaxColumn(lineNumber))
      return { ...range, message, severity: monaco.MarkerSeverity.Error }
    })
    monaco.editor.setModelMarkers(model, 'grader', markers)
    const lines = editor.createDecorationsCollection(
      markers.map((range) => ({
        range,
        options: { isWholeLine: true, className: 'marked-line', marginClassName: 'marked-line' },
      })),
    )
    return () => {
      lines.clear()
      if (!model.isDisposed()) monaco.editor.setModelMarkers(model, 'grader', [])
    }
  }, [loaded, language, marksKey])

  const linked = useReplayMarker()
  const marker = followsReplay ? linked : undefined
  useReplayLines(loaded, marker)
  // Stepping opens the tab of the step's file.
  const [followed, setFollowed] = useState(marker)
  if (marker && marker !== followed) {
    setFollowed(marker)
    const step = marker.replay.steps[marker.at]
    if (marker.wasMoved && step.line) setFile(step.file ?? OWN_FILE)
  }

  useImperativeHandle(ref, () => ({
    goTo({ line, column = 1 }) {
      flushSync(() => setFile(OWN_FILE))
      host.current?.scrollIntoView({ block: 'nearest' })
      if (!loaded) return selectLine(plain.current!, line)
      // The pane may have been hidden until now.
      loaded.editor.layout()
      loaded.editor.setPosition({ lineNumber: line, column })
      loaded.editor.revealLineInCenterIfOutsideViewport(line)
      loaded.editor.focus()
    },
  }))

  const ownCode = (
    <div className="relative min-h-0 flex-1">
      <div ref={host} className="absolute inset-0" />
      {!loaded && <PlainEditor ref={plain} draft={draft} replay={marker && linesOf(marker)} />}
    </div>
  )
  if (!hasTabs) return ownCode
  return (
    <FileTabs language={language} selected={file} marker={marker} onSelect={setFile}>
      {ownCode}
    </FileTabs>
  )
}
