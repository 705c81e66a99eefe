// Finds sites and customers by a part of their names, and says what the plan on show does with them.
{
  const MOST_FOUND = 8;
  const box = document.getElementById("search"), list = document.getElementById("found");
  const plain = text => text.normalize("NFD").replace(/\p{Diacritic}/gu, "").toLowerCase().trim();
  let entries; // made at the first search

  function find(wanted) {
    entries ??= [[world.sites, describeSite], [world.customers, describeCustomer]].flatMap(([places, describe]) =>
      (places.names ?? []).map((name, k) => ({name: plain(name), places, k, describe})));
    const rank = ({name}) => name === wanted ? 0 : name.startsWith(wanted) ? 1 : 2;
    return entries.filter(({name}) => name.includes(wanted)).sort((a, b) => rank(a) - rank(b));
  }

  const element = (tag, textContent) => Object.assign(document.createElement(tag), {textContent});

  function line({places, k, describe}) {
    if (k >= places.x.length) return element("p", describe(k));
    const button = element("button", describe(k));
    button.addEventListener("click", () => dispatchEvent(new CustomEvent("locate", {detail: {places, k}})));
    return button;
  }

  function search() {
    const wanted = plain(box.value), found = wanted ? find(wanted) : [];
    list.replaceChildren(...found.slice(0, MOST_FOUND).map(line));
    if (found.length > MOST_FOUND) list.append(element("p", `and ${spell(found.length - MOST_FOUND)} more`));
    if (wanted && !found.length) list.append(element("p", `No name on this page holds “${box.value}”.`));
  }

  box.addEventListener("input", search);
  box.addEventListener("keydown", ({key}) => key === "Enter" && list.querySelector("button")?.click());
  addEventListener("plan", search);
}
