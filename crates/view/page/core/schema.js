// The shapes of the server's JSON, as docs/commands.md and docs/view.md give them.

/** @typedef {[number, number]} Point */
/** @typedef {[number, number, number]} Pose */
/** @typedef {[Point, Point]} Edge */
/** @typedef {[Pose, Pose, Pose]} Covariance */
/** @typedef {Record<string, string>} Params */

/** @typedef {{id: string, name: string, origin: "sample" | "named" | "dropped"}} KnownFile */
/** @typedef {{name: string, read: boolean, hidden: boolean, entities: Record<string, number>}} Layer */

/**
 * @typedef {object} LoadedMap
 * @property {string} format
 * @property {number} vertices
 * @property {number} holes
 * @property {number} rooms
 * @property {number} area
 * @property {number} perimeter
 * @property {[Point, Point]} bounds
 * @property {Point[][]} rings
 * @property {string} [tracing]
 * @property {string[]} [warnings]
 * @property {Layer[]} [layers]
 */

/**
 * @typedef {object} Sketch
 * @property {Point} origin
 * @property {number} step
 * @property {number} turn
 * @property {number[]} readings
 * @property {number} [patches]
 * @property {number} [arcs]
 * @property {number} [curves]
 * @property {number[][]} [ribbons] A patch's index, then x, y, x, y and heading for each rung.
 * @property {number[][]} [lines] A curve's index, then x, y and heading for each pose.
 */

/** @typedef {{segments: Edge[], points?: Point[]}} Slice */
/** @typedef {[string, string]} ExactPoint */
/** @typedef {{position: ExactPoint, direction: ExactPoint}} ExactEnd */
/** @typedef {{ahead: ExactPoint[], equation: string | null, ends: ExactEnd[]}} Exact */
/** @typedef {{kind: string, shape: {type: string}, poses: Pose[], exact: Exact}} Traced */
/** @typedef {Traced & {vertex?: Point, edge?: Edge}} Arc */
/** @typedef {{edge: Edge, loops: Arc[][]}} Patch */
/** @typedef {Traced & {ahead: Edge, behind: Edge}} Curve */

/**
 * @typedef {object} Change
 * @property {number} reading
 * @property {string} exact
 * @property {Point} vertex
 * @property {Record<"below" | "at" | "above", Record<string, number>>} counts
 * @property {Edge} [edge] This and the type are for one reading.
 * @property {string | null} [type]
 * @property {Edge} [chord] The rest are for a pair.
 * @property {string} [kind]
 * @property {string} [curve]
 */
/** @typedef {{changes: Change[], part: [number, number]}} Changes */
/** @typedef {{readings: number[], density: number[]}} Profile */

/**
 * @typedef {object} Candidate
 * @property {Pose} pose
 * @property {{x: Point, y: Point}} bounds
 * @property {number} matched
 * @property {number} rms
 * @property {number} weight
 * @property {boolean} confirmed
 */
/** @typedef {{sensor: Point, end: Point, matched: boolean}} Beam */
/** @typedef {{scan: string, ambiguous: boolean | null, advice?: string, candidates: Candidate[]}} Scan */
/** @typedef {{scans: [Scan], beams: [Beam[][]], part: [number, number], warnings?: string[]}} Located */

/** @typedef {{pose: Pose, weight: number, covariance: Covariance}} Hypothesis */
/** @typedef {{drive: string, scan: string, status: string, hypotheses: Hypothesis[]}} Step */

export {};
