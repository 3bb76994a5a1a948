// Saves each narrative while it is typed, and warns before leaving anything unsaved. The form works without this.
const PAUSE_MS = 3000;
const form = document.querySelector("form[data-guarded]");
const unsaved = new Set(form?.querySelector("[data-focus]") ? form.querySelectorAll("textarea") : []);
let timer;
let saving = Promise.resolve();

const beside = (box, selector) => box.closest(".draft").querySelector(selector);
const baseOf = (box) => beside(box, "input[type=hidden]");

async function save(box) {
  const text = box.value;
  const was = baseOf(box);
  const status = beside(box, "output");
  const token = form.elements.csrfmiddlewaretoken.value;
  const body = new URLSearchParams({ csrfmiddlewaretoken: token, draft: "", [box.name]: text, [was.name]: was.value });
  const answer = await fetch(location.pathname, { method: "POST", body })
    .then((response) => response.json())
    .catch(() => ({})); // no connection, or the sign-in page
  if (answer.saved) {
    was.value = answer.saved[box.name] ?? was.value;
    beside(box, ".newer")?.remove();
    if (box.value === text) unsaved.delete(box);
  }
  if (answer.newer?.[box.name]) offer(box, answer.newer[box.name]);
  status.className = answer.saved ? "hint" : "problem";
  status.value = answer.saved ? form.dataset.saved : `${form.dataset.unsaved} ${answer.reason ?? ""}`;
}

// The box keeps its base, and so stays unsaved, until its author chooses between the two texts and presses Save.
function offer(box, newer) {
  if (beside(box, ".newer input")?.value === newer.base) return;
  beside(box, ".newer")?.remove();
  baseOf(box).insertAdjacentHTML("beforebegin", newer.html);
}

// One request at a time, so that an older text never lands after a newer one.
function saveDrafts() {
  if (!("drafts" in form.dataset)) return;
  saving = saving.then(async () => {
    for (const box of [...unsaved]) await save(box);
  });
}

form?.addEventListener("input", (event) => {
  if (event.target.closest(".newer")) return;
  unsaved.add(event.target);
  event.target.closest(".draft")?.querySelector("output").replaceChildren();
  clearTimeout(timer);
  timer = setTimeout(saveDrafts, PAUSE_MS);
});
form?.addEventListener("change", saveDrafts);
form?.addEventListener("submit", (event) => {
  clearTimeout(timer);
  unsaved.clear();
  if (!("drafts" in form.dataset)) return;
  event.preventDefault();
  saving.then(() => form.submit());
});
window.addEventListener("beforeunload", (event) => unsaved.size && event.preventDefault());
