// The view of the drawing: what is painted, from where it is seen, and what is selected in it.
/** @import { Face, Lens, Point, Rect, Scene, Selection } from "./types.js" */
import { Camera } from "./camera.js";
import { byId, svg } from "./dom.js";
import { paintScene } from "./drawing.js";
import { paintStage } from "./overlay.js";
import { bounds, isVertex } from "./scene.js";

/** @typedef {{scene: Scene, face: Face | null, lens: Lens}} Picture */

export class Canvas {
  root = byId("canvas", SVGSVGElement);
  camera = new Camera();
  /** @type {Scene} */
  scene = { scale: 1, nodes: [], edges: [] };
  /** @type {Selection | null} */
  selection = null;
  /**
   * The node at which an edge has been started.
   * @type {string | null}
   */
  linkSource = null;
  /** The view holds still under a pointer that is down. */
  isHeld = false;

  /** @type {Picture | null} */
  #picture = null;
  /** Until its user pans or zooms, the view keeps everything in sight. */
  #follows = true;
  #isPainting = false;
  #content = svg("g");
  #link = svg("path", { class: "link" });
  #onSelect;

  /** @param {() => void} onSelect */
  constructor(onSelect) {
    this.#onSelect = onSelect;
    this.root.append(this.#content, this.#link);
    new ResizeObserver(() => {
      if (this.#follows) {
        this.fit();
      }
    }).observe(this.root);
    this.root.addEventListener("focusin", ({ target }) => this.#onFocus(target));
  }

  /**
   * @param {Picture} picture
   * @param {boolean} isNewSubject Whether it is another file or face.
   */
  show(picture, isNewSubject) {
    this.#picture = picture;
    this.scene = picture.scene;
    if (!this.#hasSelection()) {
      this.select(null);
    }
    if (this.linkSource !== null && !this.node(this.linkSource)) {
      this.startLink(null);
    }
    if (isNewSubject || (this.#follows && !this.isHeld && !this.#showsAll())) {
      this.fit();
    } else {
      this.#paint();
    }
  }

  /** @param {string} id */
  node(id) {
    return this.scene.nodes.find((node) => node.id === id);
  }

  fit() {
    const kind = this.scene.nodes.some((node) => isVertex(node) && node.width > 0) ? "boxes" : "points";
    this.camera.fit(this.#bounds(), this.root.getBoundingClientRect(), { scale: this.scene.scale, kind });
    this.#follows = true;
    this.#paint();
  }

  /** @param {Point} shift */
  pan(shift) {
    this.#follows = false;
    this.camera.pan(shift);
    this.#place();
  }

  /**
   * @param {number} factor
   * @param {Point} [fixed] By default the middle of the view.
   */
  magnify(factor, fixed) {
    const { width, height } = this.root.getBoundingClientRect();
    this.#follows = false;
    this.camera.magnify(factor, fixed ?? [width / 2, height / 2]);
    this.#paint();
  }

  /** @param {Selection | null} selection */
  select(selection) {
    this.selection = selection;
    this.#markSelection();
    this.#onSelect();
  }

  /** @param {string | null} id `null` gives the edge up. */
  startLink(id) {
    this.linkSource = id;
    this.root.classList.toggle("linking", id !== null);
    this.#link.removeAttribute("d");
    this.#onSelect();
  }

  /** @param {Point} end In the view. */
  stretchLink(end) {
    const source = this.linkSource === null ? undefined : this.node(this.linkSource);
    if (source) {
      this.#link.setAttribute("d", `M${this.camera.toView([source.x, source.y])}L${end}`);
    }
  }

  #hasSelection() {
    const selection = this.selection;
    if (selection?.kind !== "edge") {
      return !selection || this.node(selection.id) !== undefined;
    }
    const edge = this.scene.edges[selection.index];
    return edge && [edge.source, edge.target].every((node, end) => this.scene.nodes[node].id === selection.ends[end]);
  }

  /** @returns {Rect} */
  #bounds() {
    return bounds(this.scene, this.#picture?.face?.area ?? []);
  }

  #showsAll() {
    const [left, top, right, bottom] = this.#bounds();
    return this.#isInView([left, top]) && this.#isInView([right, bottom]);
  }

  /** @param {Point} point */
  #isInView(point) {
    const { width, height } = this.root.getBoundingClientRect();
    const [x, y] = this.camera.toView(point);
    return x >= 0 && y >= 0 && x <= width && y <= height;
  }

  /** @param {EventTarget | null} target */
  #onFocus(target) {
    const id = target instanceof SVGElement ? target.dataset.node : undefined;
    const node = id === undefined ? undefined : this.node(id);
    if (!node || this.#isPainting) {
      return;
    }
    this.select({ kind: "node", id: node.id });
    if (!this.isHeld && !this.#isInView([node.x, node.y])) {
      const { width, height } = this.root.getBoundingClientRect();
      const [x, y] = this.camera.toView([node.x, node.y]);
      this.pan([width / 2 - x, height / 2 - y]);
    }
    this.stretchLink(this.camera.toView([node.x, node.y]));
  }

  #paint() {
    if (!this.#picture) {
      return;
    }
    const { scene, face, lens } = this.#picture;
    const { project, zoom } = this.camera;
    const { below, above } = face ? paintStage(face, lens, scene, project) : { below: [], above: [] };
    const focused = document.activeElement;
    const key = focused instanceof SVGElement ? focused.dataset.key : undefined;

    this.#isPainting = true;
    this.#content.replaceChildren(
      svg("g", {}, below),
      svg("g", {}, paintScene(scene, project, zoom)),
      svg("g", { class: "marks" }, above),
    );
    if (key !== undefined) {
      (this.#find("key", key) ?? this.root).focus({ preventScroll: true });
    }
    this.#isPainting = false;

    this.root.classList.toggle("staged", face !== null);
    this.root.dataset.stage = lens.stage;
    this.#markSelection();
    this.#place();
  }

  #place() {
    this.#content.setAttribute("transform", `translate(${this.camera.offset})`);
  }

  #markSelection() {
    this.root.querySelector(".selected")?.classList.remove("selected");
    const selection = this.selection;
    if (!selection) {
      return;
    }
    const marked =
      selection.kind === "node" ? this.#find("node", selection.id) : this.#find("edge", String(selection.index));
    marked?.classList.add("selected");
  }

  /**
   * @param {string} name
   * @param {string} value
   */
  #find(name, value) {
    return [...this.root.querySelectorAll("g")].find((group) => group.dataset[name] === value);
  }
}
