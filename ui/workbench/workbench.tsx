'use client'

import { useRef, useState, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { useTranslations } from 'use-intl'
import type { CheckDescription, LanguageDescription } from '@/grader/pack'
import type { SourceLocation, Trial } from '@/grader/report'
import { tracedLanguages } from '@/grader/trace'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { Replacement } from '@/server/coursework/work/replaced-drafts'
import { Button } from '@/ui/components/button'
import { Notice } from '@/ui/components/notice'
import { Tabs } from '@/ui/components/tabs'
import { DebuggerDialog, type RecordTrace } from '@/ui/debugger/debugger-dialog'
import { useWords } from '@/ui/i18n/report-words'
import { LinkedReplays } from '@/ui/pictures/linked-replays'
import { hasInput } from '@/ui/report/case-parts'
import { scopeOf, workbenchClient, type Code, type WorkbenchClient, type WorkState } from './client'
import { CodeEditor, type EditorHandle } from './code-editor'
import { EditorPane } from './editor-pane'
import { FileTools } from './file-tools'
import { History } from './history'
import { Panes } from './panes'
import { Announcer, ResultPane } from './result-pane'
import { Standing } from './standing'
import { Hints, Statement, type RenderedStatement } from './statement'
import { TrialForm } from './trial-form'
import { useAttempts, type Shown } from './use-attempts'
import { useDrafts } from './use-drafts'
import { useLanguage } from './use-language'
import { useLastCase } from './use-last-case'
import { useView } from './use-view'
import { useSubmission, useWorkState, WorkChanged } from './use-work-state'

export interface WorkbenchProps {
  user: string
  place: ExerciseRef
  languages: LanguageDescription[]
  checks: CheckDescription[]
  initial: WorkState
  attemptLimit: number | null
  closed: boolean
  allowTracing: boolean
  hasTeams?: boolean
  /** In place of the one that keeps the work on the server. */
  client?: WorkbenchClient
  // The rest is rendered on the server.
  header: ReactNode
  news: ReactNode
  deadline: ReactNode
  statement: RenderedStatement
  /** The written answer, where the assignment asks for one. */
  answer: ReactNode
  feedback: ReactNode
  hints: ReactNode[]
  reading: ReactNode
  next: ReactNode
}

export function Workbench(props: WorkbenchProps): ReactNode {
  const { user, place, languages, checks, initial, attemptLimit, closed, hints } = props
  const t = useTranslations('workbench')
  const words = useWords()
  const scope = scopeOf(user, place)
  const [client] = useState(() => props.client ?? workbenchClient(user, place))
  const editor = useRef<EditorHandle>(null)
  const [{ tab, setTab, pane, setPane, open }, tabs] = useView()
  const [trialStart, setTrialStart] = useState<Trial>()
  const [tracing, setTracing] = useState<{ record: RecordTrace; isOutdated: boolean }>()

  const attempts = useAttempts(client)
  const awaited = attempts.shown?.kind === 'submission' ? attempts.shown.id : undefined
  const work = useWorkState(client, scope, place.course, initial, awaited, props.hasTeams)
  const { state } = work
  const { submissions, score } = state
  const latest: Shown | undefined = submissions[0] && { kind: 'submission', id: submissions[0].id }
  const shown = attempts.shown ?? latest
  const shownId = shown?.kind === 'submission' ? shown.id : undefined
  const summary = submissions.find(({ id }) => id === shownId)
  const fetched = useSubmission(
    client,
    summary?.status === 'done' ? shownId : undefined,
    `${summary?.verdict} ${summary?.points}`,
  )
  const lastCase = useLastCase(shown, fetched.work?.report)

  const drafts = useDrafts(client, scope, languages, state.drafts)
  const [startLanguage] = useState(state.drafts[0]?.language)
  const [language, setLanguage] = useLanguage(user, scope, languages, startLanguage)
  const draftOf = (id: string) => drafts.find((candidate) => candidate.language === id)!
  const draft = draftOf(language.id)
  const code: Code = { language: language.id, source: draft.state.source }

  async function run(trial?: Trial): Promise<void> {
    if (attempts.running) return
    open('result')
    // What went wrong is told beside the editor.
    if (!(await attempts.run({ language: language.id, source: draft.state.source }, trial))) setPane('code')
  }

  async function submit(): Promise<void> {
    // After Back the server may have a newer draft. If so the editor shows it, and nothing is handed in.
    const checked = work.current ? undefined : await work.refresh()
    if (checked?.ok === false) return attempts.fail(checked)
    if (draft.isUnseen()) return setPane('code')
    if (await attempts.submit({ language: language.id, source: draft.state.source })) open('result')
  }

  function replace({ language, source }: Code, reason: Replacement): void {
    draftOf(language).replace(source, reason)
    setLanguage(language)
    setPane('code')
  }

  function locate(location: SourceLocation): void {
    flushSync(() => setPane('code'))
    editor.current?.goTo(location)
  }

  function editInput(trial: Trial): void {
    setTrialStart(trial)
    open('trial')
  }

  const judged = shown?.kind === 'run' ? shown.code : fetched.work
  const current = judged?.language === code.language && judged.source === code.source
  const results = shown?.kind === 'run' ? shown.report?.results : fetched.work?.report?.checks
  const marks = (current && results ? results : []).flatMap(
    ({ location, message = '', messageKey = '', messageParams = {} }) =>
      location ? [{ ...location, message: words({ key: messageKey, params: messageParams, text: message }) }] : [],
  )
  // A check without examples can be tried too, once a counterexample has shown what its input looks like.
  const triable = checks.filter(({ id, examples }) => examples.some(hasInput) || id === trialStart?.check)
  const spent = attemptLimit !== null && score.attempts >= attemptLimit
  const mayTrace = props.allowTracing && !score.held && tracedLanguages.includes(judged?.language ?? '')

  /** Of the code that the shown result is about. */
  function trace(trial: Trial): void {
    const record: RecordTrace = () =>
      shown?.kind === 'run' ? client.trace({ ...shown.code, trial }) : client.traceSubmission(shownId!, trial)
    setTracing({ record, isOutdated: !current })
  }

  const answerReminder = (
    <Notice
      actions={
        <Button variant="primary" onClick={() => open('answer')}>
          {t('writeAnswer')}
        </Button>
      }
    >
      {t('answerDue')}
    </Notice>
  )

  const panels = {
    statement: (
      <>
        <p className="mb-3 flex flex-wrap items-center justify-between gap-2">
          {props.deadline}
          {props.feedback}
        </p>
        <Statement
          parts={props.statement.parts}
          signatures={props.statement.signatures[language.id]}
          checks={checks}
          reading={props.reading}
        />
      </>
    ),
    answer: props.answer && <WorkChanged value={work.refresh}>{props.answer}</WorkChanged>,
    result: (
      <ResultPane
        shown={shown}
        submissions={submissions}
        fetched={fetched}
        outdated={!!judged && !current}
        next={score.answer === 'missing' && !closed ? answerReminder : props.next}
        onLocate={locate}
        onRerun={run}
        onTrace={mayTrace ? trace : undefined}
        onEditInput={editInput}
      />
    ),
    trial: triable.length > 0 && !score.held && (
      <TrialForm
        key={JSON.stringify(trialStart)}
        checks={triable}
        start={trialStart}
        running={attempts.running}
        onRun={run}
      />
    ),
    hints: hints.length > 0 && <Hints hints={hints} scope={scope} />,
    history: (
      <History
        client={client}
        state={state}
        languages={languages}
        code={code}
        onRestore={(restored) => replace(restored, 'restore')}
        onShow={(id) => {
          attempts.show(id)
          open('result')
        }}
      />
    ),
  }

  const task = (
    <div ref={tabs} className="flex min-h-0 flex-1 flex-col">
      <div className="flex items-end justify-between gap-4 px-4 pt-3 sm:px-6">
        {props.header}
        <Standing score={score} attemptLimit={attemptLimit} closed={closed} onOpenAnswer={() => open('answer')} />
      </div>
      <div className="flex flex-col gap-1.5 px-4 pt-2 empty:hidden sm:px-6">{props.news}</div>
      <Tabs
        label={t('tabs.label')}
        tabs={Object.entries(panels).flatMap(([id, content]) =>
          content ? [{ id, label: t(`tabs.${id}`), content }] : [],
        )}
        selected={tab}
        onSelect={setTab}
        className="flex min-h-0 flex-1 flex-col *:first:px-2.5 max-sm:*:first:*:grow max-sm:*:first:*:px-1.5 sm:*:first:px-3"
        panelClassName="min-h-0 flex-1 px-4 py-4 sm:px-6 lg:overflow-y-auto"
      />
    </div>
  )

  const editorPane = (
    <EditorPane
      languages={languages}
      draft={draft}
      current={work.current}
      attempts={attempts}
      refusal={closed ? t('closed') : spent ? t('spent') : undefined}
      tools={
        <FileTools
          exercise={place.exercise}
          languages={languages}
          language={language}
          source={code.source}
          onReplace={replace}
        />
      }
      onLanguage={setLanguage}
      onRun={() => run()}
      onRerun={lastCase && (() => run(lastCase))}
      onSubmit={submit}
    >
      <CodeEditor
        hasTabs={languages.some(({ provided }) => provided)}
        ref={editor}
        language={language}
        draft={draft}
        marks={marks}
        followsReplay={current && tab === 'result'}
      />
    </EditorPane>
  )

  return (
    <LinkedReplays>
      <Panes task={task} code={editorPane} shown={pane} onShow={setPane}>
        <Announcer shown={shown} submissions={submissions} />
        {tracing && <DebuggerDialog {...tracing} onClose={() => setTracing(undefined)} />}
      </Panes>
    </LinkedReplays>
  )
}
