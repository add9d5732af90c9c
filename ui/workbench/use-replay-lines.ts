import type { editor as Editor } from 'monaco-editor'
import { useEffect, useEffectEvent } from 'react'
import { linesOf, type ReplayMarker } from '@/ui/pictures/linked-replays'
import type { MonacoModule } from './monaco'

/** Shows in Monaco where a replay stands, and which lines have steps. A click on one, or F4, goes to its next step. */
export function useReplayLines(
  loaded: { monaco: MonacoModule; editor: Editor.IStandaloneCodeEditor } | undefined,
  marker: ReplayMarker | undefined,
): void {
  useEffect(() => {
    if (!loaded || !marker) return
    const { monaco, editor } = loaded
    const { current, withSteps } = linesOf(marker)
    const rangeOf = (line: number) => new monaco.Range(line, 1, line, 1)
    const decorations: Editor.IModelDeltaDecoration[] = withSteps.map((line) => ({
      range: rangeOf(line),
      options: { firstLineDecorationClassName: 'line-with-steps' },
    }))
    if (current) {
      const className = current.isBroken ? 'replay-line marked-line' : 'replay-line'
      const options = { isWholeLine: true, className, marginClassName: `${className} replay-margin` }
      decorations.push({ range: rangeOf(current.line), options })
      if (marker.wasMoved || !editor.hasTextFocus()) editor.revealLineInCenterIfOutsideViewport(current.line)
    }
    const shown = editor.createDecorationsCollection(decorations)
    return () => shown.clear()
  }, [loaded, marker])

  const pick = useEffectEvent((line?: number) => marker && line && linesOf(marker).pick(line))
  useEffect(() => {
    if (!loaded) return
    const { monaco, editor } = loaded
    const { CONTENT_TEXT, CONTENT_EMPTY, GUTTER_LINE_NUMBERS, GUTTER_LINE_DECORATIONS } = monaco.editor.MouseTargetType
    const listeners = [
      editor.onMouseUp(({ target, event }) => {
        const isInGutter = [GUTTER_LINE_NUMBERS, GUTTER_LINE_DECORATIONS].includes(target.type)
        // A drag that selects text is no click.
        const isInText = [CONTENT_TEXT, CONTENT_EMPTY].includes(target.type) && editor.getSelection()?.isEmpty()
        if (event.leftButton && (isInGutter || isInText)) pick(target.position?.lineNumber)
      }),
      editor.onKeyDown(({ keyCode, altKey, ctrlKey }) => {
        if (keyCode === monaco.KeyCode.F4 && !altKey && !ctrlKey) pick(editor.getPosition()?.lineNumber)
      }),
    ]
    return () => listeners.forEach((listener) => listener.dispose())
  }, [loaded])
}
