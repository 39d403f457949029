// The lessons: a figure's settings, a few sentences, and something to try.
// What they say holds for any seed; tests/browser/learn.test.js checks the claims that are about data.
/** @import {Given} from "../shared/types.js" */

/** @typedef {{name: string, title: string, settings: Given, move: number, text: string[], try: string}} Lesson */

/** `move` is how many moves in the figure opens: at one whose arrows are all long enough to see. @type {Record<string, Lesson>} */
export const LESSONS = {
  sensors: {
    name: "The problem",
    title: "Where should a sensor go?",
    settings: { problem: "one-sensor", algorithm: "tlbo" },
    move: 0,
    text: [
      "A layout has a fitness, and lower is better. It adds three costs, each with a weight: ground left uncovered, distance travelled, and ground covered twice.",
      "Forty sensors make eighty coordinates, which nobody can draw. So here one sensor is free and the rest stay put. The map shows the fitness wherever the free one might go, and each dot is one guess, called a learner.",
    ],
    try: "Drag the movement weight up to 1: the lowest ground moves to the sensor's start. Drag it to 0, and only the gaps between the disks matter. Press Play to watch the class find the low ground.",
  },
  teacher: {
    name: "Teacher phase",
    title: "The best learner teaches",
    settings: { problem: "bowl", algorithm: "tlbo", seed: 233 },
    move: 1,
    text: [
      "Each iteration, the best learner is the teacher. Every learner in turn tries a step along the gap between the teacher and the class mean, with each coordinate scaled by a random number r.",
      "The teaching factor TF is 1 or 2, by a coin toss. With 2 the mean counts double, so the step also depends on where the origin is. A try is kept only if it is better.",
    ],
    try: "Press Next a few times; every second move is a teacher's. Then step by iteration, and watch the class gather at the optimum.",
  },
  learner: {
    name: "Learner phase",
    title: "Learners learn from each other",
    settings: { problem: "valley", algorithm: "tlbo" },
    move: 8,
    text: [
      "Next, the same learner picks a classmate at random. It steps toward a better classmate, and away from a worse one. Again, the try is kept only if it is better.",
      "The step is a share of the gap between the two, so steps shrink by themselves as the class gathers. These two phases are the whole of TLBO.",
    ],
    try: "Step by learner until you have seen one step toward a peer and one away. Then play on, and compare the arrow's numbers ten iterations later.",
  },
  guidance: {
    name: "CDG and EGCI",
    title: "Two strategies add more arrows",
    settings: { problem: "ripples", algorithm: "tlbo-cdg-egci", seed: 528 },
    move: 5,
    text: [
      "Collaborative Differential Guidance (CDG) adds four gaps to the teacher's step. Longer gaps get larger shares LF, and a poorer learner gets a larger factor SF.",
      "Elite-Guided Cooperative Interaction (EGCI) adds two to the learner's step: from one random classmate to the teacher, and from the worst learner to another.",
    ],
    try: "Press Next to go from CDG's move to EGCI's. Go on to a few more of CDG's: the higher a learner's fitness, the nearer its SF is to 1. Then choose plain TLBO, and the extra arrows go.",
  },
  qilr: {
    name: "QILR",
    title: "The third strategy fits a parabola",
    settings: { problem: "bowl", algorithm: "cstlbo" },
    move: 9,
    text: [
      "Quadratic Interpolation Local Refinement (QILR) is a third try. In each coordinate it puts a parabola through the learner and two classmates, p and q, and jumps to its vertex.",
      "As printed, the paper pairs the learner's position with the teacher's fitness (the solid point), not with its own (the hollow one). We do the same.",
    ],
    try: "Step by learner. Find a parabola that opens downward: its vertex is a maximum, and QILR goes there all the same.",
  },
  fairness: {
    name: "Fair tests",
    title: "Count evaluations, and repeat runs",
    settings: { problem: "bowl" },
    move: 0,
    text: [
      "Here three algorithms place twelve sensors. The real cost of a search is how often it scores a layout. In one iteration CSTLBO does that three times for each member, SBOA twice and GWO once, so equal iterations are not equal work.",
      "Every run is also a roll of the dice. One run can put the algorithms in one order and the next in another.",
    ],
    try: "Press New seed a few times and watch the winner change. Then show thirty runs, and give each algorithm the same evaluations.",
  },
};
