import { stringify } from "csv-stringify/sync";

/** CSV lines in which no cell can become a formula when a spreadsheet opens them. */
export function csvRows(rows: readonly (readonly (string | undefined)[])[]): string {
  // Spreadsheets skip leading space, and where the separator is a semicolon they split there too.
  const disarm = (cell = ""): string =>
    cell.replace(/(^|[;\t\n\r])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return stringify(
    rows.map((row) => row.map((cell) => disarm(cell))),
    { quoted_match: /[;\t\r]/ },
  );
}
