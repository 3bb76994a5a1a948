// Every page works without this. It moves focus to an error summary, closes an open menu, refuses a file that is
// too large before it is sent, gives Enter to the nearest button, and asks again for a fragment that did not load.
document.querySelector("[data-focus]")?.focus();

function closeMenus(except) {
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!menu.contains(except)) menu.open = false;
  }
}

document.addEventListener("click", (event) => closeMenus(event.target));
document.addEventListener("keydown", (event) => event.key === "Escape" && closeMenus(null));

document.addEventListener("change", ({ target }) => {
  if (!target.matches("input[data-largest]")) return;
  const sizes = [...target.files].map((file) => file.size);
  const size = "together" in target.dataset ? sizes.reduce((sum, each) => sum + each, 0) : Math.max(0, ...sizes);
  const tooLarge = size > Number(target.dataset.largest);
  target.setCustomValidity(tooLarge ? target.dataset.refusal : "");
  if (tooLarge) target.reportValidity();
});

// A browser gives Enter to the form's first button. A part of a form that is marked data-enter has its own.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !event.target.matches("[data-enter] input")) return;
  event.preventDefault();
  event.target.closest("[data-enter]").querySelector("button").click();
});

// Each poll's answer starts the next poll, so one that fails would be the last.
const LONGEST_PAUSE_MS = 15000;
const pauses = new WeakMap();

document.addEventListener("htmx:afterRequest", ({ target: fragment, detail }) => {
  if (detail.successful || !fragment.matches("[hx-get][hx-trigger^=load]")) return;
  const pause = pauses.get(fragment) ?? 1000;
  pauses.set(fragment, Math.min(pause * 2, LONGEST_PAUSE_MS));
  fragment.querySelector("[data-unanswered]")?.removeAttribute("hidden");
  const ask = () => htmx.ajax("GET", fragment.getAttribute("hx-get"), { source: fragment });
  setTimeout(() => ask().catch(() => {}), pause); // a failure comes back to this listener
});
