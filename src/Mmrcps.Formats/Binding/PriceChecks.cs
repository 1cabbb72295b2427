using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Transforms;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Binding;

/// <summary>
/// Checks that the modes which a sheet adds can be compared fairly, as one with no price always wins.
/// </summary>
internal sealed partial class PriceChecks(WorkDraft draft)
{
    private readonly bool hasCosts = draft.Context.IsChoices || draft.Table.Has(Heading.FixedCost);

    public void Check(Activity activity, List<(Mode Mode, TableRow Row)> added)
    {
        foreach (var (mode, row) in added)
        {
            var cost = row[Heading.FixedCost].Cell;
            if (IsPaidFor(mode))
            {
                if (draft.AreCostsTotals && mode.FixedCost != 0)
                {
                    draft.Remarks.Refuse(
                        cost, "may or may not include its resources. Give what it costs besides, under 'Fixed cost'.");
                }
            }
            else if (hasCosts && mode.FixedCost == 0 && cost.Value is null && Numeral.IsNothing(cost))
                CheckUnpriced(activity, mode, cost.Location);
            else if (row[Heading.Total] is var total && draft.Probe.Numbers.Read(total).Value is not 0 and var sum
                && ModeCosts.Differ(sum, mode.FixedCost))
                draft.Remarks.Refuse(
                    total.Cell, "is not the cost beside it. Start the heading of the one to leave out with #.");
        }

        if (draft.Context.IsChoices && added is [var first, ..] && !activity.HasFinished())
            CompareWithPresent(activity, [.. added.Select(one => one.Mode)], first.Row.Location);
    }

    private bool IsPaidFor(Mode mode) => mode.Demands.Count > 0 && draft.Context.Project.Resources.Any(resource =>
        resource.UnitCost > 0 && mode.Demands.GetValueOrDefault(resource.Id) > 0);

    // A blank among prices is most likely a bid that has not come in. A mode with no partner may be left blank if it
    // is slower than every priced one, as the normal mode is in a table of crash costs.
    private void CheckUnpriced(Activity activity, Mode mode, Location place)
    {
        var isBid = mode.PartnerId != "" || BidWord().IsMatch(mode.Id);
        var dearer = activity.Modes.Where(other => other.FixedCost > 0 || IsPaidFor(other));
        if (isBid ? activity.Modes.Count > 1 : dearer.Any(other => other.Duration >= mode.Duration))
        {
            draft.Remarks.Fault(
                place, $"This way to do {Wording.Quote(activity.Id)} has no price. Give one, even 0, or delete it.");
        }
        else if (isBid && mode.Duration > 0)
            draft.Remarks.Note(place, $"{Wording.Quote(activity.Id)} has no price, so the total leaves it out.");
    }

    private void CompareWithPresent(Activity activity, List<Mode> added, Location place)
    {
        var (name, present) = (Wording.Quote(activity.Id), activity.Modes[0]);
        if (present is { FixedCost: 0, Demands.Count: 0 } && added.Exists(mode => mode.FixedCost > 0))
            draft.Remarks.Note(place, $"The present way of {name} costs nothing, so this price is all extra.");
        else if (present.Demands.Count > 0 && added.Exists(mode => mode is { PartnerId: "", Demands.Count: 0 }))
            draft.Remarks.Note(place, $"This way to do {name} names no resources, so no limit holds it back.");
    }

    [GeneratedRegex(@"\b(bid|quote|tender|sub)", RegexOptions.IgnoreCase)]
    private static partial Regex BidWord();
}
