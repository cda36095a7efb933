// AG Grid with 300 rows, of which only those near the view are in the page.
import { AllCommunityModule, createGrid, ModuleRegistry } from "ag-grid-community";
import { get, record } from "../recorder.js";

ModuleRegistry.registerModules([AllCommunityModule]);
createGrid(get("root"), {
    columnDefs: [{ field: "item" }, { field: "count" }],
    rowData: Array.from({ length: 300 }, (_, index) => ({ item: `Item ${index + 1}`, count: 2 * (index + 1) })),
    onRowClicked: (event) => record("picked", event.data.item),
});
