import { readFileSync } from "node:fs";

export const ROOT = new URL("../../../", import.meta.url);

/** @param {string} name */
export const bytes = (name) => readFileSync(new URL(`fixtures/${name}`, ROOT));

/** @param {string} name */
export const text = (name) => bytes(name).toString();

/** @param {string} name */
export const object = (name) => JSON.parse(text(name));
