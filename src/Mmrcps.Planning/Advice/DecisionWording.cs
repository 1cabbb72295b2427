using Mmrcps.Planning.Requests;
using static Mmrcps.Text.Wording;

namespace Mmrcps.Planning.Advice;

/// <summary>Says what one decision is.</summary>
/// <param name="plan">The schedule that takes it.</param>
/// <param name="members">The activities or overlap nodes whose modes it changes.</param>
/// <param name="activities">The activities that it is about.</param>
/// <param name="group">The smallest group that holds them all.</param>
internal sealed class DecisionWording(SolvedPlan plan, int[] members, int[] activities, int group)
{
    private const int MostNamed = 2;

    public string Of(Option option) => option switch
    {
        { Kind: V1.DecisionKind.Overlap } => Overlaps(),
        { Kind: V1.DecisionKind.Shorten } => $"Take {DaysOff()} off {Work()}",
        { Kind: V1.DecisionKind.Measure } => $"Use {Quote(option.Id)} on {Work(plan.Statement.TradeOf(option.Id))}",
        { Kind: V1.DecisionKind.Package, Partner: "" } => $"Take the package {Quote(option.Id)} for {Work()}",
        { Kind: V1.DecisionKind.Package } =>
            $"Give {Work()} to {Quote(option.Partner)}, as the package {Quote(option.Id)}",
        { Partner: not "" } => $"Give {Work()} to {Quote(option.Partner)}",
        _ => $"Do {Work()} in mode {Quote(option.Id)}",
    };

    private string Work(string trade = "") => activities.Length <= MostNamed
        ? List(activities, plan.Label)
        : $"{activities.Length:N0} {trade}{(trade == "" ? "" : " ")}activities{Within()}";

    /// <summary>Names the group, unless it holds nearly the whole project and so would not help the reader.</summary>
    private string Within() =>
        group == Breakdown.None || plan.Statement.Groups.IsNearlyAll(group)
            ? ""
            : $" in {plan.Statement.LabelOfGroup(group)}";

    private string DaysOff()
    {
        var days =
            members.Sum(j => plan.Row(j).StaticCost - plan.Instance.ModeAt(j, plan.Instance.PresentMode(j)).Cost);
        return Count((long)Math.Round(days), plan.Timeline.Unit);
    }

    private string Overlaps()
    {
        var length = plan.Timeline.Length(members.Sum(j => (long)plan.Instance.ModeAt(j, plan.Schedule[j].Mode).Lead));
        return members is [var only] && plan.Nodes.LinkOf(only) is var (activity, link)
            ? $"Overlap {plan.Label(activity)} with {plan.Label(link.Predecessor)} by up to {length}"
            : $"Overlap work across {members.Length:N0} links{Within()}, by up to {length} in all";
    }
}
