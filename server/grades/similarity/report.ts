/** Two programs that have much in common. `percent` is how much of the shorter one is also in the other. */
export interface Lead {
  percent: number
  /** How many fingerprints they share: of two leads with one percentage, the longer is the stronger. */
  shared: number
  left: Author
  right: Author | { solution: string }
}

export interface Author {
  userId: string
  submissionId: string
}

export interface SimilarityReport {
  /** The strongest first. */
  leads: Lead[]
  /** By language, the fingerprints that most of the class has. */
  common: Map<string, Set<number>>
  compared: number
  startedAt: Date
  finishedAt: Date
}

/** One comparison of a class, running or finished. It holds ids, and neither names nor code. */
export interface Comparison {
  /** Tells whether the same submissions would be compared today. */
  stamp: string
  /** Never rejects. */
  done: Promise<void>
  /** From 0 to 1. */
  progress: number
  outcome?: SimilarityReport | Error
  /** Whether a request has been given the outcome. */
  seen?: boolean
}
