using Mmrcps.Formats.Plans;
using Mmrcps.Formats.Plans.Export;
using Mmrcps.Formats.Plans.Import;

namespace Mmrcps.Formats.Xer;

/// <summary>
/// Reads and writes activity codes. A value is known by its own short name, or by its path where two of a code share
/// that.
/// </summary>
internal sealed class XerCodes
{
    private const int LongestName = 40;
    private const int LongestValue = 60;
    private const int LongestDescription = 120;

    private readonly XerFile file;
    private readonly Dictionary<string, (string Name, string Project)> types;
    private readonly Dictionary<string, (string Type, string Text)> values = [];

    public XerCodes(XerFile file)
    {
        this.file = file;
        types = file["ACTVTYPE"].Rows.DistinctBy(row => row["actv_code_type_id"])
            .ToDictionary(row => row["actv_code_type_id"], row => (row.Text("actv_code_type"), row["proj_id"]));
        var rows = file["ACTVCODE"].Rows.DistinctBy(row => row["actv_code_id"]).ToDictionary(
            row => row["actv_code_id"],
            row => (Type: row["actv_code_type_id"], Name: row.Text("short_name"), Parent: row["parent_actv_code_id"]));
        var uses = rows.Values.CountBy(value => (value.Type, value.Name)).ToDictionary();
        foreach (var (key, (type, name, _)) in rows.Where(row => types.ContainsKey(row.Value.Type)))
        {
            values[key] = (type, uses[(type, name)] == 1
                ? name
                : CodePath.Of(key, id => rows.TryGetValue(id, out var row) ? (row.Name, ".", row.Parent) : null));
        }
    }

    /// <param name="find">Gives the task with a key, if it is read.</param>
    public void Read(Func<string, ToolTask?> find)
    {
        foreach (var row in file["TASKACTV"].Rows)
        {
            if (CodeIn(row) is ({ Length: > 0 } name, { Length: > 0 } value))
                find(row["task_id"])?.Codes.TryAdd(name, value);
        }
    }

    /// <summary>Gives the tasks whose codes are edited their rows. A code that is new belongs to the project.</summary>
    public void Write(ToolPlan plan, Func<ToolTask, string> projectOf, ToolNames names)
    {
        var edited = plan.Tasks.Where(task => task.IsActivity && task.Edits.HasFlag(TaskEdits.Codes))
            .ToDictionary(task => task.Key);
        HashSet<(ToolTask, string)> written = [];
        foreach (var row in file["TASKACTV"].Rows.Where(row => edited.ContainsKey(row["task_id"])))
        {
            var task = edited[row["task_id"]];
            if (CodeIn(row) is var (name, value) && task.Codes.GetValueOrDefault(name) == value)
                written.Add((task, name));
            else
                row.Remove();
        }

        var typeKeys = types.DistinctBy(type => type.Value).ToDictionary(type => type.Value, type => type.Key);
        var valueKeys = values.DistinctBy(value => value.Value).ToDictionary(value => value.Value, value => value.Key);
        var takenNames = ToolNames.Taken(types.Values.Select(type => type.Name));
        var takenValues = values.Values.GroupBy(value => value.Type, value => value.Text)
            .ToDictionary(type => type.Key, ToolNames.Taken);
        foreach (var task in edited.Values)
        {
            foreach (var (name, value) in task.Codes.Where(code => !written.Contains((task, code.Key))))
            {
                var type = TypeOf(name, projectOf(task));
                file["TASKACTV"].Add().Set(
                    ("task_id", task.Key), ("actv_code_type_id", type), ("actv_code_id", ValueOf(type, value)),
                    ("proj_id", projectOf(task)));
            }
        }

        // A code of the project comes before a global one of the same name.
        string TypeOf(string name, string project)
        {
            if (typeKeys.TryGetValue((name, project), out var key) || typeKeys.TryGetValue((name, ""), out key))
                return key;
            var row = file["ACTVTYPE"].Add()
                .Set(("actv_code_type", names.Code(name, LongestName, takenNames)), ("proj_id", project))
                .Update(("seq_num", typeKeys.Count));
            return typeKeys[(name, project)] = row["actv_code_type_id"];
        }

        string ValueOf(string type, string value)
        {
            if (valueKeys.TryGetValue((type, value), out var key))
                return key;
            takenValues.TryAdd(type, ToolNames.Taken([]));
            var row = file["ACTVCODE"].Add()
                .Set(("actv_code_type_id", type), ("short_name", names.Code(value, LongestValue, takenValues[type])))
                .Update(("actv_code_name", ToolNames.Cut(value, LongestDescription)), ("seq_num", valueKeys.Count));
            return valueKeys[(type, value)] = row["actv_code_id"];
        }
    }

    private (string Name, string Value)? CodeIn(XerRow row) =>
        values.TryGetValue(row["actv_code_id"], out var value) ? (types[value.Type].Name, value.Text) : null;
}
