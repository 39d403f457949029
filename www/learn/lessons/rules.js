// The last lesson, in which the student changes CSTLBO, writes a rule, and tries to beat the paper.
/** @import {Lesson, View} from "./step.js" */
import { bowl, questionStep } from "./step.js";

/** @type {View} */
const OWN_RULE = {
  settings: { ...bowl("rule", 115), rule: "try x + r*(best - x)" },
  move: 1,
  draft: "own",
  offers: ["playback", "editor"],
};

/** @type {Lesson} */
export const rule = {
  name: "Your rule",
  steps: [
    {
      id: "delete",
      title: "Delete one term of CSTLBO",
      settings: bowl("rule", 1415),
      example: "cstlbo",
      move: 2,
      draft: "changed",
      offers: ["playback", "editor"],
      text: [
        "The box below holds all of CSTLBO, written as a *rule*: what one learner does on its turn. The learner is at `x`. A line that begins with `try` names a point, and the learner goes there if that is better. Each term of the sum is one arrow.",
      ],
      try: "In the highlighted line, delete [the last term](rule3), `+ 0.5*(C - worst)`, and watch its arrow go. Did it matter? Press {Test here} to find out.",
    },
    {
      id: "write",
      title: "Write a rule of your own",
      ...OWN_RULE,
      text: [
        "One line is enough for an optimiser. With `try x + r*(best - x)`, each learner steps a random part of the way to the best point. But no step leads outward, so the class shrinks and usually stops short of the optimum.",
      ],
      try: "Add the term `+ 0.5*(A - B)`, which is half the arrow between two classmates. Press {Test here} before and after. Then invent a term.",
    },
    {
      id: "challenge",
      title: "Can you beat the paper?",
      ...OWN_RULE,
      text: [
        "Your rule works unchanged on the 80 numbers of the paper's 40 sensors. Can it place them better than CSTLBO, with the same 90,030 evaluations? One of the examples can. What wins on this bowl may lose there.",
        "The page's address holds your rule. To hand it in, copy the link under *Share*.",
      ],
      try: "Press {Test on the sensors}, change your rule, and test it again. When it wins, check it on new seeds.",
    },
    questionStep(
      { chart: "duel", settings: { algorithm: "de", seed: 1 }, choices: { show: "sensors" }, evaluations: 30_000 },
      {
        ask: "Differential evolution (DE) is a rule of one line. With the paper's 90,030 evaluations it beats CSTLBO on the sensor field. How will DE do if both get only 30,000?",
        options: ["Still better than CSTLBO", "About the same", "Worse than CSTLBO"],
        answer: 2,
        because:
          "CSTLBO improves quickly and then stalls. DE starts slowly, and most of its runs have not yet caught up. A claim that one method is better must name the problem and the budget.",
        before: { evaluations: undefined },
      },
    ),
  ],
};
