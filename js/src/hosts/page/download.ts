// From disk, a browser opens a linked file rather than save it, so the page saves its own copy.
const holder = document.querySelector<HTMLElement>("[data-download]");
if (holder && location.protocol === "file:") {
  const address = holder.dataset.download ?? "";
  const notebook = new Blob([JSON.parse(holder.textContent)], { type: "application/x-ipynb+json" });
  const copy = document.createElement("a");
  copy.href = URL.createObjectURL(notebook);
  copy.download = decodeURIComponent(address.slice(address.lastIndexOf("/") + 1));
  for (const link of document.querySelectorAll(`a[download][href="${address}"]`)) {
    link.addEventListener("click", (event) => {
      event.preventDefault();
      copy.click();
    });
  }
}
