using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans.Export;

/// <summary>Says what a project has that neither planning tool has a place for.</summary>
internal static class Omissions
{
    public static void Note(Project project, Schedule schedule, WriteNotes notes)
    {
        NoteCosts(schedule, notes);
        if (project.Activities.Any(activity => activity.Modes.Count > 1))
            notes.Add("The file has one way to do each activity: the one that was chosen.");
        if (project.Uncertainty is not null
            || project.Activities.Any(activity => activity.Modes.Any(mode => mode.Uncertainty is not null)))
            notes.Add("The file has no place for the ranges of durations.");
        foreach (var risk in project.RiskEvents)
            notes.Add("The file has no place for risk events, and its dates allow for none of these", risk.Id);
        foreach (var hired in project.Resources.Where(one => one is not { MobilisationCost: 0, IdleCost: 0 }))
            notes.Add("The file has no place for the hire prices of these, or for when they come and leave", hired.Id);
        foreach (var partner in project.Partners.Where(partner => partner.Demands.Count > 0))
            notes.Add("The file has no place for what these partners take from a budget", partner.Id);
        foreach (var activity in project.Activities)
        {
            if (activity is { Progress: null, Pin: { HasStart: true } or { StartDate: not "" } })
                notes.Add("These are pinned, but the tool may move them later", activity.Id);
            foreach (var lag in activity.MaxLags)
            {
                notes.AddItem(
                    "The tool has no maximum lags. The file holds the dates that meet these, but will not keep to "
                    + "them if work moves",
                    $"{Wording.Quote(activity.Id)} from {Wording.Quote(lag.Predecessor)}");
            }
        }
    }

    private static void NoteCosts(Schedule schedule, WriteNotes notes)
    {
        (string Name, double Amount)[] parts =
        [
            ("set-up", schedule.SetupCost), ("overlaps", schedule.OverlapCost),
            ("mobilisation", schedule.MobilisationCost), ("idle time", schedule.IdleCost),
            ("overhead", schedule.OverheadCost), ("fees", schedule.EngagementCost), ("holding", schedule.HoldingCost),
            ("damages", schedule.LatenessCost), ("bonus", schedule.EarlyBonus),
        ];
        if (schedule.CostsAreDays)
            notes.Add("The days that are taken off have no price, so each activity costs what it did.");
        else if (Array.FindAll(parts, part => part.Amount >= 0.005) is [_, ..] paid)
        {
            var list = Wording.List(paid, part => $"{part.Amount:N2} of {part.Name}", parts.Length);
            notes.Add($"The file has each activity's cost, but leaves out {list}.");
        }
    }
}
