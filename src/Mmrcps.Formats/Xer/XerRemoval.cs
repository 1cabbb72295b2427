namespace Mmrcps.Formats.Xer;

/// <summary>Takes rows out of a file, together with all that would otherwise point at them.</summary>
internal static class XerRemoval
{
    // The tables whose rows own rows of other tables, with owners first. Each has its key field, and then any other
    // field that refers to that key.
    private static readonly (string Table, string[] Fields)[] Owners =
    [
        ("PROJWBS", ["wbs_id"]), ("TASK", ["task_id", "pred_task_id"]), ("TASKRSRC", ["taskrsrc_id"]),
        ("PROJCOST", ["cost_item_id"]), ("TASKPROC", ["proc_id"]),
    ];

    // Rows of these tables only mention an activity or a part of the breakdown, so they stay and lose the reference.
    private static readonly string[] Bystanders = ["PROJISSU", "PROJTHRS", "PROJRISK", "ACTVTYPE"];

    /// <param name="file">The file.</param>
    /// <param name="unwanted">The keys of the rows to take out, by their tables.</param>
    public static void Remove(XerFile file, ILookup<string, string> unwanted)
    {
        var gone = Owners.ToDictionary(owner => owner.Table, owner => unwanted[owner.Table].ToHashSet());
        foreach (var (owner, fields) in Owners.Where(owner => gone[owner.Table].Count > 0))
        {
            var keys = gone[owner];
            foreach (var (table, field) in file.Tables.SelectMany(_ => fields, (table, field) => (table, field)))
            {
                foreach (var row in table.Column(field) > 0 ? table.Rows.Where(row => keys.Contains(row[field])) : [])
                    Remove(table, row, field, owner, gone);
            }

            var types = file["UDFTYPE"].Rows.Where(row => row["table_name"] == owner).Select(row => row["udf_type_id"])
                .ToHashSet();
            foreach (var row in file["UDFVALUE"].Rows)
            {
                if (types.Contains(row["udf_type_id"]) && keys.Contains(row["fk_id"]))
                    row.Remove();
            }
        }

        const string KeyActivity = "key_activity_for_multiple_longest_paths";
        foreach (var row in file["SCHEDOPTIONS"].Rows.Where(row => gone["TASK"].Contains(row[KeyActivity])))
            row[KeyActivity] = "";
    }

    private static void Remove(
        XerTable table, XerRow row, string field, string owner, Dictionary<string, HashSet<string>> gone)
    {
        if (Bystanders.Contains(table.Name))
        {
            row[field] = "";
            return;
        }

        if (table.Name != owner && Array.Find(Owners, one => one.Table == table.Name).Fields is [var key, ..]
            && row[key] != "")
            gone[table.Name].Add(row[key]);
        row.Remove();
    }
}
