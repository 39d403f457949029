// The lessons on the two phases of TLBO.
/** @import {Lesson} from "./step.js" */
import { bowl, questionStep } from "./step.js";

/** @type {Lesson} */
export const teacher = {
  name: "Teacher phase",
  steps: [
    {
      id: "1",
      title: "The best learner teaches",
      settings: bowl("tlbo", 16),
      move: 1,
      text: [
        "This landscape is a simple bowl, and each square is a learner. When an iteration begins, the best learner becomes the *teacher*. The average position of the class is the *mean*. [The arrow from the mean to the teacher](teacher) shows which way the class should go.",
        "A learner shortens that arrow by *r*, a random number from 0 to 1 for each coordinate. It then *tries* that step from where it stands, and keeps the new place only if the fitness is better.",
      ],
      try: "Press {Arrow}, {Scale}, {Slide} and {Try} in turn. The step can end anywhere in the shaded box. Then drag the teacher, and drag the learner. Which one turns the arrow more?",
    },
    {
      id: "2",
      title: "Half the time, the mean counts double",
      settings: bowl("tlbo", 554),
      move: 1,
      text: [
        "Here [the arrow](teacher) does not start at the mean. It starts twice as far from the *origin*, which is the point (0, 0).",
        "Before each try, a coin toss decides whether the mean is multiplied by 1 or by 2. That number is the *teaching factor, TF*.",
      ],
      try: "Drag the learner. The mean follows it a little, and the point “2 × mean” follows twice as far.",
    },
    questionStep(
      { settings: bowl("tlbo", 32), at: 5, move: 1 },
      {
        ask: "The class has gathered near the optimum, and this learner has tossed TF = 2. What step will it try?",
        options: [
          "A short step toward the optimum",
          "A long step toward the origin",
          "A long step away from the origin",
        ],
        answer: 1,
        because:
          "The teacher is now close to the mean, so the arrow from twice the mean to the teacher is much like the arrow from the class to the origin. That helps only if the optimum happens to be at the origin.",
        before: { holdAt: 0 },
      },
    ),
  ],
};

/** @type {Lesson} */
export const learner = {
  name: "Learner phase",
  steps: [
    {
      id: "1",
      title: "Learners learn from each other",
      settings: { problem: "valley", algorithm: "tlbo", seed: 1 },
      move: 8,
      text: [
        "After its try in the teacher phase, a learner gets a second try. It picks a random classmate, called its *peer*.",
        "If the peer is better, the learner follows [the arrow toward the peer](step), shortened by a new random r. Again, it keeps the new place only if the fitness is better.",
      ],
      try: "Drag the peer to a place that is worse than the learner's, and watch the arrow turn round.",
    },
    {
      id: "2",
      title: "A worse peer shows where not to go",
      settings: bowl("tlbo", 786),
      move: 6,
      text: [
        "If the peer is not better, [the arrow](step) runs from the peer to the learner. So the learner steps away.",
      ],
      try: "Press {Step} to see other learners take their turns. Some step toward their peer, and some step away.",
    },
    {
      id: "3",
      title: "The class gathers",
      settings: bowl("tlbo", 1),
      text: [
        "These two phases are the whole of TLBO. A step is a part of the distance between two learners, so the steps become shorter as the class gathers. Nobody has to choose a step size.",
      ],
      try: "Press {Play}. The map zooms in on the class, and a small map shows where the class began.",
    },
    questionStep(
      { settings: bowl("tlbo", 47), move: 8 },
      {
        ask: "Find the learner and its peer on the map, and compare their places. What will happen?",
        options: [
          "The learner steps toward the peer",
          "It steps away from the peer, and keeps the new place",
          "It steps away from the peer, and drops the try",
        ],
        answer: 1,
        because:
          "The peer is farther from the optimum, so it is worse, and the learner steps away. Here that leads downhill. Even a poor classmate can teach something.",
        before: { holdAt: 0 },
      },
    ),
  ],
};
