// Files in and out.
/** @import { Source } from "./types.js" */
import { button, input } from "./dom.js";

/** The browser must have begun to save before the address is given up. */
const SAVING_MS = 60_000;

/**
 * Hears of files that are chosen or dropped.
 * @param {(file: Source) => void} open
 * @param {(message: string) => void} complain
 */
export function followFiles(open, complain) {
  const chooser = input("file");

  /** @param {File | undefined} file */
  async function read(file) {
    if (!file) {
      return;
    }
    try {
      open({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
    } catch {
      complain(`${file.name} cannot be read; give one diagram's file`);
    }
  }

  button("open").onclick = () => chooser.click();
  chooser.onchange = async () => {
    await read(chooser.files?.[0]);
    // Or the same file could not be chosen again.
    chooser.value = "";
  };
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) {
      return;
    }
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  document.addEventListener("dragleave", ({ relatedTarget }) => {
    if (!relatedTarget) {
      document.body.classList.remove("dropping");
    }
  });
  document.addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    if (!event.dataTransfer?.files.length) {
      return;
    }
    event.preventDefault();
    read(event.dataTransfer.files[0]);
  });
}

/** @param {Source} file */
export function download({ name, bytes }) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), SAVING_MS);
}
