// Lights an operation and its dependences in all the pictures of its sheet.
document.addEventListener("mouseover", (event) => {
  document.querySelectorAll(".lit").forEach((figure) => figure.classList.remove("lit"));
  const source = event.target.closest("[data-op]");
  source?.closest(".sheet").querySelectorAll("[data-op], [data-from]").forEach((figure) => {
    const { op, from, to } = figure.dataset;
    figure.classList.toggle("lit", [op, from, to].includes(source.dataset.op));
  });
});

document.addEventListener("change", (event) => {
  const frame = event.target.closest("figure").querySelector(".frame");
  if (event.target.type === "checkbox") {
    frame.classList.toggle("full", event.target.checked);
  } else {
    [...frame.children].forEach((view, index) => (view.hidden = index !== event.target.selectedIndex));
  }
});
