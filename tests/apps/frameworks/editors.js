// CodeMirror closes brackets and indents as keys come, and Quill turns "1. " into a list.
import { javascript } from "@codemirror/lang-javascript";
import { basicSetup, EditorView } from "codemirror";
import Quill from "quill";
import "quill/dist/quill.core.css";
import { get, record } from "../recorder.js";

new EditorView({
    parent: get("code"),
    doc: "let old;",
    extensions: [
        basicSetup,
        javascript(),
        EditorView.contentAttributes.of({ "aria-label": "Code" }),
        EditorView.updateListener.of((update) => update.docChanged && record("Code", update.state.doc.toString())),
    ],
});

const quill = new Quill(get("notes"));
quill.root.setAttribute("aria-label", "Notes");
quill.setText("Old notes");
quill.on("text-change", () => record("Notes", quill.root.innerHTML));
