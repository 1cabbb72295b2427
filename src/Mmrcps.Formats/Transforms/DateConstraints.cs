using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Transforms;

/// <summary>Moves deadlines, due dates and planning tools' constraints to the columns for what they mean.</summary>
internal static class DateConstraints
{
    // As MS Project and Primavera name them.
    private static readonly Dictionary<string, Heading[]> Types = new (string Names, Heading[] Columns)[]
    {
        ("startnoearlierthan snet startonorafter", [Heading.EarliestStart]),
        ("finishnoearlierthan fnet finishonorafter", [Heading.EarliestFinish]),
        ("finishnolaterthan fnlt finishonorbefore", [Heading.LatestFinish]),
        ("muststarton mso starton mandatorystart", [Heading.PinnedStart]),
        ("mustfinishon mfo finishon mandatoryfinish", [Heading.EarliestFinish, Heading.LatestFinish]),
    }.SelectMany(type => type.Names.Split(' '), (type, name) => (name, type.Columns)).ToDictionary();

    public static void Apply(WorkDraft draft)
    {
        Heading[] read = [Heading.Deadline, Heading.DueDate, Heading.ConstraintType, Heading.ConstraintDate];
        if (!draft.Table.Has([.. read, Heading.LatenessCost]))
            return;
        draft.Table.Use(read);
        foreach (var item in draft.Items)
        {
            MoveDates(item, draft.Remarks);
            MoveConstraint(item.First, draft.Remarks);
        }
    }

    // A due date is a limit until it has a price.
    private static void MoveDates(SheetItem item, Remarks remarks)
    {
        var (row, price) = (item.First, item.First[Heading.LatenessCost]);
        var limits = new[] { Heading.LatestFinish, Heading.Deadline }.Concat(price.IsBlank ? [Heading.DueDate] : []);
        if (limits.Where(row.Has).ToList() is [var limit, .. var others])
        {
            if (others is [var second, ..])
                remarks.Refuse(row[second].Cell, "is a second latest finish. Keep the earlier.");
            row[Heading.LatestFinish] = row[limit];
        }

        if (!price.IsBlank && !row[Heading.DueDate].IsBlank)
            row[Heading.TargetFinish] = row[Heading.DueDate];
        if (row.Has(Heading.TargetFinish) || item.Present?.Due is not null)
            return;
        if (Numeral.Roughly(price.Cell) != 0)
            remarks.Refuse(price.Cell, "needs the date that it runs from, under 'Due date'.");
        row.Clear(Heading.LatenessCost);
    }

    private static void MoveConstraint(TableRow row, Remarks remarks)
    {
        var (type, date) = (row[Heading.ConstraintType].Cell, row[Heading.ConstraintDate]);
        var name = string.Concat(type.Text.Where(char.IsLetter)).ToLowerInvariant();
        if (name is "aslateaspossible" or "alap")
            row[Heading.Placement] = type.With("late");
        else if (name == "" && row.Has(Heading.ConstraintDate))
            remarks.Refuse(date.Cell, "needs a 'Constraint type' beside it.");
        else if (name is "" or "assoonaspossible" or "asap" or "none" or "na")
            return;
        else if (!row.Has(Heading.ConstraintDate))
            remarks.Refuse(type, "needs a 'Constraint date' beside it.");
        else if (Types.TryGetValue(name, out var columns))
            Array.ForEach(columns, heading => row[heading] = date);
        else
            remarks.Refuse(type, "is a constraint that a sheet cannot state. Give a latest finish.");
    }
}
