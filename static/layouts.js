// Keeps the result beside a layout's form up to date, and draws the form again when a choice calls for other controls.
// Without this, the form's own buttons do both.
const PAUSE_MS = 500;
const form = document.querySelector("form.layout");
const pressed = form.querySelector("[data-pressed]");
const part = (id) => document.getElementById(id);
let unsaved = form.querySelector("[data-focus]") !== null;
let drawing = false;
let overtaken = false;
let timer, folds, holders;

function redraw() {
  clearTimeout(timer);
  overtaken = drawing;
  if (drawing) return;
  drawing = true;
  htmx.trigger(part("editor"), "redraw");
}

function retry() {
  clearTimeout(timer);
  part("result").setAttribute("aria-busy", "true");
  timer = setTimeout(() => htmx.trigger(part("result"), "retry"), PAUSE_MS);
}

form.addEventListener("click", (event) => {
  const button = event.target.closest("button[data-redraws]");
  if (!button) return;
  event.preventDefault();
  unsaved = true;
  pressed.name = button.name;
  redraw();
});

form.addEventListener("input", ({ target }) => {
  unsaved = overtaken = true;
  if (target.closest(".saving")) return;
  target.closest("tr, .control:has(.proposed), .inline:has(> .about > .proposed)")?.querySelector(".proposed")?.remove();
  const options = [...(target.options ?? [])];
  if (options.some((option) => (option.selected || option.defaultSelected) && "redraws" in option.dataset)) redraw();
  else if (!drawing) retry();
});

form.addEventListener("htmx:beforeSwap", ({ detail }) => {
  const answered = detail.xhr.responseText.includes('id="result-title"'); // and not by the sign-in page
  part("unanswered").hidden = answered;
  if (!answered) return void (detail.shouldSwap = drawing = false);
  if (detail.target.id !== "editor") return void detail.target.removeAttribute("aria-busy");
  if (overtaken) {
    // The answer lacks what was typed while it was on its way.
    detail.shouldSwap = drawing = false;
    return void setTimeout(redraw);
  }
  drawing = false;
  pressed.name = "";
  folds = [...form.querySelectorAll("details[open]")].map((each) => each.id);
  holders = [...form.querySelectorAll("[tabindex]:focus-within")].map((each) => each.id).reverse();
});

form.addEventListener("htmx:afterSwap", ({ target }) => {
  if (target.id !== "editor") return;
  for (const id of folds) part(id)?.setAttribute("open", "");
  if (document.activeElement === document.body) holders.map(part).find(Boolean)?.focus({ preventScroll: true });
});

// The worker may still be trying a large sheet, and a result may have met codes that the form lacks.
function follow() {
  if (drawing) return;
  if (form.querySelector("[data-new-codes]")) redraw();
  else if (form.querySelector("[data-working]")) retry();
}

follow();
form.addEventListener("htmx:afterSettle", follow);
form.addEventListener("htmx:sendError", () => (part("unanswered").hidden = drawing = false));
form.addEventListener("submit", () => (unsaved = false));
window.addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
