// Draws the report that a self-contained file carries.
ShoalReport.render(JSON.parse(document.getElementById("report-json").textContent), document.getElementById("report"), {
  headingLevel: 1,
});
