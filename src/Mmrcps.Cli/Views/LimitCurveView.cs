using Mmrcps.Cli.Terminal;
using Mmrcps.Planning;
using Mmrcps.Reports.Curves;
using Mmrcps.Reports.Drawing;
using Mmrcps.Text;
using Mmrcps.V1;
using static Mmrcps.Cli.Views.Figures;

namespace Mmrcps.Cli.Views;

/// <summary>
/// What each limit of a crew or a budget costs. There is at least one point, and each has a schedule.
/// </summary>
internal sealed class LimitCurveView(Screen screen, Project project, List<TradeoffResponse> points)
{
    private readonly Resource resource = project.Resources.First(one => one.Id == points[0].ResourceId);

    private int Unit => Captions.UnitSize(resource);

    public void Write()
    {
        var within = CurvePoints.WithinLimit(resource, points);
        var remark = $"← within the project's limit of {Units(TradeoffPlan.LimitOf(resource))}";
        var hasLongSteps = Enumerable.Range(1, points.Count - 1).Any(i => Step(i) > 1);
        screen.WriteTable(
            Enumerable.Range(0, points.Count),
            new("Limit", i => Units(points[i].Limit), IsFigure: true),
            new("Finish", i => Time(Plan(i).FinishDate, Plan(i).Finish), IsFigure: true),
            new("Cost", i => Money(Plan(i).TotalCost), IsFigure: true),
            new("A step down costs", i => i > 0 ? Money(points[i].StepCost) : "", IsFigure: true, Style.Yellow),
            new("For each unit", i => i > 0 && hasLongSteps ? Money(points[i].StepCost / Step(i)) : "", IsFigure: true),
            new("Status", i => CurveView.Standing(points[i])),
            new("", i => ReferenceEquals(points[i], within) ? remark : "", Style: Style.Cyan));
        screen.Line();
        Staircase.Draw(screen, [.. points.Select((point, i) => (point.Limit / Unit, Plan(i).TotalCost))], _ => null);
        screen.Write("  ").Paragraph(string.Join(' ', Conclusions()), 2);
    }

    private Schedule Plan(int point) => points[point].Result.Schedule;

    private int Step(int point) => (points[point].Limit - points[point - 1].Limit) / Unit;

    private string Units(int amount) => Captions.Units(resource, amount);

    private IEnumerable<string> Conclusions()
    {
        var (name, least, most) = (Wording.Quote(Captions.Name(resource)), points[0].Limit, points[^1].Limit);
        yield return least == 0 ? $"The work can be done with none of {name}."
            : points[0].LimitIsLeast ? $"There is no schedule with less than {Units(least)} of {name}."
            : $"No schedule was found with less than {Units(least)} of {name}, though there may be one.";
        if (CurvePoints.IsCutShort(points))
        {
            yield return "The curve was stopped early, so points are missing.";
            yield break;
        }

        yield return points.Count == 1
            ? "More of it was not found to save anything."
            : $"That costs {Money(Plan(0).TotalCost - Plan(points.Count - 1).TotalCost)} more than with " +
                $"{Units(most)}, above which no saving was found.";
        if (points.Count == 1 && resource.Kind != ResourceKind.Nonrenewable &&
            project is { HasDeadline: false, DeadlineDate: "", OverheadCost: 0, Due: null })
        {
            yield return "The project may take as long as it likes, so give it a deadline or an overhead.";
        }
    }
}
