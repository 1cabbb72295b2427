using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Reads an activity's window, pin and due date. What a row leaves blank stays as it is.</summary>
/// <param name="activity">Takes them.</param>
/// <param name="under">Gives the activity's cell under a heading.</param>
/// <param name="reader">Reads the cells.</param>
internal sealed class ActivityTerms(Activity activity, Func<Heading, Quantity> under, CellReader reader)
{
    public void Read()
    {
        EarliestStart(under(Heading.EarliestStart));
        EarliestFinish(under(Heading.EarliestFinish));
        PinnedStart(under(Heading.PinnedStart));
        if (under(Heading.PinnedMode) is { IsBlank: false } mode)
            (activity.Pin ??= new Pin()).ModeId = reader.Id(mode.Cell);

        var (price, due) = (under(Heading.LatenessCost), under(Heading.DueDate));
        Quantity[] limits =
            [under(Heading.LatestFinish), under(Heading.Deadline), .. price.IsBlank ? [due] : (Quantity[])[]];
        var given = Array.FindAll(limits, limit => !CellReader.IsUnset(limit.Cell));
        if (given is [_, var second, ..])
            reader.Numbers.Fault(second.Cell, "is a second latest finish. Keep the earlier.");
        else if (given is [var limit])
            LatestFinish(limit);
        ReadDue(price.IsBlank || due.IsBlank ? under(Heading.TargetFinish) : due, price);
        ReadPlacement(under(Heading.Placement).Cell);
        ReadConstraint(under(Heading.ConstraintType).Cell, under(Heading.ConstraintDate));
    }

    public void PinnedStart(Quantity entry)
    {
        if (CellReader.IsUnset(entry.Cell))
            return;
        var pin = activity.Pin = new Pin { ModeId = activity.Pin?.ModeId ?? "" };
        reader.Moment(entry, period => pin.Start = period, day => pin.StartDate = day);
    }

    private void ReadDue(Quantity date, Quantity price)
    {
        if (!CellReader.IsUnset(date.Cell))
        {
            var due = activity.Due = new Due();
            reader.Moment(date, period => due.Period = period, day => due.Date = day);
        }

        if (activity.Due is not null && !price.IsBlank)
            activity.Due.LatenessCost = reader.Times.MoneyRate(price);
        else if (Numeral.Roughly(price.Cell) != 0)
            reader.Numbers.Fault(price.Cell, "needs the date that it runs from, under 'Due date'.");
    }

    private void ReadPlacement(Cell cell) => activity.Placement = cell.Text.ToLowerInvariant() switch
    {
        _ when cell.IsBlank => activity.Placement,
        "late" => ActivityPlacement.Late,
        "start of work" => ActivityPlacement.StartOfWork,
        _ => (ActivityPlacement)reader.Numbers.Fault(cell, "is not a placement. Write 'late' or 'start of work'."),
    };

    // As MS Project and Primavera name them.
    private void ReadConstraint(Cell type, Quantity date)
    {
        var name = string.Concat(type.Text.Where(char.IsLetter)).ToLowerInvariant();
        if (name is "" or "assoonaspossible" or "asap" or "none" or "na")
        {
            if (name == "" && !CellReader.IsUnset(date.Cell))
                reader.Numbers.Fault(date.Cell, "needs a 'Constraint type' beside it.");
            return;
        }

        switch (name)
        {
            case "aslateaspossible" or "alap":
                activity.Placement = ActivityPlacement.Late;
                break;
            case var _ when CellReader.IsUnset(date.Cell):
                reader.Numbers.Fault(type, "needs a 'Constraint date' beside it.");
                break;
            case "startnoearlierthan" or "snet" or "startonorafter":
                EarliestStart(date);
                break;
            case "finishnoearlierthan" or "fnet" or "finishonorafter":
                EarliestFinish(date);
                break;
            case "finishnolaterthan" or "fnlt" or "finishonorbefore":
                LatestFinish(date);
                break;
            case "muststarton" or "mso" or "starton" or "mandatorystart":
                PinnedStart(date);
                break;
            case "mustfinishon" or "mfo" or "finishon" or "mandatoryfinish":
                EarliestFinish(date);
                LatestFinish(date);
                break;
            default:
                reader.Numbers.Fault(type, "is a constraint that a sheet cannot state. Give a latest finish.");
                break;
        }
    }

    private void EarliestStart(Quantity entry)
    {
        if (CellReader.IsUnset(entry.Cell))
            return;
        activity.ClearEarliestStart();
        activity.EarliestStartDate = "";
        reader.Moment(entry, period => activity.EarliestStart = period, day => activity.EarliestStartDate = day);
    }

    private void EarliestFinish(Quantity entry)
    {
        if (CellReader.IsUnset(entry.Cell))
            return;
        activity.ClearEarliestFinish();
        activity.EarliestFinishDate = "";
        reader.Moment(entry, period => activity.EarliestFinish = period, day => activity.EarliestFinishDate = day);
    }

    private void LatestFinish(Quantity entry)
    {
        activity.ClearLatestFinish();
        activity.LatestFinishDate = "";
        reader.Moment(entry, period => activity.LatestFinish = period, day => activity.LatestFinishDate = day);
    }
}
