using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Reads the table that has one row for each mode of an activity.</summary>
internal sealed class ActivitiesReader(Table table, ResourceColumns resources, CellReader reader, Origins origins)
{
    private readonly int[] predecessorColumns = [.. table.Columns(Heading.Predecessors)];

    public IEnumerable<Activity> Read()
    {
        table.CheckColumns(reader.Remarks, resources);
        CheckUnits();
        var groups = Groups();
        var links = new LinkText([.. groups.Select(group => group.Id)]);
        return groups.Select(group => ReadActivity(group.Id, group.Rows, links));
    }

    // A row with no id, or the same id, is another mode. Further down it is one only if it names its mode, as
    // in a sorted sheet. Otherwise the id has been used twice, which validation reports.
    private List<(string Id, List<Row> Rows)> Groups()
    {
        List<(string Id, List<Row> Rows)> groups = [];
        Dictionary<string, List<Row>> byId = [];
        (string Id, List<Row> Rows)? current = null;
        foreach (var row in table.Rows)
        {
            var id = reader.Id(row[table.IdColumn]);
            if (id == "" && current is null)
            {
                reader.Remarks.Fault(row[table.IdColumn].Location, "The activity's id is missing.");
                continue;
            }

            if (id != "" && id != current?.Id)
            {
                if (row[table.Column(Heading.Mode)].IsBlank || !byId.TryGetValue(id, out var rows))
                    groups.Add((id, byId[id] = rows = new List<Row>(1)));
                current = (id, rows);
            }

            current!.Value.Rows.Add(row);
        }

        CheckLastRow();
        return groups;
    }

    // A row of sums with no label would pass for one more mode.
    private void CheckLastRow()
    {
        if (table.Rows is not [_, _, .., var last] || !last[table.IdColumn].IsEmpty || !last.Cells.All(Numeral.IsIn))
            return;
        var durations = table.Rows.Select(row => row[table.KeyColumn])
            .Select(cell =>
                cell.Value as double?
                ?? (Numeral.Parse(cell.Text) is { } number ? number.WithPoint ?? number.WithComma : 0)
                ?? 0)
            .ToList();
        if (durations[^1] > 0 && durations.Sum() == 2 * durations[^1] && last[table.Column(Heading.Mode)].IsEmpty)
        {
            reader.Remarks.Fault(
                last[table.IdColumn].Location,
                "This row could be totals or one more mode. Write 'Total' or the activity's id here.");
        }
    }

    // "2 weeks" beside a bare "3" leaves open what the 3 counts.
    private void CheckUnits()
    {
        var heading = table.Header[table.KeyColumn];
        var stated = Numeral.TimeUnit(Headings.Unit(heading.Text)) ?? Numeral.TimeUnit(heading.Text);
        if (stated is not null)
        {
            reader.Numbers.Use(UnitKind.Time, stated, heading.Location);
            return;
        }

        var durations = table.Rows.Select(row => row[table.KeyColumn])
            .Select(cell => (Cell: cell, Numeral: Numeral.Parse(cell.Text)));
        if (durations.FirstOrDefault(duration => duration.Numeral is { Kind: UnitKind.Time, Unit: not ("days" or "") })
                is { Numeral: { } numeral } first
            && durations.Any(duration => duration.Numeral is { Kind: UnitKind.None, WithPoint: not 0 }))
        {
            reader.Remarks.Fault(
                first.Cell.Location,
                $"This is in {numeral.Unit}, but other durations have no unit. Use one unit, "
                + $"or head the column 'Duration ({numeral.Unit})'.");
        }
    }

    private Activity ReadActivity(string id, List<Row> rows, LinkText links)
    {
        var activity = new Activity { Id = id };
        if (table.NameColumn != table.IdColumn)
            activity.Name = reader.Name(Shared(id, rows, table.NameColumn));
        foreach (var column in predecessorColumns)
        {
            if (Shared(id, rows, column) is { IsBlank: false } cell)
                links.Read(cell, activity, reader);
        }

        reader.Moment(
            Under(Heading.EarliestStart),
            period => activity.EarliestStart = period,
            day => activity.EarliestStartDate = day);
        reader.Moment(
            Under(Heading.LatestFinish),
            period => activity.LatestFinish = period,
            day => activity.LatestFinishDate = day);
        reader.Moment(Under(Heading.PinnedStart), period => Pin().Start = period, day => Pin().StartDate = day);
        if (Under(Heading.PinnedMode) is { IsBlank: false } pinned)
            Pin().ModeId = reader.Id(pinned);

        activity.Modes.Capacity = rows.Count;
        activity.Modes.Add(rows.Select(ReadMode));
        origins.Add(activity, table, rows[0]);
        return activity;

        Cell Under(Heading heading) => Shared(id, rows, table.Column(heading));
        Pin Pin() => activity.Pin ??= new Pin();
    }

    // A cell that belongs to the activity may be given on any of its rows, but they must agree.
    private Cell Shared(string id, List<Row> rows, int column)
    {
        var first = rows[0][column];
        foreach (var row in rows)
        {
            var cell = row[column];
            if (cell.IsEmpty || cell.Text == first.Text)
                continue;
            if (first.IsEmpty && !row[table.IdColumn].IsBlank)
                first = cell;
            else if (column == table.NameColumn
                && !row[table.IdColumn].IsBlank
                && !row[table.Column(Heading.Mode)].IsBlank)
                reader.Remarks.Note(
                    cell.Location,
                    $"This name is left out, as {first.Location} names {Wording.Quote(id)}.");
            else if (!cell.IsBlank)
            {
                reader.Remarks.Fault(
                    cell.Location,
                    $"This row is a mode of {Wording.Quote(id)}, but differs from {first.Location}. Make them agree, "
                    + "or give the row an id of its own.");
            }
        }

        return first;
    }

    private Mode ReadMode(Row row)
    {
        var duration = row[table.KeyColumn];
        if (duration.IsBlank)
        {
            reader.Remarks.Fault(
                duration.Location,
                "The duration is missing. Give one, 0 for a milestone, or delete the row.");
        }

        var mode = new Mode
        {
            Id = reader.Id(row[table.Column(Heading.Mode)]),
            Duration = reader.Numbers.Periods(duration),
            FixedCost = reader.Numbers.Money(row[table.Column(Heading.FixedCost)]),
            PartnerId = reader.Id(row[table.Column(Heading.Partner)]),
        };
        foreach (var cell in row.Cells)
        {
            if (!cell.IsBlank && resources.Found.TryGetValue(cell.Column, out var resource))
                mode.Demands[resource] = reader.Numbers.Count(cell);
        }

        origins.Add(mode, table, row);
        return mode;
    }
}
