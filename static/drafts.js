// Saves each narrative while it is typed, and warns before leaving anything unsaved. The form works without this.
const PAUSE_MS = 3000;
const form = document.querySelector("form[data-guarded]");
const unsaved = new Set(form?.querySelector("[data-focus]") ? form.querySelectorAll("textarea") : []);
let timer;
let saving = Promise.resolve();

async function save(box) {
  const text = box.value;
  const was = form.elements[`was.${box.name}`];
  const status = box.closest(".draft").querySelector("output");
  const token = form.elements.csrfmiddlewaretoken.value;
  const body = new URLSearchParams({ csrfmiddlewaretoken: token, draft: "", [box.name]: text, [was.name]: was.value });
  const answer = await fetch(location.pathname, { method: "POST", body })
    .then((response) => response.json())
    .catch(() => ({})); // no connection, or the sign-in page
  if (answer.saved) {
    was.value = answer.saved[box.name] ?? was.value;
    if (box.value === text) unsaved.delete(box);
  }
  status.className = answer.saved ? "hint" : "problem";
  status.value = answer.saved ? form.dataset.saved : `${form.dataset.unsaved} ${answer.reason ?? ""}`;
}

// One request at a time, so that an older text never lands after a newer one.
function saveDrafts() {
  if (!("drafts" in form.dataset)) return;
  saving = saving.then(async () => {
    for (const box of [...unsaved]) await save(box);
  });
}

form?.addEventListener("input", (event) => {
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
