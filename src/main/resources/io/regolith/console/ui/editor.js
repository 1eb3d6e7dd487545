// @ts-check
/** A code editor, which is CodeMirror with this console's grammars. It is loaded when it is first needed. */
import { h } from "../core/dom.js";
import { nextToken } from "../core/syntax.js";

const ASSETS = "/console/assets/codemirror";
const ADDONS = ["edit/matchbrackets", "edit/closebrackets", "comment/comment"];

export async function loadEditor() {
  await import(`${ASSETS}/lib/codemirror.js`);
  await Promise.all(ADDONS.map((addon) => import(`${ASSETS}/addon/${addon}.js`)));
  CodeMirror.defineMode("rego", () => mode("rego"));
  CodeMirror.defineMode("json", () => mode("json"));
}

/** One text in an editor of its own. Wait for {@link loadEditor} first. */
export class Editor {
  element = h("div", { class: "editor" });
  /** @type {(() => void)[]} */
  #faultRemovers = [];
  #view;

  /**
   * @param {object} options
   * @param {string} options.label for screen readers
   * @param {string} options.text
   * @param {"rego" | "json"} options.language
   * @param {() => void} options.onChange
   * @param {() => void} options.onEscape must take the focus away, since Tab indents
   */
  constructor({ label, text, language, onChange, onEscape }) {
    const settings = {
      value: text,
      mode: language,
      theme: "regolith",
      screenReaderLabel: label,
      lineNumbers: true,
      lineWrapping: true,
      indentWithTabs: language === "rego",
      indentUnit: language === "rego" ? 4 : 2,
      matchBrackets: true,
      autoCloseBrackets: true,
      extraKeys: { Esc: onEscape, "Shift-Tab": "indentLess", "Ctrl-/": "toggleComment", "Cmd-/": "toggleComment" },
    };
    this.#view = CodeMirror(this.element, settings);
    this.#view.on("changes", onChange);
    // It measures itself, which it can do only once it is in sight.
    new ResizeObserver(() => requestAnimationFrame(() => this.#view.refresh())).observe(this.element);
  }

  get text() {
    return this.#view.getValue();
  }

  /**
   * @param {number} row from 1
   * @param {string} message
   */
  showFault(row, message) {
    const line = Math.min(Math.max(row - 1, 0), this.#view.lastLine());
    const handle = this.#view.addLineClass(line, "background", "fault");
    const note = this.#view.addLineWidget(line, h("div", { class: "note fault" }, message));
    if (this.#faultRemovers.length === 0) {
      this.#view.scrollIntoView({ line, ch: 0 }, 80);
    }
    this.#faultRemovers.push(() => {
      this.#view.removeLineClass(handle, "background", "fault");
      note.clear();
    });
  }

  clearFaults() {
    this.#faultRemovers.splice(0).forEach((remove) => remove());
  }
}

/**
 * @param {"rego" | "json"} language
 * @returns {CodeMirror.Mode<{ inRawString: boolean, indents: number[] }> & { electricInput: RegExp }}
 */
function mode(language) {
  const unit = language === "rego" ? 4 : 2;
  return {
    startState: () => ({ inRawString: false, indents: [] }),
    token(stream, state) {
      const { kind, text } = nextToken(stream.string, stream.pos, language, state);
      stream.pos += text.length;
      if (!kind && "{[(".includes(text)) {
        state.indents.push(stream.indentation());
      } else if (!kind && "}])".includes(text)) {
        state.indents.pop();
      }
      return kind;
    },
    indent: ({ indents }, textAfter) =>
      (indents.at(-1) ?? -unit) + (indents.length && /^[}\])]/.test(textAfter) ? 0 : unit),
    electricInput: /^\s*[}\])]$/,
    lineComment: language === "rego" ? "#" : undefined,
  };
}
