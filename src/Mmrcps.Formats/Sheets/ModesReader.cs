using System.Text.RegularExpressions;
using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Reads an activity's modes: one to a row, several side by side, or every day from normal to crash.</summary>
internal sealed partial class ModesReader(Table table, SheetContext context, DemandReader demands)
{
    private const int MostSteps = 1000;

    private readonly CellReader reader = context.Reader;
    private readonly RangeReader ranges = new(context.Reader);
    private readonly ModeColumns[] options = ModeColumns.Of(table);
    private readonly int[] costParts = [.. table.Columns(Heading.CostPart)];
    private readonly List<(Mode Mode, Cell Cost)> unpriced = [];
    private readonly List<(Cell Cell, bool IsElapsed)> durations = [];

    /// <summary>Adds the modes to an activity that is in the project.</summary>
    /// <returns>The cell of a duration that is elapsed time, if they are.</returns>
    public Cell? Read(Activity activity, IEnumerable<Row> rows)
    {
        unpriced.Clear();
        durations.Clear();
        foreach (var row in rows)
        {
            var filled = options.Where(option => !row[option.Duration].IsBlank || !row[option.Cost].IsBlank);
            foreach (var option in options.Length == 1 ? options : filled.DefaultIfEmpty(options[0]))
                ReadMode(activity, row, option);
            if (options.Length == 1)
                ReadCrash(activity, row);
        }

        CheckPrices(activity);
        if (!durations.Exists(duration => duration.IsElapsed))
            return null;
        if (durations.Find(duration => !duration.IsElapsed) is { Cell.Text: not null } working)
            reader.Numbers.Fault(working.Cell, "is working time, but another mode of the activity is elapsed time.");
        return durations[0].Cell;
    }

    /// <summary>A mode's cost, from one column or from the parts that add up to it.</summary>
    public double Cost(Row row, int column, int duration, Activity activity)
    {
        var parts = NumberReader.Tidy(costParts.Sum(part => Cost(table[row, part], duration, activity)));
        if (costParts.Contains(column))
            return parts;
        var cost = Cost(table[row, column], duration, activity);
        if (parts != 0 && Differ(parts, cost))
            reader.Numbers.Fault(row[column], "is not the sum of its parts. Start the headings to leave out with #.");
        return cost;
    }

    public Uncertainty? Range(Row row, int duration, Activity activity)
    {
        var estimate = row[Math.Max(table.Column(Heading.Optimistic), table.Column(Heading.Pessimistic))];
        if (options.Length == 1 || estimate.IsBlank)
            return ranges.Read(table, row, duration, context.WeekOf(activity.CalendarId));
        reader.Numbers.Fault(estimate, "could be an estimate for any of the options. Give each option a row.");
        return null;
    }

    // Its unit may give it for each day or hour of the mode.
    private double Cost(Quantity entry, int duration, Activity activity)
    {
        var (amount, unit) = reader.Numbers.Price(entry);
        return unit.Per is null ? amount
            : NumberReader.Tidy(duration * reader.Times.PerPeriod(entry.Cell, amount, unit, WeekOf(activity)));
    }

    private WeekLength WeekOf(Activity activity) =>
        durations is [.., (_, true)] ? WeekLength.Elapsed : context.WeekOf(activity.CalendarId);

    private int Duration(Quantity entry, Activity activity)
    {
        var (periods, isElapsed) = reader.Times.Span(entry, context.WeekOf(activity.CalendarId));
        if (periods != 0)
            durations.Add((entry.Cell, isElapsed));
        return periods;
    }

    private void ReadMode(Activity activity, Row row, ModeColumns option)
    {
        var (duration, cost) = (table[row, option.Duration], table[row, option.Cost]);
        if (duration.IsBlank && CellReader.YesOrNo(table[row, Heading.Milestone].Cell) is not true)
        {
            context.Remarks.Fault(
                duration.Cell.Location, "The duration is missing. Give one, 0 for a milestone, or delete the row.");
        }

        var calendar = reader.Id(table[row, Heading.ModeCalendar].Cell);
        var worker = calendar == "" ? activity : new Activity { CalendarId = calendar };
        var mode = new Mode
        {
            Id = option.Id ?? reader.Id(table[row, Heading.Mode].Cell),
            Duration = Duration(duration, worker),
            CalendarId = calendar,
            PartnerId = reader.Id(row[option.Partner]),
            PackageId = reader.Id(table[row, Heading.Package].Cell),
        };
        mode.FixedCost = Cost(row, option.Cost, mode.Duration, worker);
        mode.Uncertainty = Range(row, mode.Duration, worker);
        activity.Modes.Add(mode);
        demands.Read(table, row, mode);
        context.Origins.Add(mode, table, row);
        if (Numeral.IsNothing(cost.Cell) && cost.Cell.Value is null && mode.FixedCost == 0
            && (option.Cost > 0 || context.IsChoices))
            unpriced.Add((mode, cost.Cell));
        else if (table.Meaning(option.Cost) == Heading.Total && IsPaidFor(mode) && mode.FixedCost != 0)
            reader.Numbers.Fault(
                cost.Cell, "may or may not include its resources. Give what it costs besides, under 'Fixed cost'.");
        else if (option.Id is null && table[row, Heading.Total] is { IsBlank: false } total && !IsPaidFor(mode)
            && context.Probe.Numbers.Read(total).Value is not 0 and var sum
            && Differ(sum, mode.FixedCost) && total.Cell != cost.Cell)
        {
            reader.Numbers.Fault(
                total.Cell, "is not the cost beside it. Start the heading of the one to leave out with #.");
        }
    }

    // Either may have been rounded.
    private static bool Differ(double sum, double cost) => Math.Abs(sum - cost) > Math.Max(0.5, sum / 100);

    private bool IsPaidFor(Mode mode) => mode.Demands.Count > 0 && context.Project.Resources.Any(resource =>
        resource.UnitCost > 0 && mode.Demands.GetValueOrDefault(resource.Id) > 0);

    // A blank beside prices is a bid that has not come in. Only the slow way of one's own may cost nothing extra.
    private void CheckPrices(Activity activity)
    {
        foreach (var (mode, cell) in unpriced.Where(entry => !IsPaidFor(entry.Mode)))
        {
            var isBid = mode.PartnerId != "" || BidWord().IsMatch(mode.Id);
            var dearer = activity.Modes.Where(other => other.FixedCost > 0 || IsPaidFor(other));
            if (isBid ? activity.Modes.Count > 1 : dearer.Any(other => other.Duration >= mode.Duration))
            {
                context.Remarks.Fault(
                    cell.Location,
                    $"This way to do {Wording.Quote(activity.Id)} has no price. Give one, even 0, or delete it.");
            }
            else if (isBid && mode.Duration > 0)
                context.Remarks.Note(
                    cell.Location, $"{Wording.Quote(activity.Id)} has no price, so the total leaves it out.");
        }
    }

    private void ReadCrash(Activity activity, Row row)
    {
        var (time, normal) = (table[row, Heading.CrashDuration], activity.Modes[^1]);
        var price = table[row, table.Column(Heading.CrashCost) > 0 ? Heading.CrashCost : Heading.CrashSlope];
        if (CellReader.IsUnset(time.Cell))
        {
            if (Numeral.Roughly(price.Cell) is > 0 and var cost && cost != normal.FixedCost)
                reader.Numbers.Fault(price.Cell, $"needs a '{Heading.CrashDuration.Label()}' beside it.");
            return;
        }

        var unit = time.Unit.Time is null ? table.UnitOf(table.KeyColumn) : time.Unit;
        var saved = (long)normal.Duration - Duration(time with { Unit = unit }, activity);
        var step = Math.Max(
            1, (int)reader.Times.Scale.Periods(
                unit.Time ?? reader.Times.Scale.Bare ?? DurationUnit.Day, WeekOf(activity)));
        if (saved < 0 || saved / step >= MostSteps)
            reader.Numbers.Fault(
                time.Cell, $"must be at most the normal duration, and within {MostSteps:N0} steps of it.");
        else if (saved > 0 && ExtraCost(price, normal, (int)saved, activity) is { } extra)
        {
            var prefix = normal.Id == "" ? "" : $"{normal.Id} ";
            normal.Id = $"{prefix}normal";
            for (long less = step; less < saved + step; less += step)
            {
                var mode = normal.Clone();
                mode.Duration -= (int)Math.Min(less, saved);
                mode.FixedCost = NumberReader.Tidy(normal.FixedCost + (extra * Math.Min(less, saved) / saved));
                mode.Id = prefix + (less >= saved ? "crash" : $"{less / step} less");
                activity.Modes.Add(mode);
                context.Origins.Add(mode, table, row);
            }
        }
    }

    private double? ExtraCost(Quantity price, Mode normal, int saved, Activity activity)
    {
        var (amount, unit) = reader.Numbers.Price(price);
        if (Numeral.IsNothing(price.Cell))
            context.Remarks.Fault(price.Cell.Location, "The crash cost is missing. Give one, or clear the crash time.");
        else if (unit.Per is not null || table.Column(Heading.CrashCost) == 0)
            return saved * reader.Times.PerPeriod(price.Cell, amount, unit, WeekOf(activity));
        else if (amount < normal.FixedCost)
            reader.Numbers.Fault(
                price.Cell, "is less than the normal cost. Give the whole cost, or head it 'Crash cost per day'.");
        else
            return amount - normal.FixedCost;

        return null;
    }

    [GeneratedRegex(@"\b(bid|quote|tender|sub)", RegexOptions.IgnoreCase)]
    private static partial Regex BidWord();
}
