import { clip, clipMiddle } from "../../text/words.ts";
import { type Block, lines } from "../blocks.ts";
import { join, md, oneLine } from "../mrkdwn.ts";

export interface Chart {
  type: "bar" | "line" | "area" | "pie";
  title: string;
  categories: readonly string[];
  /** Each has a value for each category. A pie has one series. */
  series: readonly { name: string; values: readonly number[] }[];
}

const LONGEST_LABEL = 20;
const MOST_POINTS = 20;
const MOST_SERIES = 12;

/** A chart, or else a line of figures for each category. One that Slack could not draw is lines. */
export function chart(spec: Chart): Block[] {
  const { title, categories, series } = spec;
  if (categories.length === 0 || series.length === 0) return [];
  const rows = categories.map((category, index) => {
    const figures = series.map(({ name, values }) => `${values[index] ?? 0} ${name}`);
    return md`${category}: ${join(figures)}`;
  });
  const plain = lines([md`*${title}*`, ...rows]);
  const drawn = drawing(spec);
  if (!drawn) return plain;
  const heading = clip(oneLine(title).trim(), 50) || "–";
  return [
    { type: "either", newer: { type: "data_visualization", title: heading, chart: drawn }, plain },
  ];
}

function drawing({ type, series, ...spec }: Chart): object | undefined {
  const categories = labelsOf(spec.categories, type === "pie" ? MOST_SERIES : MOST_POINTS);
  const names = labelsOf(
    series.map(({ name }) => name),
    type === "pie" ? 1 : MOST_SERIES,
  );
  const values = series.flatMap((each) => each.values);
  if (!categories || !names || !values.every(Number.isFinite)) return undefined;
  const all = series.map(({ values }, index) => ({
    name: names[index],
    data: categories.map((label, at) => ({ label, value: values[at] ?? 0 })),
  }));
  if (type !== "pie") return { type, series: all, axis_config: { categories } };
  const segments = all.flatMap(({ data }) => data).filter(({ value }) => value > 0);
  return segments.length > 0 ? { type, segments } : undefined;
}

/** Nothing if there are too many, or if two could not be told apart once they are short enough. */
function labelsOf(names: readonly string[], most: number): string[] | undefined {
  const labels = names.map((name) => clipMiddle(oneLine(name).trim(), LONGEST_LABEL) || "–");
  return labels.length <= most && new Set(labels).size === labels.length ? labels : undefined;
}
