// The lessons on the three strategies that the paper adds to TLBO.
/** @import {Lesson, Step} from "./step.js" */
import { bowl, questionStep } from "./step.js";

/** @param {string} id @param {string} name @param {string} purpose @returns {Step} */
const trial = (id, name, purpose) => ({
  id,
  title: `Does ${name} help?`,
  chart: "trial",
  text: [
    `One move proves nothing. Your browser now makes thirty runs with ${name} and thirty without it, on each of four problems. Both get the same number of evaluations.`,
    purpose,
  ],
  try: `Switch from {Add to TLBO} to {Take out of CSTLBO}, which is TLBO with all three strategies. Press {New seed} to see which results stay the same.`,
});

/** The move that CDG's arrows are added to, one at a time. */
const GUIDED_MOVE = { settings: bowl("tlbo-cdg", 140), move: 11 };

/** @type {Lesson} */
export const cdg = {
  name: "CDG",
  steps: [
    {
      id: "1",
      title: "A weakness: everyone is sent the same way",
      settings: bowl("tlbo", 1245),
      fan: "gaps",
      text: [
        "The paper that this site follows finds three weaknesses in TLBO, and adds a strategy for each. Here is the first. In the teacher phase, every learner with the same TF gets the same arrow, wherever it stands.",
        "That suits the learners on one side of the optimum. It leads those on the other side away from it.",
      ],
      try: "Find the arrows that point uphill. Then press {Step}. The arrows change, but there are never more than two kinds.",
    },
    {
      id: "to-teacher",
      title: "CDG's first arrow leads to the teacher",
      ...GUIDED_MOVE,
      upTo: "cdg1",
      text: [
        "Collaborative Differential Guidance (*CDG*) keeps [the usual step](teacher), and adds four more arrows to its tip.",
        "The first is [the arrow from the learner to the teacher](cdg1). It depends on where the learner stands, so each learner gets its own.",
      ],
      try: "Drag the learner around the teacher. The new arrow turns with it, and the usual step changes much less.",
    },
    {
      id: "from-worst",
      title: "The second leads from bad to good",
      ...GUIDED_MOVE,
      upTo: "cdg2",
      text: [
        "[The arrow from the worst learner to the second best](cdg2) crosses the class from a bad place to a good one. It is a second opinion on which way is downhill.",
      ],
      try: "Press {Arrow}, {Scale} and {Slide} to see it join the others. Then drag the worst learner.",
    },
    {
      id: "to-mean",
      title: "The third leads to the mean",
      ...GUIDED_MOVE,
      upTo: "cdg3",
      text: [
        "The learner picks a random classmate, *A*, and adds [the arrow from A to the mean](cdg3). This arrow may point any way, so it adds variety.",
      ],
      try: "Drag A close to the mean, and the arrow almost disappears.",
    },
    {
      id: "to-classmate",
      title: "The fourth leads to a classmate",
      ...GUIDED_MOVE,
      upTo: "cdg4",
      text: [
        "The learner picks another random classmate, *B*, and adds [the arrow from itself to B](cdg4). It does so whether B is better or worse.",
      ],
      try: "Drag B, and watch the last arrow follow. Press {Step} to see other learners pick other classmates.",
    },
    {
      id: "2",
      title: "Together they make one step",
      ...GUIDED_MOVE,
      text: [
        "The learner tries the point where all five arrows end: [the usual step](teacher), [learner to teacher](cdg1), [worst to second best](cdg2), [A to the mean](cdg3), and [learner to B](cdg4).",
        "Two factors scale the four new arrows. *LF* is larger for a longer arrow. *SF* is larger for a worse learner, so a worse learner is corrected more.",
      ],
      try: "Point at or tap each coloured phrase. Then drag the learner next to the optimum. Its SF falls, and the four new arrows shrink.",
    },
    trial(
      "3",
      "CDG",
      "CDG is meant to add variety, so that learners in different places search in different directions.",
    ),
    questionStep(
      { settings: bowl("tlbo-cdg", 113), move: 3 },
      {
        ask: "It is the teacher's own turn in the teacher phase. One of CDG's four arrows will have no length at all. Which one?",
        options: ["Learner to teacher", "Worst to second best", "A to the mean", "Learner to B"],
        answer: 0,
        because:
          "The learner is the teacher, so that arrow starts and ends at the same point. The other three are scaled down a lot, because the best learner has the smallest SF.",
        before: { holdAt: 0 },
      },
    ),
  ],
};

/** @type {Lesson} */
export const egci = {
  name: "EGCI",
  steps: [
    {
      id: "1",
      title: "A weakness: a learner asks only one classmate",
      settings: bowl("tlbo", 938),
      move: 6,
      text: [
        "In the learner phase, the step comes from [one arrow between the learner and a random peer](step). It does not use what the rest of the class has found.",
        "This peer is worse, so the learner steps away from it. That is also away from the optimum, so the try is wasted.",
      ],
      try: "Drag the peer around the learner. The step follows the peer, wherever the optimum is.",
    },
    {
      id: "2",
      title: "EGCI also uses the best and the worst",
      settings: bowl("tlbo-egci", 2568),
      move: 2,
      text: [
        "Elite-Guided Cooperative Interaction (*EGCI*) keeps [the peer's arrow](step), and adds two more. One leads [from a random classmate A to the teacher](egci1). The other leads [from the worst learner to a random classmate B](egci2). Both usually lead from a worse place to a better one.",
        "Each is halved, and multiplied by a weight *λ* (lambda), which is 1 here. The random r does not shorten them.",
      ],
      try: "Drag the peer. Only one of the three arrows follows it. Then drag the teacher, and the worst learner.",
    },
    trial(
      "3",
      "EGCI",
      "EGCI is meant to share what the whole class knows. But its arrows do not depend on where the learner stands, so they can lead too far. A strategy may do harm alone, and still help together with others.",
    ),
    questionStep(
      { settings: bowl("tlbo-egci", 220), move: 6 },
      {
        ask: "This learner's peer stands very close to it. With EGCI, how long will the learner's step be?",
        options: ["Shorter than the distance to the peer", "About that distance", "Several times that distance"],
        answer: 2,
        because:
          "Only the first arrow comes from the peer. EGCI's two arrows come from other classmates, so they stay long for as long as the class is spread out.",
        before: { holdAt: 0 },
      },
    ),
  ],
};

/** @type {Lesson} */
export const qilr = {
  name: "QILR",
  steps: [
    {
      id: "1",
      title: "A weakness: many tries near the optimum miss",
      settings: bowl("tlbo", 2),
      at: 6,
      fan: "tries",
      text: [
        "The class is now close to the optimum, but its steps are still random. Many go too far, or go the wrong way.",
        "TLBO only asks which of two points is better. It never uses how much better, although that could tell it where the bottom is.",
      ],
      try: "Press {Step} a few times. The class gets closer, but many of its tries are still dropped.",
    },
    {
      id: "2",
      title: "QILR jumps to the bottom of a parabola",
      settings: bowl("tlbo-qilr", 2104),
      move: 3,
      text: [
        "Quadratic Interpolation Local Refinement (*QILR*) gives each learner a third try. Here the learner is the teacher itself. It picks two random classmates, *p* and *q*. Under the map, their three fitnesses are plotted against x, with a parabola through them. Beside the map, the same is done for y.",
        "The point where a parabola turns is its *vertex*. The learner [jumps](qilr) to the x of one vertex and the y of the other.",
      ],
      try: "Drag p and q. The parabolas bend, and the try moves with their vertices.",
    },
    {
      id: "3",
      title: "The parabola can mislead",
      settings: bowl("tlbo-qilr", 242),
      move: 3,
      text: [
        "This learner is not the teacher. The paper's formula still plots it at the teacher's fitness (the solid square), and not at its own (the hollow square). We follow the paper.",
        "A parabola can also open downward, as the one for x does here. Its vertex is then its highest point, but QILR still [jumps there](qilr).",
      ],
      try: "Drag the teacher, and watch the solid square move. Then drag p until the parabola for x opens upward.",
    },
    trial(
      "4",
      "QILR",
      "QILR is meant to add precision. Where the landscape is shaped like a bowl, one jump can land near the bottom. The third try costs an evaluation, so runs with QILR get fewer iterations.",
    ),
    questionStep(
      { settings: bowl("tlbo-qilr", 77), move: 3 },
      {
        ask: "The landscape is a perfect bowl, and the learner is the teacher, so all three fitnesses are true. Will QILR land exactly on the optimum?",
        options: ["Yes, because three points fix a parabola", "No, it will miss"],
        answer: 1,
        because:
          "The parabola for x treats each fitness as if it came from x alone. But the three learners also differ in y, so the vertex is only an estimate. The same is true of the parabola for y.",
        before: { holdAt: 1 },
      },
    ),
  ],
};
