using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mmrcps.Planning;
using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Tests;

/// <summary>Small plans to draw, and ways to read the drawings back.</summary>
internal static class Samples
{
    /// <summary>Dig, then pour by a partner, then a milestone, with every time multiplied by the scale.</summary>
    public static (Project Project, SolveResult Result) Slab(int scale = 1)
    {
        var project = new Project
        {
            Name = "Slab",
            Deadline = 10 * scale,
            Resources =
            {
                new Resource { Id = "crew", Capacity = 4 },
                new Resource { Id = "fuel", Capacity = 50, Kind = ResourceKind.Nonrenewable },
            },
            Partners = { new Partner { Id = "Acme", EngagementCost = 25 } },
            Activities =
            {
                new Activity
                {
                    Id = "dig",
                    Name = "Dig out",
                    Modes =
                    {
                        new Mode
                        {
                            Id = "by-hand",
                            Duration = 4 * scale,
                            FixedCost = 1000,
                            Demands = { ["crew"] = 2, ["fuel"] = 10 },
                        },
                    },
                },
                new Activity
                {
                    Id = "pour",
                    Predecessors = { "dig" },
                    Modes =
                    {
                        new Mode
                        {
                            Id = "pump",
                            PartnerId = "Acme",
                            Duration = 6 * scale,
                            FixedCost = 500,
                            Demands = { ["crew"] = 4 },
                        },
                    },
                },
                new Activity { Id = "done", Predecessors = { "pour" }, Modes = { new Mode() } },
            },
        };
        return (project, Scheduled(project, 0, 4 * scale, 10 * scale));
    }

    /// <summary>A result with each activity in its only mode at the given start.</summary>
    public static SolveResult Scheduled(Project project, params int[] starts)
    {
        var work = project.Activities.Zip(starts, (activity, start) =>
            new ScheduledActivity { ActivityId = activity.Id, ModeId = activity.Modes[0].Id, Start = start });
        var verified = Verification.Run(
            new VerifyRequest { Project = project, Schedule = new() { Activities = { work } } });
        Assert.Empty(verified.Violations);
        return new SolveResult { Status = SolveStatus.Feasible, Method = "search", Schedule = verified.Schedule };
    }

    /// <summary>Activities that cost 100 each, and follow the one that they name.</summary>
    public static Project Of(params (string Id, int Duration, string After)[] activities) => new()
    {
        Activities =
        {
            activities.Select(activity => new Activity
            {
                Id = activity.Id,
                Predecessors = { activity.After.Split(' ', StringSplitOptions.RemoveEmptyEntries) },
                Modes = { new Mode { Duration = activity.Duration, FixedCost = 100 } },
            }),
        },
    };

    public static SolveResult Solved(Project project, SolveOptions? options = null) =>
        SolvePlan.From(new() { Project = project, Options = options })
            .Run(_ => { }, RunLimits.None, TestContext.Current.CancellationToken);

    public static XElement Svg(Project project, SolveResult result) =>
        XElement.Parse(Text(stream => Report.WriteSvg(project, result, stream)));

    public static string Html(Project project, SolveResult result, Schedule? baseline = null) =>
        Text(stream => Report.WriteHtml(project, result, stream, baseline));

    /// <summary>The report as it is on a page: without the second drawing of each chart, which is for phones.</summary>
    public static XElement Page(Project project, SolveResult result, Schedule? baseline = null)
    {
        var body = XElement.Parse(Regex.Match(Html(project, result, baseline), "(?s)<body>.*</body>").Value);
        body.Elements("figure").SelectMany(figure => figure.Elements().Skip(1)).Remove();
        return body;
    }

    /// <summary>The rows of the first table after a heading, each as its cells joined by bars.</summary>
    public static List<string> Table(this XElement page, string heading) =>
    [
        .. page.Elements("h2").Single(h2 => h2.Value == heading).ElementsAfterSelf().Descendants("tbody").First()
            .Elements().Select(row => string.Join('|', row.Elements().Select(cell => cell.Value))),
    ];

    /// <summary>Where a path's moves and level lines end, across.</summary>
    public static List<double> Xs(this XElement path) => [.. Regex.Matches(path.Attribute("d")!.Value, "[MH]([-0-9.]+)")
        .Select(x => double.Parse(x.Groups[1].Value, CultureInfo.InvariantCulture))];

    public static List<double> Periods(this XElement chart, XElement path) =>
        path.Xs().ConvertAll(x => Math.Round(PeriodsOf(chart)[x], 1));

    public static List<XElement> WithClass(this XElement chart, string name) =>
        [.. chart.Descendants().Where(element => element.Attribute("class")?.Value.Split(' ').Contains(name) == true)];

    public static List<string> Texts(this XElement chart, string name) =>
        chart.WithClass(name).ConvertAll(text => text.Value);

    public static double Number(this XElement element, string attribute) =>
        double.Parse(element.Attribute(attribute)!.Value, CultureInfo.InvariantCulture);

    /// <summary>The periods that each bar covers, read from its pixels.</summary>
    public static List<(double Start, double Finish)> Bars(this XElement chart)
    {
        var (rows, periods) = (chart.WithClass("rows").Single(), PeriodsOf(chart));
        return [.. rows.WithClass("bar").Where(bar => bar.Name.LocalName == "rect").Select(bar =>
            (Math.Round(periods[bar.Number("x")], 1), Math.Round(periods[bar.Number("x") + bar.Number("width")], 1)))];
    }

    private static Scale PeriodsOf(XElement chart)
    {
        var rows = chart.WithClass("rows").Single();
        return new(
            rows.Number("data-left"), rows.Number("data-right"), rows.Number("data-first"), rows.Number("data-last"));
    }

    private static string Text(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
