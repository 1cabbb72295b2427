using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Gives each setting's value, and reads those that are not about the calendar.</summary>
internal sealed class SettingsTableReader
{
    private readonly SheetContext context;
    private readonly ILookup<Heading, Setting> settings;

    public SettingsTableReader(SheetContext context, IEnumerable<Setting> settings)
    {
        this.context = context;
        this.settings = settings.Select(setting => setting with { Values = [.. Values(setting)] })
            .Where(setting => setting.Values.Length > 0)
            .ToLookup(setting => setting.Heading);
    }

    private Project Project => context.Project;

    private CellReader Reader => context.Reader;

    /// <summary>The rows of a setting that takes a list.</summary>
    public IEnumerable<Setting> All(Heading heading) => settings[heading];

    /// <summary>The value of a setting that takes one, and is the source of the fields at some paths.</summary>
    public Quantity? Single(Heading heading, params ReadOnlySpan<string> paths)
    {
        Setting? given = null;
        foreach (var setting in settings[heading])
        {
            if (given is not null && given.Values[0].Text != setting.Values[0].Text)
            {
                context.Remarks.Fault(
                    setting.Values[0].Location,
                    $"'{heading.Label()}' is also given in {given.Values[0].Location}. Keep one.");
            }

            CheckExtras(given = setting);
            foreach (var path in paths)
                context.Origins.Add(path, setting.Values[0].Location);
        }

        return given?.Quantity;
    }

    public void ReadTerms()
    {
        if (Single(Heading.Project, "name") is { } name)
            Project.Name = Reader.Name(name.Cell);
        if (Single(Heading.Deadline, "deadline", "deadline_date") is { } deadline)
            SetDeadline(deadline);
        if (Single(Heading.HoldingRate, "holding_cost_rate") is { } holding)
            ReadHoldingRate(holding);
        if (Single(Heading.Overhead, "overhead_cost") is { } overhead)
            Project.OverheadCost = Reader.Times.MoneyRate(overhead);
        if (Single(Heading.MaxPartners, "max_partners") is { } most)
            Project.MaxPartners = Reader.Numbers.Count(most);
        if (Single(Heading.Placement, "placement") is { } placement)
            ReadPlacement(placement.Cell);
        if (Single(Heading.ProgressOverride) is { } overrides)
            Project.ProgressOverride = Reader.Flag(overrides.Cell) ?? false;
        if (Single(Heading.StatusDate, "status_period", "status_date") is { } today)
        {
            Project.ClearStatusPeriod();
            Project.StatusDate = "";
            Reader.Moment(today, period => Project.StatusPeriod = period, day => Project.StatusDate = day);
        }

        ReadDue();
        ReadUncertainty();
    }

    public void LeaveOut(Cell cell) => context.Remarks.Note(cell.Location, $"{Wording.Quote(cell.Text)} is left out.");

    // Words that stand well apart from a setting are a remark on it. A dash between dates makes them a range.
    private IEnumerable<Cell> Values(Setting setting)
    {
        var last = setting.Label;
        foreach (var cell in setting.Values)
        {
            if (cell.IsBlank && setting.Heading != Heading.Project
                && !(setting.Heading == Heading.Holidays && DateCellReader.IsIn(last)))
                continue;
            if (cell.Column > last.Column + 3 && cell.Value is null && !cell.Text.Any(char.IsDigit))
                LeaveOut(cell);
            else
                yield return last = cell;
        }
    }

    private void CheckExtras(Setting setting)
    {
        foreach (var extra in setting.Values.Skip(setting.HasUnitBeside ? 2 : 1))
        {
            if (setting.Heading != Heading.Project && (Numeral.IsIn(extra) || DateCellReader.IsIn(extra)))
            {
                context.Remarks.Fault(
                    extra.Location,
                    $"'{setting.Heading.Label()}' takes one value, and each setting a row of its own.");
            }
            else
                LeaveOut(extra);
        }
    }

    private void SetDeadline(Quantity entry)
    {
        Project.ClearDeadline();
        Project.DeadlineDate = "";
        Reader.Moment(entry, period => Project.Deadline = period, day => Project.DeadlineDate = day);
    }

    private void ReadHoldingRate(Quantity entry)
    {
        Project.HoldingCostRate = Reader.Times.ShareRate(entry);
        if (Reader.Numbers.Read(entry) is ( >= 1 and var rate, { IsPercent: false }))
        {
            context.Remarks.Note(
                entry.Cell.Location, $"A holding rate of {rate} is {rate * 100}%. For {rate}%, add the sign.");
        }
    }

    private void ReadPlacement(Cell cell)
    {
        Project.Placement = cell.Text.ToLowerInvariant().Replace("placement_", "") switch
        {
            "early" or "asap" or "as soon as possible" => Placement.Early,
            "late" or "alap" or "as late as possible" => Placement.Late,
            _ => (Placement)Reader.Numbers.Fault(cell, "is not a placement. Write 'early' or 'late'."),
        };
    }

    private void ReadUncertainty()
    {
        var (ranges, correlation) = (new RangeReader(Reader), Project.Uncertainty?.Correlation ?? 0);
        Project.Uncertainty = ranges.Read(
            Single(Heading.Uncertainty, "uncertainty"),
            Single(Heading.LowFactor, "uncertainty.low_factor"),
            Single(Heading.HighFactor, "uncertainty.high_factor")) ?? Project.Uncertainty;
        if (Single(Heading.Correlation, "uncertainty.correlation") is { } stated)
            correlation = ranges.Correlation(stated);
        if (Project.Uncertainty is not null || correlation != 0)
            (Project.Uncertainty ??= new()).Correlation = correlation;
    }

    private void ReadDue()
    {
        var late = Single(Heading.LatenessCost, "due.lateness_cost");
        var bonus = Single(Heading.EarlyBonus, "due.early_bonus");
        var (date, price) = (Single(Heading.TargetFinish, "due"), late ?? bonus);
        if (Single(Heading.DueDate, "due", "deadline_date", "deadline") is { } due)
        {
            if (date is not null || (price is null && settings.Contains(Heading.Deadline)))
                context.Remarks.Fault(
                    due.Cell.Location, "This date is given twice. Keep one, or add a 'Lateness cost'.");
            else if (price is null)
                SetDeadline(due);
            else
                date = due;
        }

        if (date is { } entry)
        {
            var stated = Project.Due ??= new Due();
            (stated.Period, stated.Date) = (0, "");
            Reader.Moment(entry, period => stated.Period = period, day => stated.Date = day);
        }

        if (Project.Due is { } priced)
        {
            priced.LatenessCost = late is null ? priced.LatenessCost : Reader.Times.MoneyRate(late.Value);
            priced.EarlyBonus = bonus is null ? priced.EarlyBonus : Reader.Times.MoneyRate(bonus.Value);
        }
        else if (price is not null)
            context.Remarks.Fault(
                price.Value.Cell.Location, "This needs the date that it runs from. Add a row 'Due date'.");
    }
}
