import { faultsOf, severityIn, severityOf, vagueProblem } from "../health.ts";
import type { Fault } from "../report.ts";
import type { Resource } from "../resource.ts";
import { counted, type Findings, type Survey } from "../survey.ts";

const BAD_STATE = /^(failed|degraded|offline|foreign|blocked|rebuilding|missing|below threshold)$/;

export async function readStorage(survey: Survey): Promise<Findings> {
  // Early iDRAC8 firmware has only the simple kind, which lists drives as `Devices`.
  const controllers = await survey.inventory("Storage", "SimpleStorage");
  const [faults, drives, volumes]: [Fault[], Resource[], Resource[]] = [[], [], []];
  for (const controller of controllers) {
    const own = await survey.parts([...controller.all("Drives"), ...controller.all("Devices")]);
    const mayHoldArrays = own.length > 0 || severityOf(controller);
    const all = mayHoldArrays ? await survey.collection(controller, "Volumes") : [];
    // A drive outside any array is listed as a volume too.
    const arrays = all.filter((volume) => !isBareDrive(volume, own));
    const below = [
      ...own.flatMap(driveFaults),
      ...arrays.flatMap(volumeFaults),
      ...batteryFaults(controller),
    ];
    faults.push(
      ...below,
      ...controllerFaults(controller, await cardsOf(survey, controller), below),
    );
    drives.push(...own);
    volumes.push(...arrays);
  }
  const facts = [
    ...counted(controllers, "controller"),
    ...counted(drives, "drive"),
    ...counted(volumes, "virtual disk"),
  ];
  return { faults, facts };
}

/** The controller as a part. Newer firmware only links to that, so it is read only if it matters. */
async function cardsOf(survey: Survey, controller: Resource): Promise<Resource[]> {
  if (controller.has("StorageControllers") || survey.isServerWell)
    return controller.all("StorageControllers");
  return survey.collection(controller, "Controllers");
}

function isBareDrive(volume: Resource, drives: Resource[]): boolean {
  const id = volume.word("Id");
  return id !== undefined && drives.some((drive) => drive.word("Id") === id);
}

/** Dell's word for how a drive or an array stands, where it explains bad health. */
function raidProblem(part: Resource, ...paths: string[]): string | undefined {
  const state = part.text(...paths)?.toLowerCase() ?? "";
  return BAD_STATE.test(state) ? state : undefined;
}

/** The life that is left counts for nothing: uncertified drives report none. */
function driveFaults(drive: Resource): Fault[] {
  const dell = drive.at("Oem/Dell");
  const isDoomed =
    drive.flag("FailurePredicted") ||
    dell.word("DellPhysicalDisk/PredictiveFailureState") === "SmartAlertPresent";
  const state = raidProblem(dell, "DellPhysicalDisk/RaidStatus", "DellPCIeSSD/DriveState");
  const ordinal = drive.number("PhysicalLocation/PartLocation/LocationOrdinalValue");
  return faultsOf(drive, {
    severity: severityIn(state === "failed" ? "critical" : "", isDoomed ? "warning" : ""),
    problem: state ?? (isDoomed ? "failure predicted" : undefined),
    slot: ordinal?.toString() ?? /^Disk\.Bay\.(\d+)/.exec(drive.word("Id") ?? "")?.[1],
  });
}

function volumeFaults(volume: Resource): Fault[] {
  const name = volume.text("Name", "Id") ?? "";
  const states = ["DellVirtualDisk", "DellVolume"].map((key) => `Oem/Dell/${key}/RaidStatus`);
  return faultsOf(volume, {
    part: /^virtual disk/i.test(name) ? name : `Virtual disk ${name}`.trim(),
    problem: raidProblem(volume, ...states),
  });
}

function batteryFaults(controller: Resource): Fault[] {
  const battery = controller.at("Oem/Dell/DellControllerBattery");
  return faultsOf(battery, {
    part: battery.text("Name") ?? "The controller's battery",
    severity: severityIn(battery.word("PrimaryStatus")),
    problem: raidProblem(battery, "RAIDState"),
  });
}

/** A controller takes on the health of what hangs on it, so it is named only for what is left. */
function controllerFaults(controller: Resource, cards: Resource[], below: Fault[]): Fault[] {
  const views = [controller, ...cards];
  const own = severityIn(...views.map((view) => view.word("Status/Health")));
  const severity = severityIn(...views.map(severityOf));
  const worstBelow = severityIn(...below.map((fault) => fault.severity));
  if (!severity || (worstBelow && severityIn(own, worstBelow) === worstBelow)) return [];
  const problem = own ? vagueProblem(own) : "reports a fault in one of its drives or volumes";
  return faultsOf(controller, { severity, problem, model: cards[0]?.text("Model") });
}
