using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Server.Tests;

internal static class Samples
{
    public static Rule Mt23 => new()
    {
        Scheme = Scheme.TwoStep,
        ActivityRule = ActivityRule.ImmediatePredecessors,
        ModeRule = ModeRule.Compromise,
    };

    public static Project Project(int activities) =>
        V1.Project.Parser.ParseJson(new RandomProject(activities).Build().ToJson());

    /// <summary>MT-2-3, which is instant on a small project and has about a stage for each activity.</summary>
    public static SolveRequest ByRule(int activities = 10) =>
        new() { Project = Project(activities), Options = new() { Rule = Mt23 } };

    /// <summary>A search that goes on until something stops it.</summary>
    public static SolveRequest Endless() => new()
    {
        Project = Project(120),
        Options = new() { Method = Method.Search, TimeLimitSeconds = 600, OmitStages = true },
    };

    /// <summary>A small solve for the long lane.</summary>
    public static SolveRequest Brief() => new() { Project = Project(3), Options = new() { Method = Method.Search } };
}
