const views = pageData();
const steps = new StepView();

for (const button of document.querySelectorAll("button[data-view]")) {
  button.addEventListener("click", () => {
    byId("viewer").showModal();
    steps.open(views[button.dataset.view]);
    byId("slider").focus();
  });
}
