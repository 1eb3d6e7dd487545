// @ts-check
/** The shapes of the API's answers, as far as the console reads them. */

/** @typedef {{ file: string, row: number, col?: number }} Place */
/** @typedef {{ code: string, message: string, location?: Place }} Fault */

/**
 * @typedef {object} Policy
 * @property {string} policy
 * @property {string} source
 * @property {string[]} states
 * @property {string} updatedAt
 * @property {Revision | null} active
 * @property {Revision | null} held
 * @property {Revision | null} rejected
 * @property {string | null} deletedAt
 * @property {string | null} unavailable
 */

/**
 * @typedef {object} Revision
 * @property {string} id
 * @property {"active" | "superseded" | "held" | "rejected"} state
 * @property {string} receivedAt
 * @property {string} source
 * @property {string | null} commit
 * @property {string | null} author
 * @property {string | null} message
 * @property {string[]} files
 * @property {Fault[]} errors
 * @property {string | null} holdReason
 * @property {Report | null} report
 * @property {Comparison | null} shadow
 */

/** @typedef {{ path: string, bytes: number, text: string | null }} PolicyFile */
/** @typedef {{ fromRow: number, toRow: number, lines: string[] }} Hunk */
/** @typedef {{ path: string, change: string, hunks: Hunk[] | null }} FileDiff */

/** @typedef {{ tests?: { passed: number, failed: number, skipped: number }, replay?: Comparison }} Report */

/**
 * @typedef {object} Comparison
 * @property {number} sampled
 * @property {number} changed
 * @property {number} unchanged
 * @property {number} notReplayed
 * @property {Change[]} changes
 * @property {string} [against]
 * @property {Record<string, number>} [notReplayedBecause]
 * @property {boolean} [truncated]
 */

/** @typedef {{ field: string, from: string, to: string, count: number, examples?: Example[] }} Change */
/** @typedef {{ decision: string, withheld?: boolean, input?: unknown, before?: Answer, after?: Answer }} Example */
/** @typedef {{ result?: unknown, error?: Fault }} Answer */

/**
 * @typedef {object} DecisionFields
 * @property {string} id
 * @property {string} time
 * @property {string} door
 * @property {string} policy
 * @property {string} revision
 * @property {string[]} path
 * @property {boolean} strict
 * @property {"defined" | "undefined" | "error"} outcome
 * @property {number} durationNanos
 * @property {string[]} masked
 * @property {string} [caller]
 * @property {string} [evaluationId]
 * @property {string} [traceId]
 * @property {boolean} [withheld]
 * @property {unknown} [input]
 * @property {Fact[]} [facts]
 * @property {Part[]} [parts]
 */

/** @typedef {DecisionFields & Answer} Decision */
/** @typedef {{ name: string, path: string[], outcome: string } & Answer} Part */
/** @typedef {{ function: string, operands: unknown[], result?: unknown, error?: string }} Fact */
/** @typedef {{ name: string, value?: unknown, arguments?: unknown[], definitions: Place[] }} RuleValue */
/** @typedef {{ rules: RuleValue[], truncated: boolean, reproduced?: boolean, sameData?: boolean }} Explanation */

/**
 * @typedef {object} Count
 * @property {string} time
 * @property {number} total
 * @property {number} defined
 * @property {number} undefined
 * @property {number} error
 * @property {number} p50Nanos
 * @property {number} p95Nanos
 * @property {number} p99Nanos
 */

/**
 * @typedef {object} Source
 * @property {string} repository
 * @property {string | null} url
 * @property {string | null} path
 * @property {string} state
 * @property {string | null} commit
 * @property {string | null} lastSuccess
 * @property {(Fault & { policy?: string })[]} errors
 */

/** @typedef {{ name: string, version: string, startedAt: string, seenAt: string, alive: boolean, current: boolean }} Replica */
/** @typedef {{ name: string, policy: string | null, error: string | null }} AgentBundle */

/**
 * @typedef {object} Agent
 * @property {string} id
 * @property {string} address
 * @property {string} version
 * @property {string} seenAt
 * @property {boolean} alive
 * @property {boolean} current
 * @property {AgentBundle[]} bundles
 */

export {};
