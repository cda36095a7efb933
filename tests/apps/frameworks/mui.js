// MUI's Select, whose list grows into place for 300 ms.
import { FormControl, InputLabel, MenuItem, Select } from "@mui/material";
import { createElement } from "react";
import { createRoot } from "react-dom/client";
import { get, record } from "../recorder.js";

const months = "January February March April May June July August September October November December".split(" ");
const select = createElement(
    Select,
    { labelId: "label", label: "Month", defaultValue: "January", onChange: (event) => record("Month", event.target.value) },
    months.map((month) => createElement(MenuItem, { key: month, value: month }, month)),
);
createRoot(get("root")).render(createElement(FormControl, { sx: { width: 240 } }, createElement(InputLabel, { id: "label" }, "Month"), select));
