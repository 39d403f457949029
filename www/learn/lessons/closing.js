// The lessons that return to the sensors, and the sandbox.
/** @import {Lesson} from "./step.js" */
import { bowl, papersField, questionStep } from "./step.js";

/** @type {Lesson} */
export const whole = {
  name: "All of it",
  steps: [
    {
      id: "1",
      title: "The whole of CSTLBO",
      settings: bowl("cstlbo", 1),
      offers: ["playback", "program"],
      text: [
        "CDG gives each learner its own direction. EGCI uses the best and the worst of the class. QILR estimates where the bottom is. The rest is TLBO.",
      ],
      try: "Follow the highlighted line for a few moves. Then choose {by iteration} to see where the moves lead.",
    },
    {
      id: "sensors",
      title: "The same moves place forty sensors",
      picture: "wall",
      settings: papersField("cstlbo"),
      stride: 10,
      text: [
        "Nothing in CSTLBO depends on how many numbers a learner has. Here the same code improves 30 learners with 80 numbers each.",
        "On the map, you saw the squares gather at one point. Here, gathering means that the 30 fields become alike.",
      ],
      try: "Press {Play}. Watch the uncovered ground shrink, and the star pass from one learner to another.",
    },
    questionStep(
      { picture: "layout", settings: papersField("cstlbo"), at: 104, move: 2 },
      {
        ask: "It is iteration 105, and this learner already has many sensors in good places. It now makes one move. Which of its sensors will it try to move?",
        options: ["All 40", "Only those beside uncovered ground", "Only the worst one"],
        answer: 0,
        because:
          "CSTLBO does not know which sensors are well placed. A move changes the whole list of 80 numbers, and its arrows are short only where the learners already agree.",
        before: { holdAt: 1 },
      },
    ),
  ],
};

/** @type {Lesson} */
export const better = {
  name: "Better layouts",
  steps: [
    {
      id: "parts",
      title: "CSTLBO's sensors travel too far",
      chart: "savings",
      layouts: ["cstlbo"],
      text: [
        "This is CSTLBO's best layout after a full run. Little ground is uncovered. But look at the lines from each start to its sensor: they cross the whole field.",
        "The class began with random layouts, which sent each sensor to a random place. So [movement](sensor) is the largest part of the fitness.",
      ],
      try: "Press {New seed} for other starts and another run. Is movement still the largest part?",
    },
    {
      id: "rematch",
      title: "Re-matching saves movement",
      chart: "savings",
      layouts: ["cstlbo", "rematched"],
      text: [
        "The sensors are all alike, so it does not matter which one goes to which place. *Re-matching* keeps the 40 places, and shares them out so that the total distance is as short as possible.",
        "No disk moves, so the other two costs stay the same. But in a typical run about 70 % of the [movement](sensor) is saved, which takes about 40 % off the fitness. Re-matching is our addition, and is not in the paper.",
      ],
      try: "Compare the uncovered ground in the two fields, and then their lines. Press {New seed} to check another run.",
    },
    {
      id: "anneal",
      title: "Annealing also saves ground",
      chart: "savings",
      layouts: ["cstlbo", "rematched", "anneal"],
      text: [
        "*Annealing* improves a single layout, and moves one sensor at a time. So each evaluation tells it whether that one sensor's move helped. Early on it also keeps some moves that are a little worse, so that it does not get stuck.",
        "With the same number of evaluations, it leaves much less ground [uncovered](hole) or [covered twice](twice). It saves little more movement than re-matching does. Annealing is also our addition, and is not in the paper.",
        "CSTLBO moves 40 sensors at once because it sees only a list of 80 numbers. That lets it work on any problem. A method that knows what the numbers mean can do better.",
      ],
      try: "Press {New seed}, and check which parts of the bar annealing shortens.",
    },
    questionStep(
      { chart: "savings", settings: { seed: 2 }, layouts: ["cstlbo", "rematched", "anneal", "annealRematched"] },
      {
        ask: "Here re-matching nearly halves CSTLBO's fitness. How much of the fitness will it save on the layout that annealing found?",
        options: ["Nearly half again", "About a quarter", "Nothing, or almost nothing"],
        answer: 2,
        because:
          "Annealing begins with every sensor at its own start, and it re-matches as it goes. Its lines are already short, so there is no wasted movement left to save.",
        before: { layouts: ["cstlbo", "rematched", "anneal"] },
      },
    ),
  ],
};

/** @type {Lesson} */
export const sandbox = {
  name: "Sandbox",
  steps: [
    {
      id: "1",
      title: "Your own experiment",
      settings: { problem: "ripples", algorithm: "cstlbo", seed: 1 },
      choices: { unit: "iteration" },
      offers: ["sandbox", "playback", "seed", "program", "editor"],
      text: ["Choose any landscape and any algorithm, or type a formula or a rule of your own."],
    },
  ],
};
