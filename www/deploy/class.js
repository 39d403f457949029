// Shows the whole class as small fields, says how alike they are, and lets the user pick one to see large.
/** @import {Lane, Player} from "./player.js" */
import { algorithms, labelOf } from "../shared/catalogue.js";
import { ClassWall } from "../shared/class-wall.js";
import { one, write } from "../shared/dom.js";
import { count, counted } from "../shared/format.js";
import { Surface } from "../shared/surface.js";
import { classOf } from "./player.js";

/** Random layouts have a diversity of about 0.29. Below these values, a class looks partly alike and wholly alike. */
const DIFFERENT = 0.12;
const ALIKE = 0.02;
/** The teacher and the likeness can change at every iteration. While the run plays, they rest this long, so as not to flicker. */
const REST_MS = 400;
/** While the run plays, the wall waits one frame between pictures for every so many circles on it. */
const CIRCLES_PER_FRAME = 1000;

/** @param {Lane} lane */
const groupOf = ({ setup }) => algorithms.find(({ name }) => name === setup.settings.algorithm)?.group;

/** @param {Lane} lane */
const hasTeacher = (lane) => groupOf(lane) === "family";

/** A rule is written in terms of learners, though it need not have a teacher. @param {Lane} lane */
const hasLearners = (lane) => hasTeacher(lane) || groupOf(lane) === "own";

/** What one of the population is called. @param {Lane} lane */
const memberNoun = (lane) => (hasLearners(lane) ? "learner" : "member");

/** The name of the watched member, such as "Learner 7", if there is one. @param {Lane} lane */
export function watchedName(lane) {
  const { member } = lane.frame;
  return member ? `${hasLearners(lane) ? "Learner" : "Member"} ${member.index + 1}` : undefined;
}

/** @param {number} diversity */
function likeness(diversity) {
  if (diversity > DIFFERENT) return "They are all different.";
  return diversity > ALIKE ? "They are partly alike." : "They are almost the same.";
}

export class ClassPanel {
  #element = one("#class");
  #surface = new Surface(one("#wall", HTMLCanvasElement));
  #wall = new ClassWall();
  #resting = { best: 0, diversity: 0, since: -Infinity };
  #framesToWait = 0;
  /** What the last picture was drawn from. @type {{lane?: Lane, resting?: object}} */
  #drawn = {};

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    const { canvas } = this.#surface;
    canvas.addEventListener("click", (event) => {
      const place = this.#wall.at(this.#surface.locate(event));
      if (place === undefined) return;
      const member = this.#members[place];
      player.watch(member === player.watched ? undefined : member);
    });
    canvas.addEventListener("keydown", (event) => {
      const place = this.#placeAfter(event.key);
      if (place === undefined || event.altKey) return;
      event.preventDefault();
      player.watch(this.#members[place]);
    });
  }

  get #members() {
    return classOf(this.player.lanes)?.members ?? [];
  }

  /** The place on the wall that a key leads to. Before the first place, at −1, comes the best layout. @param {string} key */
  #placeAfter(key) {
    const { tiles } = this.#wall;
    const columns = tiles.filter(({ y }) => y === tiles[0].y).length;
    const last = this.#members.length - 1;
    const now = this.#members.indexOf(this.player.watched ?? -1);
    /** @type {Record<string, number | undefined>} */
    const places = {
      ArrowRight: Math.min(last, now + 1),
      ArrowLeft: now - 1,
      ArrowDown: now < 0 ? 0 : Math.min(last, now + columns),
      ArrowUp: now - columns,
      End: last,
      Home: -1,
      Escape: -1,
    };
    return places[key];
  }

  /** @param {number} now */
  draw(now) {
    const { lanes, playing, done } = this.player;
    const [lane] = lanes;
    const population = classOf(lanes);
    this.#element.hidden = lanes.length > 1 || !lane.frame.population;
    this.#element.classList.toggle("alone", !population);
    if (!population) {
      const name = labelOf(lane.setup.settings.algorithm);
      write(one("#class-name"), `${name} has no class.`);
      write(one("#class-meaning"), "It keeps one layout, and improves it by small changes.");
      return;
    }

    const { members, layouts, best, diversity } = population;
    const isMoving = playing && !done && lane.frame.iteration > 0;
    if (isMoving && this.#framesToWait-- > 0) return;
    const mayRest = isMoving && members.includes(this.#resting.best) && now - this.#resting.since < REST_MS;
    const hasChanged = best !== this.#resting.best || diversity !== this.#resting.diversity;
    if (hasChanged && !mayRest) this.#resting = { best, diversity, since: now };
    const resting = this.#resting;
    if (lane === this.#drawn.lane && resting === this.#drawn.resting) return;
    this.#drawn = { lane, resting };
    this.#framesToWait = Math.floor((layouts.length * lane.setup.settings.sensors) / CIRCLES_PER_FRAME);
    const wall = {
      layouts,
      field: lane.setup.settings,
      teacher: members.indexOf(resting.best),
      picked: members.indexOf(lane.frame.member?.index ?? -1),
    };
    const description = this.#describe(lane, { ...population, ...resting });
    this.#surface.draw((sheet) => this.#wall.scene(sheet, wall), description);
  }

  /**
   * Writes the words around the wall, and returns those for a screen reader.
   * @param {Lane} lane @param {NonNullable<Lane["frame"]["population"]>} population
   */
  #describe(lane, { size, members, best, diversity }) {
    const noun = memberNoun(lane);
    const group = hasLearners(lane) ? "class" : "population";
    const role = hasTeacher(lane) ? "teacher" : "best";
    const sensors = counted(lane.setup.settings.sensors, "sensor");
    const isCut = members.length < size;
    write(one("#class-name"), isCut ? `${members.length} of the ${count(size)} ${noun}s.` : `The ${group}.`);
    write(one("#class-meaning"), `Each small field is one ${noun}: a whole layout of ${sensors}.`);
    write(one("#class-star"), hasTeacher(lane) ? "The best learner is the teacher." : `This ${noun} is the best now.`);
    write(one("#class-likeness"), likeness(diversity));

    const { canvas } = this.#surface;
    const index = lane.frame.member?.index;
    canvas.setAttribute("aria-valuemax", String(size));
    canvas.setAttribute("aria-valuenow", String((index ?? -1) + 1));
    canvas.setAttribute("aria-valuetext", index === undefined ? "the best layout" : `${noun} ${index + 1} of ${size}`);
    return `The ${group} of ${counted(size, noun)}. The ${role} is ${noun} ${best + 1}. The arrow keys choose one to see large.`;
  }
}
