// The opening lessons: what is minimised, and what a learner is.
/** @import {Lesson} from "./step.js" */
import { papersField, questionStep } from "./step.js";

const ONE_SENSOR = { problem: "one-sensor", algorithm: "tlbo", seed: 1 };

/** @type {Lesson} */
export const sensors = {
  name: "One sensor",
  steps: [
    {
      id: "field",
      title: "Where should a sensor go?",
      picture: "sensor",
      settings: ONE_SENSOR,
      move: 1,
      offers: [],
      text: [
        "Each round dot is a *sensor*, which covers the disk around it. The positions of all the sensors are a *layout*. For now, only one sensor is free to move.",
        "The bar adds up three costs: [uncovered ground](hole), [movement](sensor) away from the start, and [ground that is covered twice](twice). Their sum is the layout's *fitness*. Lower is better.",
      ],
      try: "Drag the free sensor, and make the bar as short as you can.",
    },
    {
      id: "map",
      title: "A map of every place that it could go",
      picture: "sensorMap",
      settings: ONE_SENSOR,
      move: 1,
      offers: ["weights"],
      text: [
        "Here the free sensor has been tried everywhere, and each place is shaded by the fitness that it gives. [A stronger blue](high) means a worse fitness. Such a map is called a *landscape*, and its best point is the *optimum*.",
        "Each cost has a *weight*, which says how much it matters.",
      ],
      try: "Drag the sensor to a place where the blue fades away. Then slide {Movement} down to 0, and watch the map change.",
    },
    {
      id: "1",
      title: "A class of guesses",
      settings: ONE_SENSOR,
      text: [
        "An optimiser cannot see the map. It can only pick a place and work out the fitness there, which is one *evaluation*.",
        "Each [square](accent) is one guess at where the free sensor should go. A guess is called a *learner*, and all the learners are the *class*. There are ten learners here, but still only one free sensor. The star marks the best guess.",
        "Teaching-Learning-Based Optimization (*TLBO*) improves the class in rounds, called *iterations*.",
      ],
      try: "Press {Play}, and watch the ten guesses come to agree.",
    },
    questionStep(
      { settings: { ...ONE_SENSOR, weights: [0, 1, 0] }, at: 60, choices: { follow: "off" } },
      {
        ask: "We give all the weight to movement, and none to the other two costs. Where will the class put the free sensor after 60 iterations?",
        options: ["On the largest uncovered area", "At the sensor's own start", "In the middle of the field"],
        answer: 1,
        because:
          "Only movement costs anything now, so the best plan is not to move. An optimiser finds what the fitness asks for, which may not be what you wanted.",
        before: { picture: "sensor", at: 0, move: 1 },
      },
    ),
  ],
};

/** @type {Lesson} */
export const forty = {
  name: "Forty sensors",
  steps: [
    {
      id: "fields",
      title: "Look inside a learner",
      picture: "smallFields",
      settings: ONE_SENSOR,
      offers: [],
      text: [
        "Each of the ten squares opens into a small field, and the free sensor stands in a different place in each.",
        "So a learner is not a sensor. *A learner is a whole layout:* one complete answer to the problem.",
      ],
      try: "Press {Squares} and then {Fields}. Compare where a small field lies on the map with where its free sensor stands.",
    },
    {
      id: "numbers",
      title: "Now all forty sensors are free",
      picture: "layout",
      settings: papersField("tlbo"),
      offers: ["seed"],
      text: [
        "This whole field is *one* learner. It must say where each of 40 sensors goes, so it holds 40 values of x and 40 of y. The bars under the field are those 80 numbers.",
        "With 2 numbers, a learner was a point on a map. With 80 it is still a point, but in a space that nobody can draw. So we draw its field.",
      ],
      try: "Press {New seed} to draw new random numbers, and so another learner. Follow sensor 1 and its two dark bars.",
    },
    {
      id: "wall",
      title: "The class is a wall of fields",
      picture: "wall",
      settings: papersField("tlbo"),
      offers: ["seed"],
      text: [
        "Here is a class of 30 learners. Each is its own plan for the same 40 sensors, and only the best plan will be used.",
        "The learner with the lowest fitness has a star. It is called the *teacher*, and the others will learn from it.",
      ],
      try: "Press {New seed} for another random class. Does the teacher leave less ground uncovered than the others?",
    },
    {
      id: "move",
      title: "One move, forty arrows",
      picture: "layout",
      settings: papersField("tlbo"),
      move: 1,
      text: [
        "A learner learns from the teacher by taking one step. That step changes all 80 of its numbers, and each pair of numbers is the position of a sensor. So one step is [40 arrows](term-3).",
        "*That is why 40 sensors move at once.* The next lessons show how a step is chosen. They use a map again, where a step is a single arrow.",
      ],
      try: "Press {Arrows} and then {Move}, and watch the bars change with the sensors. Press {Step} for the next learner.",
    },
    questionStep(
      { picture: "layout", settings: papersField("tlbo"), move: 21 },
      {
        ask: "This learner tries these 40 arrows, and the new layout turns out to have a worse fitness. How many of its sensors stay at their new places?",
        options: ["All 40", "Only those whose arrows helped", "None"],
        answer: 2,
        because:
          "One evaluation gives one number for the whole layout. The optimiser cannot tell which arrows helped, so it keeps all 40 or drops all 40.",
        before: { holdAt: 2 },
      },
    ),
  ],
};
