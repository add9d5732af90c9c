import type { ReactNode } from 'react'
import type { OtherReport } from '@/server/grades/regrade/list-reports'
import { Badge } from '@/ui/components/badge'
import { Card } from '@/ui/components/card'
import { Points } from '@/ui/components/score'
import { Time } from '@/ui/components/time'
import { ReportWords } from '@/ui/i18n/report-words'
import { getTranslations, reportCatalogue } from '@/ui/i18n/translate'
import { ReportView } from '@/ui/report/report-view'
import { VerdictBadge } from '@/ui/report/verdict-badge'

/** For staff: the reports that a regrade has replaced, or would bring. */
export async function OtherReports({ reports }: { reports: OtherReport[] }): Promise<ReactNode> {
  const t = await getTranslations('submission.others')
  if (reports.length === 0) return null
  const catalogues = await Promise.all(reports.map(reportCatalogue))
  return (
    <Card flush title={t('title')} description={t('text')}>
      <div className="divide-y">
        {reports.map(({ id, proposed, version, createdAt, report }, index) => (
          <details key={id} open={proposed} className="px-4 py-3">
            <summary className="text-sm leading-7 *:mr-2">
              <VerdictBadge verdict={report.verdict} />
              <Points score={report} />
              <span className="text-muted">
                <Time value={createdAt} /> · {t('version', { version: version.slice(0, 8) })}
              </span>
              {proposed && <Badge tone="accent">{t('proposed')}</Badge>}
            </summary>
            <div className="mt-3">
              <ReportWords catalogue={catalogues[index]}>
                <ReportView report={report} />
              </ReportWords>
            </div>
          </details>
        ))}
      </div>
    </Card>
  )
}
