using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Json;
using Mmrcps.Formats.Layouts;
using Mmrcps.Formats.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats;

/// <summary>A small project to write over, which shows the common settings, tables and columns.</summary>
internal static class StarterSheet
{
    private static readonly string[] Guidance =
    [
        "# Write over this example, then run: mmrcps solve FILE --output plan.html",
        "# Only the activities, with a duration each, are required. Delete what you do not need.",
        "# An activity has one row for each way to do it, and one column for each resource listed.",
        "# Predecessors: 'dig, order' waits for both to finish. 'frame SS+2' starts 2 days after frame starts.",
        "# Times are working days counted from 0, or dates. Overhead, lateness cost and bonus are for each day.",
        "# The holding rate is the daily cost of finished work. Actual dates and a status date record progress.",
        "# With a mobilisation cost or an idle cost, the optimiser chooses how many of a resource to bring.",
        "# For the chance of finishing on time, give an uncertainty such as 90% to 130%, or a mode's own estimates.",
    ];

    private static ReadOnlySpan<byte> Example =>
        """
        { "name": "Garden studio", "deadline": 25, "overheadCost": 120,
          "calendar": { "startDate": "2027-03-01", "workingDays": [1, 2, 3, 4, 5], "holidays": ["2027-03-26"] },
          "resources": [
            { "id": "crew", "kind": 1, "capacity": 4, "unitCost": 220,
              "capacityChanges": [{ "from": 15, "capacity": 3 }] },
            { "id": "digger", "kind": 1, "capacity": 1, "unitCost": 150 } ],
          "partners": [{ "id": "Roofers", "engagementCost": 300 }],
          "activities": [
            { "id": "dig", "name": "Dig and pour the base", "modes": [
              { "id": "machine", "duration": 3, "fixedCost": 1900, "demands": { "crew": 2, "digger": 1 } },
              { "id": "by hand", "duration": 6, "fixedCost": 400, "demands": { "crew": 2 } } ] },
            { "id": "order", "name": "Order the timber", "modes": [
              { "id": "standard", "duration": 8, "fixedCost": 4200 },
              { "id": "express", "duration": 3, "fixedCost": 4700 } ] },
            { "id": "frame", "name": "Raise the frame", "predecessors": ["dig", "order"], "modes": [
              { "id": "full crew", "duration": 5, "fixedCost": 600, "demands": { "crew": 4 } },
              { "id": "half crew", "duration": 9, "fixedCost": 600, "demands": { "crew": 2 } } ] },
            { "id": "roof", "name": "Lay the roof", "predecessors": ["frame"], "modes": [
              { "id": "own", "duration": 5, "fixedCost": 1100, "demands": { "crew": 2 } },
              { "id": "bid", "duration": 2, "fixedCost": 3150, "partnerId": "Roofers" } ] },
            { "id": "wire", "name": "Run the wiring", "links": [{ "predecessor": "frame", "type": 2, "lag": 2 }],
              "modes": [{ "id": "own", "duration": 4, "fixedCost": 750, "demands": { "crew": 1 } }] },
            { "id": "fit", "name": "Line and paint", "predecessors": ["roof", "wire"], "modes": [
              { "id": "quick", "duration": 4, "fixedCost": 1300, "demands": { "crew": 3 } },
              { "id": "steady", "duration": 6, "fixedCost": 900, "demands": { "crew": 2 } } ] } ] }
        """u8;

    /// <summary>Writes it as xlsx, CSV or JSON. The stream stays open.</summary>
    public static void Write(FileFormat format, Stream stream, Placement placement = Placement.Early)
    {
        var project = JsonFile.ReadProject(SourceText.Decode(Example.ToArray(), null), default).Project;
        project.Placement = placement;
        var guidance = Guidance.Select(line => new OutputRow([line], RowKind.Comment)).Append(OutputRow.Gap);
        MessageWriter.Write(
            project,
            () => [new("Project", guidance.Concat(new ProjectSheet(project, showUnused: true).Rows()))],
            format,
            stream,
            CancellationToken.None);
    }
}
