// Puts a map that zooms and pans in place of the still one. showPlan(place) changes its plan.

const showPlan = (() => {
  const MOST_ZOOM = 2048, MARGIN = 34;
  const frame = document.querySelector(".map"), status = document.querySelector(".map-status");
  const canvas = frame.querySelector("canvas"), tip = frame.querySelector(".tip"), pen = canvas.getContext("2d");
  const world = readMap(JSON.parse(document.getElementById("map-data").textContent));
  const [spanX, spanY] = [world.xRange, world.yRange].map(([low, high]) => Math.max(high - low, 1000));
  const middle = ([low, high]) => (low + high) / 2;
  let plan = readPlan(world, +frame.dataset.plan), focus = -1, waiting = false;
  let zoom = 1, centreX = middle(world.xRange), centreY = middle(world.yRange);

  function currentView() {
    const width = frame.clientWidth;
    const height = Math.round(clamp((width - 2 * MARGIN) * spanY / spanX + 2 * MARGIN, 320, clamp(0.8 * innerHeight, 320, 760)));
    const scale = zoom * Math.min((width - 2 * MARGIN) / spanX, (height - 2 * MARGIN) / spanY);
    return {width, height, scale, left: width / 2 - centreX * scale, top: height / 2 - centreY * scale};
  }

  function draw() {
    const view = currentView(), counted = (n, noun) => `${spell(n)} ${noun}${n === 1 ? "" : "s"}`;
    waiting = false;
    Object.assign(canvas, {width: view.width * devicePixelRatio, height: view.height * devicePixelRatio});
    canvas.style.height = view.height + "px";
    canvas.style.touchAction = zoom > 1 ? "none" : "pan-y"; // a finger on the whole map scrolls the page
    pen.scale(devicePixelRatio, devicePixelRatio);
    const seen = drawMap(pen, world, plan, view, focus);
    status.textContent = `Zoom ${spell(+zoom.toPrecision(2))}×: ${counted(seen.customers, "customer")} and ${counted(seen.open, "open site")} in view.`;
  }

  function redraw() {
    if (!waiting) requestAnimationFrame(draw);
    waiting = true;
  }

  /** Moves the map by some pixels. The less the zoom, the closer its centre stays to the middle. */
  function pan(dx, dy) {
    const {scale} = currentView();
    const kept = (centre, range, span) => middle(range) + clamp(centre - middle(range), -span * clamp(zoom - 1, 0, 0.5), span * clamp(zoom - 1, 0, 0.5));
    centreX = kept(centreX - dx / scale, world.xRange, spanX);
    centreY = kept(centreY - dy / scale, world.yRange, spanY);
    tip.hidden = true;
    redraw();
  }

  /** Zooms so that what is at a pixel stays there. */
  function zoomBy(factor, {x, y} = {x: canvas.clientWidth / 2, y: canvas.clientHeight / 2}) {
    const grown = clamp(zoom * factor, 1, MOST_ZOOM) / zoom;
    zoom = clamp(zoom * factor, 1, MOST_ZOOM);
    pan((canvas.clientWidth / 2 - x) * (grown - 1), (canvas.clientHeight / 2 - y) * (grown - 1));
  }

  function nearest(places, {x, y}, reach, allowed = () => true) {
    const view = currentView();
    let best = -1, least = reach * reach;
    for (let k = 0; k < places.x.length; k++) {
      const squared = (pixelX(view, places, k) - x) ** 2 + (pixelY(view, places, k) - y) ** 2;
      if (squared < least && allowed(k)) [best, least] = [k, squared];
    }
    return best;
  }

  /** Returns the words for the mark at a pixel, and its open site's place in the plan. */
  function markAt(at) {
    const {sites, customers} = world, open = nearest(sites, at, 12, i => plan.open.includes(i));
    if (open >= 0) return [sites.names[open], plan.open.indexOf(open)];
    const closed = nearest(sites, at, 5), j = nearest(customers, at, 12);
    if (closed >= 0) return [sites.names[closed] + " (closed)", -1];
    if (j < 0) return ["", -1];
    const choice = plan.choices[j], site = sites.names[plan.open[choice]] ?? "a site without coordinates";
    return [`${customers.names?.[j] ?? "A customer"} ${choice < 0 ? "is unserved" : "goes to " + site}`, -1];
  }

  function pointAt(at) {
    const [text, site] = at ? markAt(at) : ["", -1];
    Object.assign(tip, {textContent: text, hidden: !text});
    if (text) {
      tip.style.left = clamp(at.x - tip.offsetWidth / 2, 0, canvas.clientWidth - tip.offsetWidth) + "px";
      tip.style.top = at.y + (at.y < 60 ? 20 : -14 - tip.offsetHeight) + "px";
    }
    if (site !== focus) redraw();
    focus = site;
  }

  const pointers = new Map(), pixelOf = event => ({x: event.offsetX, y: event.offsetY});
  const on = (type, listener) => canvas.addEventListener(type, listener, {passive: false});
  on("pointerdown", event => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event));
    pointAt(pixelOf(event));
  });
  on("pointermove", event => {
    const from = pointers.get(event.pointerId), to = pixelOf(event);
    if (!from) return pointAt(to);
    const other = [...pointers.values()].find(at => at !== from), away = at => Math.hypot(at.x - other.x, at.y - other.y) || 1;
    pointers.set(event.pointerId, to);
    if (other) zoomBy(away(to) / away(from), other);
    else pan(to.x - from.x, to.y - from.y);
  });
  for (const type of ["pointerup", "pointercancel"]) on(type, event => pointers.delete(event.pointerId));
  on("mouseleave", () => pointAt(null));
  on("dblclick", event => zoomBy(2, pixelOf(event)));
  on("wheel", event => {
    if (zoom === 1 && event.deltaY >= 0) return; // the page scrolls on
    event.preventDefault();
    zoomBy(2 ** clamp(-event.deltaY / (event.deltaMode ? 6 : 200), -1, 1), pixelOf(event));
  });
  const actions = {
    "+": () => zoomBy(2), "=": () => zoomBy(2), "-": () => zoomBy(1 / 2), "0": () => zoomBy(0),
    ArrowLeft: () => pan(80, 0), ArrowRight: () => pan(-80, 0), ArrowUp: () => pan(0, 80), ArrowDown: () => pan(0, -80),
  };
  on("keydown", event => {
    if (event.ctrlKey || event.metaKey || !actions[event.key]) return;
    event.preventDefault();
    actions[event.key]();
  });
  for (const button of document.querySelectorAll(".zoom button")) button.addEventListener("click", actions[button.dataset.key]);
  addEventListener("resize", redraw);

  draw();
  document.body.classList.add("live");
  return place => {
    [plan, focus, tip.hidden] = [readPlan(world, place), -1, true];
    redraw();
  };
})();
