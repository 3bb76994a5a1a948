// The upload page works without this. It lets files be dropped anywhere on the page, adds each drop to those already
// chosen, and lists them. Two of one name are both kept, for the person or the server to tell apart.
const form = document.querySelector("[data-drop]");
const input = form.querySelector("input[type=file]");
const list = form.querySelector("[data-chosen]");

function choose(files) {
  const chosen = new DataTransfer();
  for (const file of files) chosen.items.add(file);
  input.files = chosen.files;
  input.dispatchEvent(new Event("change", { bubbles: true }));
}

function listed(file) {
  const item = document.createElement("li");
  const remove = document.createElement("button");
  Object.assign(remove, { type: "button", className: "plain", textContent: list.dataset.remove });
  remove.ariaLabel = `${list.dataset.remove}: ${file.name}`;
  remove.addEventListener("click", () => {
    choose([...input.files].filter((other) => other !== file));
    input.focus();
  });
  item.append(file.name, remove);
  return item;
}

input.addEventListener("change", () => {
  list.replaceChildren(...[...input.files].map(listed));
  list.hidden = !input.files.length;
});

document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  form.classList.add("dropping");
});
document.addEventListener("dragleave", () => form.classList.remove("dropping"));
document.addEventListener("drop", (event) => {
  form.classList.remove("dropping");
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  choose([...input.files, ...event.dataTransfer.files]);
});
