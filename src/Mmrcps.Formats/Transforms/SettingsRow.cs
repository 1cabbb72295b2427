using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;

namespace Mmrcps.Formats.Transforms;

/// <summary>Turns the settings, which stand one to a row and in any order, into a table of one row.</summary>
internal static class SettingsRow
{
    public static TableRow Of(IEnumerable<Setting> settings, SheetContext context)
    {
        var table = Table.Empty(TableKind.Settings);
        var (row, remarks) = (table.AddRow(table.Header), context.Remarks);
        var filled = settings.Select(setting => setting with { Values = [.. Values(setting, remarks)] })
            .Where(setting => setting.Values.Length > 0);
        foreach (var same in filled.GroupBy(setting => setting.Heading))
        {
            var (first, values) = (same.First(), same.SelectMany(one => one.Values).ToArray());
            row[table.Add(new TableColumn(first.Label, first.Meaning) { Index = 0 })] =
                same.Key.Is(Heading.WorkingDays, Heading.Holidays)
                    ? first.Values[0] with { Text = first.Label.Text, Value = values }
                    : Single([.. same], remarks);
        }

        // 'Working hours, 8' is the length of a day.
        if (row[Heading.WorkingHours].Cell is var hours && Numeral.IsIn(hours))
        {
            row[Heading.HoursPerDay] = row.Has(Heading.HoursPerDay) ? row[Heading.HoursPerDay] : hours;
            row.Clear(Heading.WorkingHours);
        }

        SettleDueDate(row, context);
        return row;
    }

    // Words that stand well apart from a setting are a remark on it. A dash between dates makes them a range.
    private static IEnumerable<Cell> Values(Setting setting, Remarks remarks)
    {
        var last = setting.Label;
        foreach (var cell in setting.Values)
        {
            if (cell.IsBlank && setting.Heading != Heading.Project
                && !(setting.Heading == Heading.Holidays && DateCellReader.IsIn(last)))
                continue;
            if (cell.Column > last.Column + 3 && cell.Value is null && !cell.Text.Any(char.IsDigit))
                LeaveOut(cell, remarks);
            else
            {
                last = cell;
                yield return cell;
            }
        }
    }

    // The value has the unit that the cell after it gives, or else its label.
    private static Quantity Single(Setting[] settings, Remarks remarks)
    {
        var (heading, value) = (settings[0].Heading, default(Quantity));
        foreach (var (meaning, _, cells) in settings)
        {
            if (value.Cell.Text is { } earlier && earlier != cells[0].Text)
                remarks.Fault(cells[0].Location, $"'{heading}' is also given in {value.Cell.Location}. Keep one.");
            var beside = cells is [var first, var next, ..] && Numeral.IsIn(first) && !Numeral.IsIn(next)
                && Unit.Parse(next.Text) is { Unknown: null } unit && unit != Unit.None ? unit : null;
            value = new Quantity(cells[0], beside ?? meaning.Unit);
            foreach (var extra in cells.Skip(beside is null ? 1 : 2))
            {
                if (heading != Heading.Project && (Numeral.IsIn(extra) || DateCellReader.IsIn(extra)))
                    remarks.Fault(extra.Location, $"'{heading}' takes one value, and each setting a row of its own.");
                else
                    LeaveOut(extra, remarks);
            }
        }

        return value;
    }

    private static void SettleDueDate(TableRow row, SheetContext context)
    {
        var price = row[row[Heading.LatenessCost].IsBlank ? Heading.EarlyBonus : Heading.LatenessCost];
        if (row[Heading.DueDate] is { IsBlank: false } due)
        {
            if (row.Has(Heading.TargetFinish) || (price.IsBlank && row.Has(Heading.Deadline)))
            {
                context.Remarks.Fault(
                    due.Cell.Location, "This date is given twice. Keep one, or add a 'Lateness cost'.");
            }
            else
                row[price.IsBlank ? Heading.Deadline : Heading.TargetFinish] = due;
        }

        if (!price.IsBlank && !row.Has(Heading.TargetFinish) && context.Project.Due is null)
        {
            context.Remarks.Fault(price.Cell.Location, "This needs the date that it runs from. Add a row 'Due date'.");
            row.Clear(Heading.LatenessCost, Heading.EarlyBonus);
        }
    }

    private static void LeaveOut(Cell cell, Remarks remarks) =>
        remarks.Note(cell.Location, $"{Wording.Quote(cell.Text)} is left out.");
}
