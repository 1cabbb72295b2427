using System.Globalization;
using System.Text;
using System.Xml.Linq;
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
        var verified = Planning.Verification.Run(
            new VerifyRequest { Project = project, Schedule = new() { Activities = { work } } });
        Assert.Empty(verified.Violations);
        return new SolveResult { Status = SolveStatus.Feasible, Method = "search", Schedule = verified.Schedule };
    }

    public static XElement Svg(Project project, SolveResult result) =>
        XElement.Parse(Text(stream => Report.WriteSvg(project, result, stream)));

    public static string Html(Project project, SolveResult result) =>
        Text(stream => Report.WriteHtml(project, result, stream));

    public static List<XElement> WithClass(this XElement chart, string name) =>
        [.. chart.Descendants().Where(element => element.Attribute("class")?.Value.Split(' ').Contains(name) == true)];

    public static List<string> Texts(this XElement chart, string name) =>
        chart.WithClass(name).ConvertAll(text => text.Value);

    public static double Number(this XElement element, string attribute) =>
        double.Parse(element.Attribute(attribute)!.Value, CultureInfo.InvariantCulture);

    /// <summary>The periods that each bar covers, read from its pixels.</summary>
    public static List<(double Start, double Finish)> Bars(this XElement chart)
    {
        var rows = chart.WithClass("rows").Single();
        var periods = new Scale(
            rows.Number("data-left"), rows.Number("data-right"), rows.Number("data-first"), rows.Number("data-last"));
        return [.. rows.WithClass("bar").Where(bar => bar.Name.LocalName == "rect").Select(bar =>
            (Math.Round(periods[bar.Number("x")], 1), Math.Round(periods[bar.Number("x") + bar.Number("width")], 1)))];
    }

    private static string Text(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
