"use strict";
// Unpacks the data that live_map.go writes.

/** Returns the whole numbers of a packed list: zigzag varints of their differences, in base64. */
function unpack(text) {
  const bytes = atob(text), numbers = [];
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

function readMap(data) {
  const places = ({X, Y, Names}) => ({x: unpack(X), y: unpack(Y), names: Names});
  const sites = places(data.Sites), customers = places(data.Customers);
  const extent = axis => [Math.min, Math.max].map(most =>
    [sites, customers].reduce((all, some) => some[axis].reduce((a, b) => most(a, b), all), sites[axis][0] ?? customers[axis][0] ?? 0));
  return {...data, sites, customers, sizes: unpack(data.Sizes), xRange: extent("x"), yRange: extent("y")};
}

/** Returns a plan: its open sites and their colours, and each customer's place among them, or -1. */
function readPlan(world, place) {
  const {Open, Colours, RunSites, RunLengths} = world.Plans[place];
  const choices = new Int32Array(world.customers.x.length), lengths = unpack(RunLengths);
  let at = 0;
  unpack(RunSites).forEach((site, run) => choices.fill(site, at, at += lengths[run]));
  return {open: unpack(Open), colours: Array.from(unpack(Colours), k => world.Palette[k]), choices};
}
