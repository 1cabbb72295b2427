using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans;

namespace Mmrcps.Formats.Xer;

/// <summary>Reads the work breakdown. Each part is known by its path of codes, as Primavera shows it.</summary>
internal static class XerBreakdown
{
    // A part and an activity may have the same number, and this keeps their keys apart.
    private const string Prefix = "WBS ";

    public static string KeyOf(XerRow part) => Prefix + part["wbs_id"];

    public static string IdOf(ToolTask part) => part.Key[Prefix.Length..];

    /// <summary>Adds the parts to the plan as summaries, and gives them by their keys.</summary>
    public static Dictionary<string, ToolTask> Read(
        XerFile file, Dictionary<string, XerProject> projects, ToolPlan plan, HashSet<string> ids)
    {
        var rows = file["PROJWBS"].Rows
            .Where(row => projects.GetValueOrDefault(row["proj_id"])?.IsRead ?? projects.Count == 1)
            .DistinctBy(row => row["wbs_id"]).Take(FileLimits.Tasks + 1).ToList();
        if (rows.Count > FileLimits.Tasks)
            throw file.Remarks.PastLimit(rows[^1].Location, FileLimits.Tasks, "parts of the WBS");
        var keys = rows.Select(row => row["wbs_id"]).ToHashSet();
        var members = rows.OrderByDescending(row => (row.Number("seq_num"), row.Location.Line))
            .ToLookup(row => keys.Contains(row["parent_wbs_id"]) ? row["parent_wbs_id"] : null);

        Dictionary<string, ToolTask> parts = [];
        var open = new Stack<(XerRow Row, ToolTask? Parent, int Depth)>(
            members[null].Select(row => (row, default(ToolTask), 1)));
        while (open.TryPop(out var next))
        {
            var (row, parent, depth) = next;
            if (depth > FileLimits.Depth)
                throw file.Remarks.Fatal(
                    row.Location, $"The WBS is deeper than the limit of {FileLimits.Depth} levels.");
            var code = row.Text("wbs_short_name") is not "" and var named ? named : row["wbs_id"];
            var part = parts[row["wbs_id"]] = new ToolTask(KeyOf(row), plan.Calendar)
            {
                Id = Ids.Unique(parent is null ? code : $"{parent.Id}.{code}", ids),
                Name = row.Text("wbs_name"),
                Location = row.Location,
                Kind = TaskKind.Summary,
                Parent = parent,
            };
            plan.Tasks.Add(part);
            if (parent is null && code == plan.Name && part.Name != "")
                plan.Name = part.Name;
            foreach (var member in members[row["wbs_id"]])
                open.Push((member, part, depth + 1));
        }

        if (rows.Find(row => !parts.ContainsKey(row["wbs_id"])) is { } looped)
            file.Remarks.Fault(
                looped.Location, "This part of the WBS is inside itself, or inside one that is.");
        return parts;
    }
}
