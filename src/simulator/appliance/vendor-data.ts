import type { Doc } from "./document.ts";

/** Stands in device facts, credentials and preset passwords. Seen anywhere else, it has leaked. */
export const MARKER_SECRET = "s3cret-marker-7f3a9c";

/** Fields that no model knows, with the values that careless codecs spoil. */
export function vendorData(): Doc {
  return {
    assetNumber: "0012345",
    schemaVersion: "2.10",
    site: " Zürich <R&D> 東京 ",
    note: "",
  };
}
