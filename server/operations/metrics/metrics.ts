import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client'
import type { Grader } from '../../../grader'
import type { Context } from '../../base/context'
import { loadQueueState } from '../worker/queue-state'

const buckets = [0.01, 0.025, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30]

/** No label holds a user, a course or a URL. */
export class Metrics {
  private readonly own = new Registry()
  private readonly requests = this.histogram('request_seconds', 'Time to answer a request', ['route', 'status'])
  private readonly gradings = this.histogram('grading_seconds', 'Time to grade a submission', ['language', 'verdict'])

  constructor(private readonly ctx: Context) {
    collectDefaultMetrics({ register: this.own, eventLoopMonitoringPrecision: 100 })
  }

  private histogram(name: string, help: string, labelNames: string[]): Histogram {
    return new Histogram({ name: `pigeonhole_${name}`, help, labelNames, buckets, registers: [this.own] })
  }

  countRequest(route: string, status: number, seconds: number): void {
    this.requests.observe({ route, status }, seconds)
  }

  timed(grader: Grader): Grader {
    return {
      ...grader,
      grade: async (request) => {
        const stop = this.gradings.startTimer()
        const report = await grader.grade(request)
        stop({ language: request.language, verdict: report.verdict })
        return report
      },
    }
  }

  /** In Prometheus's text format. With the database away, the queue's figures are left out rather than repeated. */
  async text(): Promise<string> {
    const shared = new Registry()
    const gauge = (name: string, help: string, labelNames: string[] = []): Gauge =>
      new Gauge({ name: `pigeonhole_${name}`, help, labelNames, registers: [shared] })
    const state = await loadQueueState(this.ctx).catch((err) => this.ctx.log.warn({ err }, 'no figures of the queue'))
    gauge('database_up', 'Whether the database answers').set(state ? 1 : 0)
    if (state) {
      const jobs = gauge('jobs', 'Jobs in the queue', ['task', 'state'])
      for (const row of state.jobs) {
        for (const name of ['waiting', 'running', 'failed'] as const)
          jobs.inc({ task: row.task, state: name }, row[name])
      }
      const waits = state.jobs.filter(({ background }) => !background).map((row) => row.longestWaitSeconds)
      gauge('longest_wait_seconds', 'Age of the oldest waiting job, background work aside').set(Math.max(0, ...waits))
      const slots = gauge('worker_slots', 'Gradings that the living workers can do at once')
      for (const { alive, concurrency } of state.workers) slots.inc(alive ? concurrency : 0)
      const errors = gauge('platform_errors', 'Submissions that were given up, and wait for staff')
      for (const { count } of state.platformErrors) errors.inc(count)
    }
    return Registry.merge([this.own, shared]).metrics()
  }
}
