export type Product = "asm" | "powerflex-3" | "powerflex-4";

export const POWERFLEX: readonly Product[] = ["powerflex-3", "powerflex-4"];
export const BEFORE_POWERFLEX_4: readonly Product[] = ["asm", "powerflex-3"];

export function isPowerFlex(product: Product): boolean {
  return POWERFLEX.includes(product);
}

export function loginDomain(product: Product): string {
  return product === "asm" ? "ASMLOCAL" : "VXFMLOCAL";
}
