using System.Text.RegularExpressions;
using Mmrcps.Planning.Requests;
using Mmrcps.V1;

namespace Mmrcps.Planning.Tests;

/// <summary>Short ways to state a request and to run it. The JSON may leave out the quotes around names.</summary>
internal static partial class Plans
{
    /// <summary>Period 0 is Monday 1 March 2027, and Wednesday the 3rd is a holiday.</summary>
    public const string March = "calendar: { startDate: '2027-03-01', holidays: ['2027-03-03'] }";

    /// <summary>Two activities of two and three periods, one after the other.</summary>
    public const string Pair = """
        activities: [
          { id: 'dig', modes: [{ duration: 2, fixedCost: 100 }] },
          { id: 'pour', predecessors: ['dig'], modes: [{ duration: 3, fixedCost: 200 }] }]
        """;

    public static Project ProjectOf(string fields) => Project.Parser.ParseJson(Json(fields));

    public static Schedule ScheduleOf(string fields) => Schedule.Parser.ParseJson(Json(fields));

    public static SolveRequest RequestOf(string project, string options = "") =>
        new() { Project = ProjectOf(project), Options = SolveOptions.Parser.ParseJson(Json(options)) };

    public static SolveResult Solve(string project, string options = "") => ResultOf(RequestOf(project, options));

    public static SolveResult ResultOf(SolveRequest request) =>
        SolvePlan.From(request).Run(_ => { }, RunLimits.None, TestContext.Current.CancellationToken);

    public static Fault[] FaultsOf(SolveRequest request) =>
        [.. Assert.Throws<InvalidRequestException>(() => SolvePlan.From(request)).Faults];

    public static Fault[] FaultsOf(string project, string options = "") => FaultsOf(RequestOf(project, options));

    /// <summary>Activities of one period each, with ids from a0.</summary>
    public static Project Many(int count, Action<Activity, int>? change = null)
    {
        var project = new Project();
        for (var j = 0; j < count; j++)
        {
            project.Activities.Add(new Activity { Id = $"a{j}", Modes = { new Mode { Duration = 1 } } });
            change?.Invoke(project.Activities[j], j);
        }

        return project;
    }

    private static string Json(string fields) => $"{{{BareName().Replace(fields, "'$1':").Replace('\'', '"')}}}";

    [GeneratedRegex(@"\b([a-zA-Z]\w*):")]
    private static partial Regex BareName();
}
