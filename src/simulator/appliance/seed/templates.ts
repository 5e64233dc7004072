import type { ComponentSpec, TemplateSpec } from "../templates/build-template.ts";
import { MARKER_SECRET } from "../vendor-data.ts";

const NOT_ASKED = { required: true, requiredAtDeployment: false };

function linuxServer(name: string): ComponentSpec {
  return {
    name,
    resources: {
      "asm::server": [
        {
          id: "os_host_name",
          displayName: "Host Name",
          maxLength: 63,
          toolTip: "Left empty, a name is generated.",
        },
        { id: "razor_image", displayName: "OS Image", value: "rocky-9", ...NOT_ASKED },
        { id: "os_release", displayName: "OS Release", value: "9.10", ...NOT_ASKED },
      ],
      "asm::idrac": [{ id: "target_boot_device", displayName: "Boot", value: "HD", ...NOT_ASKED }],
    },
  };
}

function esxiHost(name: string): ComponentSpec {
  return {
    name,
    parameters: [
      {
        id: "generate_host_name",
        displayName: "Generate Host Name",
        type: "BOOLEAN",
        value: "true",
      },
      {
        id: "os_host_name",
        displayName: "Host Name",
        required: true,
        when: ["generate_host_name", "false"],
      },
      {
        id: "ip_source",
        displayName: "IP Source",
        type: "RADIO",
        value: "automatic",
        options: ["automatic", "manual"],
        when: ["generate_host_name", "false"],
      },
      { id: "static_ip", displayName: "IP Address", required: true, when: ["ip_source", "manual"] },
      {
        id: "service_password",
        displayName: "Service Password",
        type: "PASSWORD",
        value: MARKER_SECRET,
        ...NOT_ASKED,
      },
    ],
  };
}

const CLUSTER: ComponentSpec = {
  name: "Cluster",
  type: "CLUSTER",
  parameters: [
    {
      id: "admin_password",
      displayName: "Administrator Password",
      type: "PASSWORD",
      required: true,
    },
    {
      id: "datacenter",
      displayName: "Data Center",
      type: "ENUMERATED",
      value: "lab",
      required: true,
      options: [
        { name: "Select one", value: "" },
        { name: "Create a data center", value: "$new$" },
        { name: "Lab", value: "lab" },
        { name: "Zürich", value: "zurich" },
      ],
    },
    {
      id: "$new$datacenter",
      displayName: "New Data Center Name",
      required: true,
      when: ["datacenter", "$new$"],
    },
    {
      id: "features",
      displayName: "Features",
      type: "LIST",
      value: "ha",
      options: [
        { name: "High availability", value: "ha" },
        { name: "Load balancing", value: "drs" },
        { name: "Virtual SAN", value: "vsan" },
      ],
    },
  ],
};

const VOLUME: ComponentSpec = {
  name: "Volume",
  type: "STORAGE",
  parameters: [
    {
      id: "size",
      displayName: "Size (GB)",
      type: "INTEGER",
      value: "500",
      required: true,
      min: 10,
      max: 4096,
    },
  ],
};

const VIRTUAL_MACHINE: ComponentSpec = {
  name: "VM",
  type: "VIRTUALMACHINE",
  parameters: [
    { id: "cpu_count", displayName: "CPUs", type: "INTEGER", value: "2", min: 1, max: 16 },
    { id: "notes", displayName: "Notes", type: "TEXT", maxLength: 1024 },
  ],
};

export const TEMPLATES: TemplateSpec[] = [
  {
    name: "TwoServers",
    description: "Two Linux servers",
    components: [linuxServer("Server"), linuxServer("Server (2)")],
  },
  { name: "OneServer", description: "One Linux server", components: [linuxServer("Server")] },
  {
    name: "EsxiCluster",
    description: "Two ESXi hosts in a cluster, with a volume and a VM",
    components: [esxiHost("Host"), esxiHost("Host (2)"), CLUSTER, VOLUME, VIRTUAL_MACHINE],
  },
  {
    name: "Experimental",
    description: "Not ready for use",
    draft: true,
    components: [linuxServer("Server")],
  },
];
