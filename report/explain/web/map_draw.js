// Draws a plan on a canvas. The more there is in view, the plainer each mark.
// A view has a width and height in pixels, and puts x at view.left + x * view.scale.

const INK = "#1c2430", SOFT = "#6b7583", PAPER = "#f7f8f5", FONT = "px system-ui, Helvetica, Arial, sans-serif";
const MOST_CIRCLES = 5000, MOST_BOXES = 300, MOST_LABELS = 120;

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

/** Returns how many customers and open sites are in view. The focus is a place in plan.open, or -1. */
function drawMap(pen, world, plan, view, focus) {
  pen.fillStyle = PAPER;
  pen.fillRect(0, 0, view.width, view.height);
  drawGrid(pen, world, view);
  const customers = inView(view, world.customers), sites = new Set(inView(view, world.sites));
  const open = [...plan.open.keys()].filter(k => sites.delete(plan.open[k]));
  drawCustomers(pen, world, plan, view, customers, focus);
  drawSites(pen, world, plan, view, open, [...sites]);
  drawScale(pen, world, view);
  return {customers: customers.length, open: open.length};
}

function drawCustomers(pen, {customers, sites, sizes}, plan, view, shown, focus) {
  const room = Math.sqrt(view.width * view.height / (shown.length + 1)); // pixels between neighbours
  const each = (opacity, draw) => {
    let last;
    for (const j of shown) {
      const choice = plan.choices[j];
      if (choice !== last) {
        pen.fillStyle = pen.strokeStyle = plan.colours[last = choice] ?? INK;
        pen.globalAlpha = focus < 0 || focus === choice ? opacity : opacity / 4;
      }
      draw(j, pixelX(view, customers, j), pixelY(view, customers, j), plan.open[choice] ?? -1);
    }
    pen.globalAlpha = 1;
  };
  if (shown.length > MOST_CIRCLES) {
    const side = clamp(room / 2, 1, 3);
    each(0.8, (j, x, y) => pen.fillRect(x - side / 2, y - side / 2, side, side));
    return;
  }
  pen.lineWidth = 1;
  each(clamp(room / 90, 0.08, 0.45), (j, x, y, site) => {
    if (site < 0) return;
    pen.beginPath();
    pen.moveTo(x, y);
    pen.lineTo(pixelX(view, sites, site), pixelY(view, sites, site));
    pen.stroke();
  });
  const largest = clamp(room / 7, 2.5, sizes.length ? 13 : 4);
  each(0.7, (j, x, y) => {
    pen.beginPath();
    pen.arc(x, y, Math.max(largest * (sizes[j] ?? 60) / 60, 1.5), 0, 2 * Math.PI);
    pen.fill();
  });
}

function drawSites(pen, {sites}, plan, view, open, closed) {
  const square = (i, half) => [pixelX(view, sites, i) - half, pixelY(view, sites, i) - half, 2 * half, 2 * half];
  const box = (place, fill, edge) => {
    [pen.fillStyle, pen.strokeStyle] = [fill, edge];
    pen.fillRect(...place);
    pen.strokeRect(...place);
  };
  const area = view.width * view.height, half = clamp(Math.sqrt(area / (open.length + 1)) / 14, 2, 8);
  pen.lineWidth = half > 3 ? 1.3 : 0.8;
  if (closed.length <= MOST_BOXES * area / 600_000) closed.forEach(i => box(square(i, Math.min(half - 1, 4)), "#fff", SOFT));
  open.forEach(k => box(square(plan.open[k], half), plan.colours[k], INK));
  if (open.length > MOST_LABELS * area / 600_000) return;

  const named = [...open.map(k => plan.open[k]), ...closed.length <= 30 ? closed : []];
  const taken = named.map(i => square(i, half));
  const isFree = ([x, y, w, h]) => x > 0 && x + w < view.width && y > 0 && y + h < view.height &&
    !taken.some(([X, Y, W, H]) => x < X + W && X < x + w && y < Y + H && Y < y + h);
  Object.assign(pen, {strokeStyle: PAPER, lineWidth: 3.5, lineJoin: "round", textAlign: "left"});
  named.forEach((i, k) => {
    [pen.font, pen.fillStyle] = k < open.length ? ["600 13" + FONT, INK] : ["11.5" + FONT, SOFT];
    const letters = [...sites.names[i]], text = letters.length > 28 ? letters.slice(0, 27).join("") + "…" : sites.names[i];
    const w = pen.measureText(text).width, x = pixelX(view, sites, i), y = pixelY(view, sites, i), r = half + 3;
    const place = [[x - w / 2, y - r - 15], [x + r, y - 8], [x - r - w, y - 8], [x - w / 2, y + r]].map(at => [...at, w, 15]).find(isFree);
    if (!place) return;
    taken.push(place);
    pen.strokeText(text, place[0], place[1] + 12);
    pen.fillText(text, place[0], place[1] + 12);
  });
}

/** Returns the greatest of 1, 2 or 5 times a power of ten up to x. */
function roundStep(x) {
  const power = 10 ** Math.floor(Math.log10(x));
  return power * ([5, 2].find(factor => factor * power <= x) ?? 1);
}

const spell = x => x.toLocaleString("en-US", {maximumSignificantDigits: 12}).replace("-", "−");

function drawGrid(pen, world, view) {
  Object.assign(pen, {font: "10.5" + FONT, textAlign: "left"});
  const lines = (origin, perPixel, pixels, sides, draw) => {
    const step = roundStep(220 * Math.abs(perPixel)), low = Math.min(origin, origin + pixels * perPixel);
    for (let k = 0; k < 40; k++) {
      const value = (Math.ceil(low / step) + k) * step, at = Math.round((value - origin) / perPixel);
      const degrees = value > 180 ? value - 360 : value;
      if (at > 24 && at < pixels - 24) draw(at, world.Geographic ? spell(Math.abs(degrees)) + "°" + sides[+(degrees < 0)] : spell(value + 0));
    }
  };
  const rule = (place, text, x, y) => {
    pen.fillStyle = "#e6e9e4";
    pen.fillRect(...place);
    pen.fillStyle = "#8d96a1";
    pen.fillText(text, x, y);
  };
  const perX = world.PerX / view.scale, perY = -world.PerY / view.scale;
  lines(world.West - view.left * perX, perX, view.width, "EW", (x, text) => rule([x, 0, 1, view.height], text, x + 4, 14));
  lines(world.North - view.top * perY, perY, view.height, "NS", (y, text) => rule([0, y, view.width, 1], text, 6, y - 4));
}

function drawScale(pen, world, view) {
  const KILOMETRES_PER_DEGREE = 111.195;
  const perPixel = world.PerY / view.scale * (world.Geographic ? KILOMETRES_PER_DEGREE : 1);
  const length = roundStep(120 * perPixel), pixels = length / perPixel, right = view.width - 14, bottom = view.height - 12;
  Object.assign(pen, {font: "11" + FONT, textAlign: "right", fillStyle: INK});
  pen.fillRect(right - pixels, bottom, pixels, 2);
  pen.fillText(spell(length) + (world.Geographic ? " km" : ""), right, bottom - 5);
}
