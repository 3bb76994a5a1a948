// Every page works without this. It moves focus to an error summary, closes an open menu,
// and refuses a file that is too large before it is sent.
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
  const tooLarge = target.files[0]?.size > Number(target.dataset.largest);
  target.setCustomValidity(tooLarge ? target.dataset.refusal : "");
  if (tooLarge) target.reportValidity();
});
