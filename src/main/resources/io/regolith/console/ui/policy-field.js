// @ts-check
/** A field for a policy's name, which suggests the names that fit what is typed. */
import { get } from "../core/api.js";
import { fill, h } from "../core/dom.js";
import { route } from "../core/urls.js";
import { field, textInput } from "./controls.js";

/**
 * @param {string} label
 * @param {import("../core/dom.js").Attributes} attributes
 */
export function policyField(label, attributes) {
  const names = h("datalist", { id: "policy-names" });
  const input = textInput({
    name: "policy",
    list: names.id,
    pattern: "[^\\/]+(/[^\\/]+){3}",
    title: "repository/group/name/version",
    focus: suggest,
    input: suggest,
    ...attributes,
  });

  async function suggest() {
    const search = input.value;
    // Without suggestions the field still works, and the next action reports what is wrong.
    /** @type {{ policies: import("../core/types.js").Policy[] }} */
    const { policies } = await get(route.api("policies", { search, limit: 20 })).catch(() => ({ policies: [] }));
    if (search === input.value) {
      fill(
        names,
        policies.map(({ policy }) => h("option", { value: policy })),
      );
    }
  }

  return [field(label, input), names];
}
