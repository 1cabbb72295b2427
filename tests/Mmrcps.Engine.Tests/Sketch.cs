using System.Collections.Immutable;

namespace Mmrcps.Engine.Tests;

/// <summary>Shorthand for projects with at most one resource.</summary>
internal static class Sketch
{
    public static Project Plan(ImmutableArray<Resource> resources, params Activity[] activities) =>
        new(resources, [.. activities.Select((activity, j) => activity with { Id = $"a{j}" })]) { HoldingRate = 0.1 };

    public static Resource Crew(int capacity, params ImmutableArray<CapacityChange> changes) =>
        new("crew", ResourceKind.Renewable, capacity) { Changes = changes };

    public static Resource Budget(int capacity) => new("budget", ResourceKind.Nonrenewable, capacity);

    public static Activity Work(params Mode[] modes) =>
        new("", [.. modes.Select((mode, m) => mode with { Id = $"{m + 1}" })], []);

    public static Activity After(this Activity activity, int predecessor, LinkType type = default, int lag = 0) =>
        activity with { Links = activity.Links.Add(new(predecessor, type, lag)) };

    /// <summary>A mode, whose demand is on the project's one resource.</summary>
    public static Mode Way(int duration, int demand = 0, double cost = 10) =>
        new("", duration, cost, demand > 0 ? [new(0, demand)] : []);

    public static Mode Bid(int partner) => Way(1) with { Partner = partner };

    public static ImmutableArray<Partner> Partners(int count) =>
        [.. Enumerable.Range(0, count).Select(p => new Partner($"p{p}", 5))];
}
