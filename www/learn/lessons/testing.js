// The lessons on comparing algorithms.
/** @import {Lesson} from "./step.js" */
import { questionStep } from "./step.js";

/** @type {Lesson} */
export const fairness = {
  name: "Fair tests",
  steps: [
    {
      id: "1",
      title: "One run is a matter of luck",
      chart: "fairness",
      text: [
        "TLBO with all three strategies is *CSTLBO*. Here it places twelve sensors. So do two algorithms that the paper compares it with: the secretary bird optimisation algorithm (*SBOA*) and the grey wolf optimiser (*GWO*).",
        "Each curve shows the best fitness so far in one run. A run depends on its random numbers, which are fixed by its *seed*.",
      ],
      try: "Press {New seed} a few times, and watch the winner change.",
    },
    {
      id: "evaluations",
      title: "Equal iterations are not equal work",
      chart: "fairness",
      choices: { by: "evaluations" },
      text: [
        "The real cost of a search is its number of evaluations. In one iteration, CSTLBO makes three for each learner, SBOA makes two, and GWO makes one.",
        "So with equal iterations, CSTLBO gets three times as many tries as GWO. Here all three get the same number of evaluations.",
      ],
      try: "Switch between {Iterations} and {Evaluations}, and read how many evaluations each algorithm gets.",
    },
    {
      id: "thirty",
      title: "A fair test has equal evaluations and many runs",
      chart: "fairness",
      choices: { by: "evaluations", runs: "30" },
      text: [
        "Each algorithm now makes thirty runs, and the thick curve is their median. The *rank-sum test* says whether a difference is too large to be luck.",
        "CSTLBO won the single run that this lesson began with. In this fair test it does not win: SBOA does best on this small field. Another problem may give another order.",
        "*The conclusion:* believe that one algorithm is better only after many runs with equal evaluations, and only for the problems that were tested.",
      ],
      try: "Press {New seed}. Thirty runs give a much steadier result than {One} does.",
    },
    questionStep(
      { chart: "fairness", settings: { seed: 3 }, choices: { by: "evaluations", runs: "30" } },
      {
        ask: "With equal evaluations, GWO wins this one run. How many of thirty runs will it win?",
        options: ["Fewer than half", "About two in three", "All or nearly all"],
        answer: 0,
        because:
          "The results of one algorithm change a lot from run to run. So any of the three can win a single run, and one win says very little.",
        before: { choices: { by: "evaluations", runs: "1" } },
      },
    ),
  ],
};

/** @type {Lesson} */
export const origin = {
  name: "The origin",
  steps: [
    {
      id: "1",
      title: "Some algorithms drift toward the origin",
      chart: "origin",
      text: [
        "Each dot is the result of one run. Every algorithm solves a bowl thirty times with the optimum at the origin, and thirty times with the whole problem moved. Nothing else differs, so the two rows of dots should match.",
        "For some they do not, because their steps favour the origin. TLBO does that when it doubles the mean. Many classic test functions have their optimum there, and make such algorithms look better than they are. That is why modern test functions are moved.",
      ],
      try: "Move the bowl by {1,000}. For which algorithms do the two rows of dots stay together?",
    },
    questionStep(
      { chart: "origin", settings: { seed: 1 }, choices: { shift: "1" } },
      {
        ask: "Here the bowl is moved by 50, in a search space that is 200 wide. We now move it by only 1. How will TLBO's results compare with those at the origin?",
        options: ["About the same", "About twice as large", "More than a hundred times as large"],
        answer: 2,
        because:
          "A step toward the origin helps only while the class is much farther from the optimum than the origin is. After that it is wasted, so even a small move takes away much of the advantage.",
        before: { choices: { shift: "50" } },
      },
    ),
  ],
};
