// Each algorithm as a few lines of plain words. The files in src/optimizer are what they describe.

/** `name` says when a line is highlighted. @typedef {{name: string, depth: number, text: string}} Line */

/** @type {Line[]} */
const TLBO_FAMILY = [
  { name: "start", depth: 0, text: "Evaluate a random class" },
  { name: "repeat", depth: 0, text: "Repeat" },
  { name: "rank", depth: 1, text: "Find the teacher, mean and worst" },
  { name: "each", depth: 1, text: "For each learner" },
  { name: "teacher", depth: 2, text: "Try a step from mean to teacher" },
  { name: "cdg", depth: 3, text: "CDG: add four more arrows" },
  { name: "learner", depth: 2, text: "Try a step to or from a peer" },
  { name: "egci", depth: 3, text: "EGCI: add two more arrows" },
  { name: "qilr", depth: 2, text: "QILR: try the parabolas' vertices" },
  { name: "keep", depth: 2, text: "Keep each try if it is better" },
  { name: "end", depth: 0, text: "Answer with the best learner" },
];

/** What the other algorithms call a member, and what one iteration does. @type {Record<string, {members: string, iteration: string[], start?: string}>} */
const OTHERS = {
  pso: {
    members: "particles",
    iteration: [
      "Each particle keeps most of its velocity",
      "It is pulled toward its own best point, and toward the swarm's",
      "It moves, even if the new point is worse",
    ],
  },
  gwo: {
    members: "wolves",
    iteration: [
      "Three of the best points so far are the leaders",
      "Each wolf picks a random point near each leader",
      "It moves to the mean of the three, even if that is worse",
    ],
  },
  vppso: {
    members: "particles",
    iteration: [
      "Most particles keep their velocity",
      "The others are pulled toward their own best point, and the swarm's",
      "All move, and a second swarm tries points near the best",
    ],
  },
  sboa: {
    members: "birds",
    iteration: [
      "Each bird hunts: by the difference of two birds at first, and near the best point later",
      "Each bird escapes: to near the best point, or toward a random bird",
      "It keeps each try that is not worse",
    ],
  },
  sslo: {
    members: "members",
    iteration: [
      "Each member steps toward a better peer, or away from a worse one",
      "It mixes that point with its own coordinates",
      "It keeps the result if that is not worse",
    ],
  },
  gja: {
    members: "geckos",
    iteration: [
      "Each gecko takes a random step, and is pulled toward a good gecko",
      "If it is far from the best point, some coordinates jump near it",
      "It keeps the result if that is better",
      "Every fifth iteration, remembered points replace the worst geckos",
    ],
  },
  lshade: {
    members: "members",
    iteration: [
      "Each member steps toward one of the best, and by the difference of two others",
      "It mixes that point with its own coordinates, and keeps the result if that is not worse",
      "The worst members leave, so the population shrinks",
    ],
  },
  cmaes: {
    members: "samples",
    start: "Evaluate samples from a round cloud (a normal distribution) about a random point",
    iteration: [
      "Move the cloud's centre to a weighted mean of the better half",
      "Stretch the cloud along the better steps, and narrow it along the worse",
      "Enlarge it if its recent moves agree, and shrink it if they cancel",
      "Draw and evaluate new samples",
      "If it stalls, begin again elsewhere, with twice the samples between updates",
    ],
  },
};

/** Whether an algorithm draws new samples each time, in a number of its own, and has no members that move. @param {string} algorithm */
export const drawsAfresh = (algorithm) => OTHERS[algorithm]?.members === "samples";

const STRATEGIES = ["cdg", "egci", "qilr"];

/** An algorithm that is not described here has no lines. @param {string} algorithm @returns {Line[]} */
export function linesOf(algorithm) {
  if (algorithm === "cstlbo") return TLBO_FAMILY;
  const [family, ...strategies] = algorithm.split("-");
  if (family === "tlbo")
    return TLBO_FAMILY.filter(({ name }) => !STRATEGIES.includes(name) || strategies.includes(name));
  if (!(algorithm in OTHERS)) return [];
  const { members, iteration, start } = OTHERS[algorithm];
  return [
    { name: "start", depth: 0, text: start ?? `Evaluate ${members} at random points` },
    { name: "repeat", depth: 0, text: "Repeat" },
    ...iteration.map((text) => ({ name: "iteration", depth: 1, text })),
    { name: "end", depth: 0, text: "Answer with the best point found" },
  ];
}
