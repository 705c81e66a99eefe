// Lets the reader pick a plan: in the list, by its arrows, on the curve or in a table.
// The address keeps the choice, so that it survives a reload and can be passed on.
{
  const picker = document.getElementById("pick"), all = selector => document.querySelectorAll(selector);

  function show(key) {
    picker.value = key;
    for (const part of all("[data-of]")) part.hidden = part.dataset.of !== key;
    for (const mark of all("[data-pick]")) mark.classList.toggle("chosen", mark.dataset.pick === key);
    const place = +picker.selectedOptions[0].dataset.place;
    document.getElementById("map").hidden = place < 0;
    if (place >= 0) showPlan(place);
  }

  function choose(key) {
    show(key);
    // A relative address would be taken from the notebook around the page, if there is one.
    history.replaceState(null, "", location.href.replace(/(#.*)?$/, "#plan-" + key));
  }

  function followAddress() {
    show([...picker.options].find(({value}) => location.hash === "#plan-" + value)?.value ?? picker.value);
  }

  picker.addEventListener("change", () => choose(picker.value));
  for (const arrow of all("[data-step]")) {
    arrow.addEventListener("click", () =>
      choose(picker.options[picker.selectedIndex + +arrow.dataset.step]?.value ?? picker.value));
  }
  for (const mark of all("[data-pick]")) {
    mark.addEventListener("click", () => {
      choose(mark.dataset.pick);
      picker.closest(".picker").scrollIntoView({block: mark.closest("table") ? "start" : "nearest"});
    });
  }
  addEventListener("hashchange", followAddress);
  followAddress();
  picker.disabled = false;
}
