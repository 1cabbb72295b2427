using System.Collections;
using Google.Protobuf;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;

namespace Mmrcps.Formats.Sheets;

/// <summary>Remembers the row that each message came from, to find the cell of a field.</summary>
internal sealed class Origins(IMessage root)
{
    private readonly Dictionary<object, (Table Table, Row Row)> rows = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, Location> settings = [];

    /// <summary>The column of each resource's demands.</summary>
    public Dictionary<string, int> Demands { get; } = [];

    public void Add(IMessage message, Table table, Row row) => rows[message] = (table, row);

    /// <summary>Records where a field outside the tables is, by its path: <c>calendar.holidays.2</c>.</summary>
    public void Add(string path, Location location) => settings[path] = location;

    public Location Locate(string[] steps)
    {
        for (var length = steps.Length; length > 0; length--)
        {
            if (settings.TryGetValue(string.Join('.', steps[..length]), out var setting))
                return setting;
        }

        var location = default(Location);
        object? node = root;
        for (var i = 0; i < steps.Length && node is not null; i++)
        {
            node = node switch
            {
                IMessage message => message.Descriptor.FindFieldByName(steps[i])?.Accessor.GetValue(message),
                IList list when int.TryParse(steps[i], out var index) && index < list.Count => list[index],
                _ => null,
            };
            if (node is not null && rows.TryGetValue(node, out var origin))
            {
                var column = Column(origin.Table, steps[(i + 1)..], node);
                location = origin.Row[column > 0 ? column : origin.Table.IdColumn].Location;
            }
        }

        return location;
    }

    private int Column(Table table, string[] field, object owner) => field switch
    {
        ["demands", var resource] => Demands.GetValueOrDefault(resource),
        ["name"] => table.NameColumn,
        _ => table.Column(field switch
        {
            ["id"] when owner is V1.Mode => Heading.Mode,
            ["id"] when table.Kind != TableKind.Activities => Heading.Unknown,
            ["spans", ..] => Heading.Spans,
            ["predecessor"] => Heading.Predecessors,
            ["calendar_id"] => Heading.Calendar,
            ["group_id"] => Heading.Group,
            ["parent_id"] => Heading.Parent,
            ["uncertainty", "low_factor"] when table.Column(Heading.LowFactor) > 0 => Heading.LowFactor,
            ["uncertainty", "high_factor"] when table.Column(Heading.HighFactor) > 0 => Heading.HighFactor,
            ["uncertainty", ..] => Heading.Uncertainty,
            ["placement"] => Heading.Placement,
            ["package_id"] => Heading.Package,
            ["earliest_finish" or "earliest_finish_date"] => Heading.EarliestFinish,
            ["due", "lateness_cost"] => Heading.LatenessCost,
            ["due", ..] => table.Column(Heading.TargetFinish) > 0 ? Heading.TargetFinish : Heading.DueDate,
            ["progress", "actual_finish" or "actual_finish_date"] => Heading.ActualFinish,
            ["progress", "remaining_duration"] => Heading.RemainingDuration,
            ["progress", "percent_complete"] => Heading.PercentComplete,
            ["progress", ..] => Heading.ActualStart,
            ["hours", ..] => Heading.WorkingHours,
            ["last_date"] => Heading.Until,
            ["predecessors" or "links", ..] => Heading.Predecessors,
            ["duration"] => Heading.Duration,
            ["fixed_cost"] => Heading.FixedCost,
            ["partner_id"] => Heading.Partner,
            ["earliest_start" or "earliest_start_date"] => Heading.EarliestStart,
            ["latest_finish" or "latest_finish_date"] => Heading.LatestFinish,
            ["pin", "mode_id"] => Heading.PinnedMode,
            ["pin", ..] => Heading.PinnedStart,
            ["start_date"] when table.Column(Heading.StartDate) > 0 => Heading.StartDate,
            ["start" or "start_date"] => Heading.Start,
            ["kind"] => Heading.Kind,
            ["capacity"] => Heading.Capacity,
            ["unit_cost"] => Heading.UnitCost,
            ["from" or "from_date" or "date"] => Heading.From,
            ["engagement_cost"] => Heading.EngagementCost,
            _ => Heading.Id,
        }),
    };
}
