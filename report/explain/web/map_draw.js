// Draws the plan on show on a canvas. The more there is in view, the plainer each mark.
// A view has a width and height in pixels, and puts x at view.left + x * view.scale.

const INK = "#1c2430", SOFT = "#6b7583", PAPER = "#f7f8f5", RED = "#c0362c";
const FONT = "px system-ui, Helvetica, Arial, sans-serif";
const MOST_CIRCLES = 5000;
const AREA_PER_BOX = 2000, AREA_PER_SITE_LABEL = 5000; // in square pixels
const AREA_PER_CLOSED_LABEL = 8000, AREA_PER_CUSTOMER_LABEL = 7000;

const clamp = (x, low, high) => Math.min(Math.max(x, low), high);
const pixelX = (view, places, k) => view.left + places.x[k] * view.scale;
const pixelY = (view, places, k) => view.top + places.y[k] * view.scale;

function inView(view, places) {
  const found = [];
  for (let k = 0; k < places.x.length; k++) {
    const x = pixelX(view, places, k), y = pixelY(view, places, k);
    if (x >= 0 && x <= view.width && y >= 0 && y <= view.height) found.push(k);
  }
  return found;
}

/**
 * Returns the customers and the sites that it drew, open sites first. The focus is an open site whose
 * customers stand out, and the sought mark gets a ring. Either may be undefined.
 */
function drawMap(pen, view, focus, sought) {
  pen.fillStyle = PAPER;
  pen.fillRect(0, 0, view.width, view.height);
  drawGrid(pen, view);
  const customers = inView(view, world.customers), others = new Set(inView(view, world.sites));
  const open = [...plan.open.keys()].filter(i => others.has(i));
  const notable = [...others].filter(i => closes(i) || world.competitors.has(i));
  for (const i of [...open, ...notable]) others.delete(i);
  const crowded = others.size * AREA_PER_BOX > view.width * view.height;
  const closed = [...others].filter(i => !crowded || sought?.places === world.sites && sought.k === i);
  const half = clamp(Math.sqrt(view.width * view.height / (open.length + notable.length + 1)) / 14, 2, 8);

  const radius = drawCustomers(pen, view, customers, focus);
  drawSites(pen, view, [...closed, ...notable, ...open], half);
  drawLabels(pen, view, {open, notable, closed, customers}, half, radius);
  if (sought) {
    Object.assign(pen, {strokeStyle: RED, lineWidth: 2.5});
    circle(pen, pixelX(view, sought.places, sought.k), pixelY(view, sought.places, sought.k), 17);
    pen.stroke();
  }
  drawScale(pen, view);
  return {customers, sites: [...open, ...notable, ...closed], open: open.length};
}

function circle(pen, x, y, radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

/** Returns a function that gives the radius of a customer's dot. */
function drawCustomers(pen, view, shown, focus) {
  const {customers, sites, sizes} = world;
  const room = Math.sqrt(view.width * view.height / (shown.length + 1)); // pixels between neighbours
  const each = (opacity, draw) => {
    let last;
    for (const j of shown) {
      const site = plan.choices[j];
      if (site !== last) {
        last = site;
        pen.fillStyle = pen.strokeStyle = plan.open.get(site) ?? INK;
        pen.globalAlpha = focus === undefined || focus === site ? opacity : opacity / 4;
      }
      draw(j, pixelX(view, customers, j), pixelY(view, customers, j), site);
    }
    pen.globalAlpha = 1;
  };
  const largest = clamp(room / 7, 2.5, sizes.length ? 13 : 4);
  const radius = j => Math.max(largest * (sizes[j] ?? 60) / 60, 1.5);
  if (shown.length > MOST_CIRCLES) {
    const side = clamp(room / 2, 1, 3);
    each(0.8, (j, x, y) => pen.fillRect(x - side / 2, y - side / 2, side, side));
    return radius;
  }
  pen.lineWidth = 1;
  each(clamp(room / 90, 0.08, 0.45), (j, x, y, site) => {
    if (site < 0 || site >= sites.x.length) return;
    pen.beginPath();
    pen.moveTo(x, y);
    pen.lineTo(pixelX(view, sites, site), pixelY(view, sites, site));
    pen.stroke();
  });
  each(0.7, (j, x, y) => {
    circle(pen, x, y, radius(j));
    pen.fill();
  });
  Object.assign(pen, {strokeStyle: INK, lineWidth: clamp(room / 60, 0.4, 1.4)});
  for (const j of shown.filter(moves)) {
    circle(pen, pixelX(view, customers, j), pixelY(view, customers, j), radius(j) + pen.lineWidth);
    pen.stroke();
  }
  return radius;
}

/** Draws a competitor as a diamond, and our sites as squares: with a plus if they open, and a cross if they close. */
function drawSites(pen, view, sites, half) {
  for (const i of sites) {
    const x = pixelX(view, world.sites, i), y = pixelY(view, world.sites, i), rival = world.competitors.has(i);
    const r = plan.open.has(i) || closes(i) || rival ? half : Math.min(half - 1, 4);
    pen.lineWidth = half > 3 ? 1.3 : 0.8;
    pen.fillStyle = rival ? INK : plan.open.get(i) ?? "#fff";
    pen.strokeStyle = closes(i) ? RED : plan.open.has(i) || rival ? INK : SOFT;
    const shape = new Path2D(rival ? `M${x - r} ${y}l${r} ${-r}l${r} ${r}l${-r} ${r}z` :
      `M${x - r} ${y - r}h${2 * r}v${2 * r}h${-2 * r}z`);
    pen.fill(shape);
    pen.stroke(shape);
    if (closes(i)) pen.stroke(new Path2D(`M${x - r} ${y - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`));
    if (!opens(i)) continue;
    Object.assign(pen, {strokeStyle: "#fff", lineWidth: r / 3});
    pen.stroke(new Path2D(`M${x - 0.7 * r} ${y}h${1.4 * r}M${x} ${y - 0.7 * r}v${1.4 * r}`));
  }
}

/** Names the marks, the most important first, where a name covers no site and no other name. */
function drawLabels(pen, view, {open, notable, closed, customers}, half, radius) {
  const area = view.width * view.height, {sites} = world;
  const boxOf = i => [pixelX(view, sites, i) - half, pixelY(view, sites, i) - half, 2 * half, 2 * half];
  const fewClosed = (open.length + closed.length) * AREA_PER_CLOSED_LABEL < area;
  const taken = [...open, ...notable, ...fewClosed ? closed : []].map(boxOf);
  const isFree = ([x, y, w, h]) => x > 0 && x + w < view.width && y > 0 && y + h < view.height &&
    !taken.some(([X, Y, W, H]) => x < X + W && X < x + w && y < Y + H && Y < y + h);
  const label = (places, k, gap, font, fillStyle) => {
    Object.assign(pen, {font: font + FONT, fillStyle});
    const text = places.label(k), w = pen.measureText(text).width;
    const x = pixelX(view, places, k), y = pixelY(view, places, k), left = clamp(x - w / 2, 1, view.width - w - 1);
    const corners = [[left, y - gap - 15], [x + gap, y - 8], [x - gap - w, y - 8], [left, y + gap]];
    const place = corners.map(corner => [...corner, w, 15]).find(isFree);
    if (!place) return;
    taken.push(place);
    pen.strokeText(text, place[0], place[1] + 12);
    pen.fillText(text, place[0], place[1] + 12);
  };
  Object.assign(pen, {strokeStyle: PAPER, lineWidth: 3.5, lineJoin: "round", textAlign: "left"});
  if ((open.length + notable.length) * AREA_PER_SITE_LABEL > area) return;
  for (const i of open) label(sites, i, half + 3, "600 13", INK);
  for (const i of notable) label(sites, i, half + 3, "600 12", closes(i) ? RED : SOFT);
  if (fewClosed) for (const i of closed) label(sites, i, half + 3, "11.5", SOFT);
  if (!world.customers.names || customers.length * AREA_PER_CUSTOMER_LABEL > area) return;
  for (const j of customers) label(world.customers, j, radius(j) + 1, "italic 10.5", SOFT);
}

/** Returns the greatest of 1, 2 or 5 times a power of ten up to x. */
function roundStep(x) {
  const power = 10 ** Math.floor(Math.log10(x));
  return power * ([5, 2].find(factor => factor * power <= x) ?? 1);
}

function drawGrid(pen, view) {
  const {West, North, PerX, PerY, Geographic} = world.Frame;
  Object.assign(pen, {font: "10.5" + FONT, textAlign: "left"});
  const lines = (origin, perPixel, pixels, sides, draw) => {
    const step = roundStep(220 * Math.abs(perPixel)), low = Math.min(origin, origin + pixels * perPixel);
    for (let k = 0; k < 40; k++) {
      const value = (Math.ceil(low / step) + k) * step, at = Math.round((value - origin) / perPixel);
      const degrees = Math.abs(value) > 180 ? value - 360 * Math.sign(value) : value;
      if (at <= 24 || at >= pixels - 24) continue;
      draw(at, Geographic ? spell(Math.abs(degrees)) + "°" + sides[+(degrees < 0)] : spell(value + 0));
    }
  };
  const rule = (place, text, x, y) => {
    pen.fillStyle = "#e6e9e4";
    pen.fillRect(...place);
    pen.fillStyle = "#8d96a1";
    pen.fillText(text, x, y);
  };
  const perX = PerX / view.scale, perY = -PerY / view.scale;
  lines(West - view.left * perX, perX, view.width, "EW", (x, text) => rule([x, 0, 1, view.height], text, x + 4, 14));
  lines(North - view.top * perY, perY, view.height, "NS", (y, text) => rule([0, y, view.width, 1], text, 6, y - 4));
}

function drawScale(pen, view) {
  const KILOMETRES_PER_DEGREE = 111.195, {PerY, Geographic} = world.Frame;
  const perPixel = PerY / view.scale * (Geographic ? KILOMETRES_PER_DEGREE : 1);
  const length = roundStep(120 * perPixel), pixels = length / perPixel;
  const right = view.width - 14, bottom = view.height - 12;
  Object.assign(pen, {font: "11" + FONT, textAlign: "right", fillStyle: INK});
  pen.fillRect(right - pixels, bottom, pixels, 2);
  pen.fillText(spell(length) + (Geographic ? " km" : ""), right, bottom - 5);
}
