// @ts-check
/** The playground's editors: one for each module, and one each for the input and the data. */
import { Problem } from "../../core/api.js";
import { h } from "../../core/dom.js";
import { parseJson, rowOfJsonFault } from "../../core/json.js";
import { Editor } from "../../ui/editor.js";

/** @import { Fault } from "../../core/types.js" */

export class Workbench {
  #modules;
  #values;

  /**
   * @param {import("./draft.js").Draft} draft
   * @param {() => void} onChange
   * @param {() => void} onEscape
   */
  constructor({ modules, input, data }, onChange, onEscape) {
    this.#modules = new EditorTabs(modules, "rego", onChange, onEscape);
    this.#values = new EditorTabs({ Input: input, Data: data }, "json", onChange, onEscape);
    this.modulesCard = this.#modules.card;
    this.valuesCard = this.#values.card;
  }

  texts() {
    const { Input: input, Data: data } = this.#values.texts();
    return { modules: this.#modules.texts(), input, data };
  }

  /**
   * Sends a request if the input and the data are JSON. Faults of the draft are an answer, and not a failure.
   * @param {(values: { input: unknown, data: unknown }) => Promise<any>} request
   */
  async attempt(request) {
    const { input, data } = this.texts();
    const parsed = [parse("Input", input), parse("Data", data)];
    const errors = parsed.flatMap(({ fault }) => fault ?? []);
    try {
      return errors.length ? { errors } : await request({ input: parsed[0].value, data: parsed[1].value });
    } catch (error) {
      if (error instanceof Problem && error.status === 422) {
        return error.members;
      }
      throw error;
    }
  }

  /** @param {Fault[]} faults in place of those that were shown */
  showFaults(faults) {
    this.#modules.showFaults(faults);
    this.#values.showFaults(faults);
  }
}

/** Several editors in one card, of which one is in sight. */
class EditorTabs {
  /** @type {Map<string, { tab: HTMLElement, editor: Editor }>} */
  #byName = new Map();

  /**
   * @param {Record<string, string>} texts by name
   * @param {"rego" | "json"} language
   * @param {() => void} onChange
   * @param {() => void} onEscape
   */
  constructor(texts, language, onChange, onEscape) {
    for (const [name, text] of Object.entries(texts)) {
      const tab = h("button", { type: "button", click: () => this.#show(name) }, name);
      this.#byName.set(name, { tab, editor: new Editor({ label: name, text, language, onChange, onEscape }) });
    }
    const all = [...this.#byName.values()];
    this.card = h(
      "section",
      { class: `card editors ${language}` },
      h(
        "div",
        { class: "tabs" },
        all.map(({ tab }) => tab),
      ),
      all.map(({ editor }) => editor.element),
    );
    this.#show(Object.keys(texts)[0]);
  }

  texts() {
    return Object.fromEntries([...this.#byName].map(([name, { editor }]) => [name, editor.text]));
  }

  /** @param {Fault[]} faults */
  showFaults(faults) {
    this.#byName.forEach(({ editor }) => editor.clearFaults());
    const own = faults.flatMap(({ location, message }) =>
      location && this.#byName.has(location.file) ? { ...location, message } : [],
    );
    if (own.length > 0) {
      this.#show(own[0].file);
    }
    own.forEach(({ file, row, message }) => this.#byName.get(file)?.editor.showFault(row, message));
  }

  /** @param {string} wanted */
  #show(wanted) {
    for (const [name, { tab, editor }] of this.#byName) {
      tab.ariaCurrent = name === wanted ? "true" : null;
      editor.element.hidden = name !== wanted;
    }
  }
}

/**
 * @param {string} name
 * @param {string} text
 * @returns {{ value?: unknown, fault?: Fault }}
 */
function parse(name, text) {
  try {
    return { value: text.trim() ? parseJson(text) : undefined };
  } catch {
    return {
      fault: {
        code: "malformed_json",
        message: "this is not valid JSON",
        location: { file: name, row: rowOfJsonFault(text) },
      },
    };
  }
}
