const LABEL = /^[a-z\d]([a-z\d-]*[a-z\d])?$/i;

/** Why DNS and an installer would not take this name (RFC 1123). It does not quote the name. */
export function hostNameProblem(name: string): string | undefined {
  const labels = name.split(".");
  if (!labels.every((label) => LABEL.test(label))) {
    const rule =
      "A host name has only letters (a to z), digits and hyphens, with dots between parts";
    return `${rule}, and no part starts or ends with a hyphen.`;
  }
  if (name.length > 253 || labels.some((label) => label.length > 63)) {
    return "A host name can have up to 63 characters between dots, and 253 in all.";
  }
  return /^\d+$/.test(labels.at(-1) ?? "")
    ? "A host name cannot be a number or an address. Give its last part a letter."
    : undefined;
}
