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

    /// <summary>Two activities in a row. It takes from 3 periods for 1,500 to 9 periods for 500.</summary>
    public static Project Shed() => V1.Project.Parser.ParseJson("""
        { "name": "Shed", "deadline": 9, "resources": [{ "id": "crew", "capacity": 3 }], "activities": [
          { "id": "base", "modes": [
            { "id": "hand", "duration": 4, "fixedCost": 200, "demands": { "crew": 2 } },
            { "id": "mixer", "duration": 2, "fixedCost": 500 }] },
          { "id": "roof", "predecessors": ["base"], "modes": [
            { "duration": 5, "fixedCost": 300 }, { "duration": 1, "fixedCost": 1000 }] }] }
        """);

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
