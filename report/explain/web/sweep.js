// Lets the reader pick a count: in the list, by its arrows, on the curve or in a table.
{
  const picker = document.getElementById("count"), map = document.getElementById("map");

  const choose = count => {
    picker.value = count;
    for (const part of document.querySelectorAll("[data-of]")) part.hidden = part.dataset.of !== count;
    for (const mark of document.querySelectorAll("[data-count]")) mark.classList.toggle("chosen", mark.dataset.count === count);
    const place = +picker.selectedOptions[0].dataset.place;
    if (map) map.hidden = place < 0;
    if (map && place >= 0) showPlan(place);
  };

  picker.addEventListener("change", () => choose(picker.value));
  document.addEventListener("click", ({target}) => {
    const count = target.closest("[data-count]")?.dataset.count ?? picker.options[picker.selectedIndex + +target.dataset.step]?.value;
    if (count === undefined) return;
    choose(count);
    if (target.closest("table")) picker.closest("section").scrollIntoView();
  });
  choose(picker.value);
  picker.disabled = false;
  document.body.classList.add("picking");
}
