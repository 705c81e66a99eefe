// Puts a map that zooms and pans in place of the still one. A wheel, a key or a finger that the map has no use for
// scrolls the page.
{
  const MOST_ZOOM = 2048, MOST_NAMED = 8;
  const REACH = 12, SAME_PLACE = 6, TAP_SLACK = 8; // in pixels
  const frame = document.querySelector(".map"), status = document.querySelector(".map-status");
  const canvas = frame.querySelector("canvas"), tip = frame.querySelector(".tip"), pen = canvas.getContext("2d");

  const [across, down] = ["x", "y"].map(axis => {
    const all = [...world.sites[axis], ...world.customers[axis]];
    const [low, high] = [Math.min, Math.max].map(most => all.reduce((a, b) => most(a, b), all[0] ?? 0));
    return {middle: (low + high) / 2, span: Math.max(high - low, 1000)};
  });
  let zoom = 1, centreX = across.middle, centreY = down.middle;
  let drawn, focus, sought, waiting = false;

  function currentView() {
    const width = frame.clientWidth, margins = Math.min(68, width / 8);
    const fitting = (width - margins) * down.span / across.span + margins;
    const height = Math.round(clamp(fitting, 320, clamp(0.8 * innerHeight, 320, 760)));
    const scale = zoom * Math.min((width - margins) / across.span, (height - margins) / down.span);
    return {width, height, scale, left: width / 2 - centreX * scale, top: height / 2 - centreY * scale};
  }

  function draw() {
    const view = currentView(), counted = (n, noun) => `${spell(n)} ${noun}${n === 1 ? "" : "s"}`;
    waiting = false;
    if (!view.width) return; // it is hidden
    Object.assign(canvas, {width: view.width * devicePixelRatio, height: view.height * devicePixelRatio});
    canvas.style.touchAction = zoom > 1 ? "none" : "pan-y";
    pen.scale(devicePixelRatio, devicePixelRatio);
    drawn = drawMap(pen, view, focus, sought);
    status.textContent = `Zoom ${spell(+zoom.toPrecision(2))}×: ` +
      `${counted(drawn.customers.length, "customer")} and ${counted(drawn.open, "open site")} in view.`;
  }

  function redraw() {
    if (!waiting) requestAnimationFrame(draw);
    waiting = true;
  }

  /** Moves the map by some pixels. The less the zoom, the closer its centre stays to the middle. */
  function pan(dx, dy) {
    const {scale} = currentView(), play = clamp(zoom - 1, 0, 0.5);
    const kept = (centre, {middle, span}) => clamp(centre, middle - span * play, middle + span * play);
    centreX = kept(centreX - dx / scale, across);
    centreY = kept(centreY - dy / scale, down);
    tip.hidden = true;
    redraw();
  }

  /** Zooms so that what is at a pixel stays there. */
  function zoomBy(factor, {x, y} = {x: canvas.clientWidth / 2, y: canvas.clientHeight / 2}) {
    const grown = clamp(zoom * factor, 1, MOST_ZOOM) / zoom;
    zoom = clamp(zoom * factor, 1, MOST_ZOOM);
    pan((canvas.clientWidth / 2 - x) * (grown - 1), (canvas.clientHeight / 2 - y) * (grown - 1));
  }

  /** Returns the drawn mark that is nearest to a pixel, with all others at its place; sites first. */
  function marksAt({x, y}) {
    const view = currentView(), near = [];
    for (const [places, shown] of [[world.sites, drawn.sites], [world.customers, drawn.customers]]) {
      for (const k of shown) {
        const dx = pixelX(view, places, k) - x, dy = pixelY(view, places, k) - y;
        if (dx * dx + dy * dy <= REACH * REACH) near.push({places, k, dx, dy, away: Math.hypot(dx, dy)});
      }
    }
    const nearest = near.reduce((a, b) => b.away < a.away ? b : a, near[0]);
    const hidesIt = mark => mark.places === world.sites && plan.open.has(mark.k);
    return near.filter(mark => hidesIt(mark) || Math.hypot(mark.dx - nearest.dx, mark.dy - nearest.dy) <= SAME_PLACE);
  }

  /** Names some marks in a tip at a pixel, and brings out the customers of the first, if that is an open site. */
  function name(marks, at) {
    const lines = marks.slice(0, MOST_NAMED).map(({places, k}) =>
      places === world.sites ? describeSite(k) : describeCustomer(k));
    if (marks.length > MOST_NAMED) lines.push(`and ${spell(marks.length - MOST_NAMED)} more`);
    Object.assign(tip, {textContent: lines.join("\n"), hidden: !lines.length});
    if (lines.length) {
      const above = at.y - 20 - tip.offsetHeight;
      tip.style.left = clamp(at.x - tip.offsetWidth / 2, 0, canvas.clientWidth - tip.offsetWidth) + "px";
      tip.style.top = (above < 0 ? at.y + 22 : above) + "px";
    }
    const site = marks[0]?.places === world.sites && plan.open.has(marks[0].k) ? marks[0].k : undefined;
    if (site !== focus) redraw();
    focus = site;
  }

  // A pointer that is down counts as a tap until it has strayed, or a second has joined it.
  const pointers = new Map(), pixelOf = event => ({x: event.offsetX, y: event.offsetY});
  const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
  const on = (type, listener) => canvas.addEventListener(type, listener, {passive: false});
  let tapping = false;
  on("pointerdown", event => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event));
    tapping = pointers.size === 1;
    name(marksAt(pixelOf(event)), pixelOf(event));
  });
  on("pointermove", event => {
    const from = pointers.get(event.pointerId), to = pixelOf(event);
    if (!from) return name(marksAt(to), to);
    tapping &&= apart(from, to) <= TAP_SLACK;
    if (tapping) return;
    const other = [...pointers.values()].find(at => at !== from);
    pointers.set(event.pointerId, to);
    if (other) zoomBy((apart(to, other) || 1) / (apart(from, other) || 1), other);
    else pan(to.x - from.x, to.y - from.y);
  });
  for (const type of ["pointerup", "pointercancel"]) on(type, event => pointers.delete(event.pointerId));
  on("pointerleave", event => event.pointerType === "mouse" && name([]));
  on("dblclick", event => zoomBy(2, pixelOf(event)));
  on("wheel", event => {
    if (!event.ctrlKey && !event.metaKey) return; // a pinch on a touchpad comes with ctrlKey
    event.preventDefault();
    zoomBy(2 ** clamp(-event.deltaY / (event.deltaMode ? 6 : 200), -1, 1), pixelOf(event));
  });

  const actions = {
    "+": () => zoomBy(2), "=": () => zoomBy(2), "-": () => zoomBy(1 / 2), "0": () => zoomBy(0),
    ArrowLeft: () => pan(80, 0), ArrowRight: () => pan(-80, 0), ArrowUp: () => pan(0, 80), ArrowDown: () => pan(0, -80),
  };
  on("keydown", event => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const state = () => [zoom, centreX, centreY].join(), before = state();
    actions[event.key]?.();
    if (state() !== before) event.preventDefault();
  });
  for (const button of document.querySelectorAll(".zoom button")) {
    button.addEventListener("click", actions[button.dataset.key]);
  }

  addEventListener("resize", redraw);
  addEventListener("plan", () => {
    name([]);
    redraw();
  });
  addEventListener("locate", ({detail}) => {
    const NEIGHBOURS = 12; // about so many marks stay in view
    sought = detail;
    zoom = clamp(Math.sqrt((world.customers.x.length + world.sites.x.length) / NEIGHBOURS), 1.5, MOST_ZOOM);
    [centreX, centreY] = [sought.places.x[sought.k], sought.places.y[sought.k]];
    draw();
    name([sought], {x: canvas.clientWidth / 2, y: canvas.clientHeight / 2});
    frame.scrollIntoView({block: "nearest"});
  });
  draw();
}
