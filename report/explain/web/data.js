"use strict";
// Unpacks what script_data.go writes, and words it for the map and the search box.
//
// Sites and customers are numbered by their place in the data. Those with coordinates come first.

/** Returns the whole numbers of a packed list: zigzag varints of their differences, in base64. */
function unpack(text) {
  const bytes = atob(text ?? ""), numbers = [];
  for (let at = 0, last = 0, value = 0, shift = 0; at < bytes.length; at++) {
    const byte = bytes.charCodeAt(at);
    value |= (byte & 127) << shift;
    shift += 7;
    if (byte < 128) {
      numbers.push(last += (value >>> 1) ^ -(value & 1));
      value = shift = 0;
    }
  }
  return Int32Array.from(numbers);
}

const world = (() => {
  const data = JSON.parse(document.getElementById("data").textContent);
  const places = ({Count, X, Y, Names, Labels}) =>
    ({count: Count, x: unpack(X), y: unpack(Y), names: Names, label: k => Labels?.[k] ?? Names[k]});
  return {
    ...data, sites: places(data.Sites), customers: places(data.Customers), sizes: unpack(data.Sizes),
    competitors: new Set(unpack(data.Competitors)),
  };
})();

/** Returns a plan: each open site's colour, and each customer's site, or -1. */
function readPlan(place) {
  const {Open, Colours, RunSites, RunLengths} = world.Plans[place];
  const choices = new Int32Array(world.customers.count), lengths = unpack(RunLengths), colours = unpack(Colours);
  let at = 0;
  unpack(RunSites).forEach((site, run) => choices.fill(site, at, at += lengths[run]));
  return {open: new Map(Array.from(unpack(Open), (site, k) => [site, world.Palette[colours[k]]])), choices};
}

/** The plan on show. Its `before` is the plan that it is compared with, if any. */
let plan;

/** Puts a plan on show, and tells the map and the search box by the event "plan". */
function showPlan(place) {
  const {Against, AgainstName} = world.Plans[place];
  plan = {...readPlan(place), before: AgainstName && {...readPlan(Against), name: AgainstName}};
  dispatchEvent(new Event("plan"));
}

const moves = j => plan.before && plan.before.choices[j] !== plan.choices[j];
const opens = i => plan.before && plan.open.has(i) && !plan.before.open.has(i);
const closes = i => plan.before && !plan.open.has(i) && plan.before.open.has(i);

function describeSite(i) {
  const name = world.sites.names[i], [open, closed] = world.Products ? ["offered", "not offered"] : ["open", "closed"];
  const state = which => which.open.has(i) ? open : closed;
  if (world.competitors.has(i)) return `${name} (competitor)`;
  if (opens(i) || closes(i)) return `${name} (${state(plan)}; ${plan.before.name}: ${state(plan.before)})`;
  return `${name} (${state(plan)})`;
}

function describeCustomer(j) {
  const verb = world.Products ? "buys " : "goes to ";
  const fate = site => site < 0 ? "is " + world.Unserved : verb + world.sites.names[site];
  const text = `${world.customers.names?.[j] ?? "A customer"} ${fate(plan.choices[j])}`;
  return moves(j) ? `${text} (${plan.before.name}: ${fate(plan.before.choices[j])})` : text;
}

const spell = x => x.toLocaleString("en-US", {maximumSignificantDigits: 12}).replace("-", "−");

showPlan(world.First);
document.body.classList.add("live");
