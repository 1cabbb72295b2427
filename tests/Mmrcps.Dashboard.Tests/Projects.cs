using Mmrcps.V1;

namespace Mmrcps.Dashboard.Tests;

internal static class Projects
{
    /// <summary>
    /// Dig, pour, then cure. In their cheap modes they take 4 + 6 + 2 periods and cost 100 + 200 + 50. Digging in 2
    /// costs 60 more, and pouring in 3 costs 150 more.
    /// </summary>
    public static Project Slab() => new()
    {
        Name = "Garage slab",
        Deadline = 12,
        Resources = { new Resource { Id = "crew", Capacity = 4 } },
        Partners = { new Partner { Id = "Acme" } },
        Activities =
        {
            new Activity { Id = "dig", Name = "Dig out", Modes = { Mode("spade", 4, 100), Mode("digger", 2, 160) } },
            new Activity
            {
                Id = "pour",
                Name = "Pour",
                Predecessors = { "dig" },
                Modes = { Mode("barrow", 6, 200, "Acme"), Mode("pump", 3, 350) },
            },
            new Activity { Id = "cure", Name = "Cure", Predecessors = { "pour" }, Modes = { Mode("wet", 2, 50) } },
        },
    };

    /// <summary>The slab with no deadline, from Monday 1 March 2027.</summary>
    public static Project Dated()
    {
        var project = Slab();
        project.ClearDeadline();
        (project.Calendar, project.Placement) = (new Calendar { StartDate = "2027-03-01" }, Placement.Early);
        return project;
    }

    /// <summary>
    /// Blocks of 20 activities, each a chain of three trades with prices and codes. A block starts a day after the one
    /// before it, so the last decides the finish.
    /// </summary>
    public static Project Estate(int blocks)
    {
        string[] trades = ["Groundworks", "Steel", "Joinery"];
        var project = new Project
        {
            Name = "Estate",
            Calendar = new() { StartDate = "2027-03-01" },
            Placement = Placement.Early,
            Resources = { trades.Select(trade => new Resource { Id = trade, Capacity = 1000, UnitCost = 100 }) },
            Groups = { Enumerable.Range(1, blocks).Select(b => new Group { Id = $"B{b}", Name = $"Block {b}" }) },
        };
        foreach (var (b, i) in Enumerable.Range(1, blocks).SelectMany(b => Enumerable.Range(0, 20).Select(i => (b, i))))
        {
            var trade = trades[i / 7];
            Link[] links = i > 0 ? [new() { Predecessor = $"A{(100 * b) + i - 1}" }]
                : b > 1 ? [new() { Predecessor = $"A{100 * (b - 1)}", Type = LinkType.StartToStart, Lag = 1 }]
                : [];
            project.Activities.Add(new Activity
            {
                Id = $"A{(100 * b) + i}",
                Name = $"{trade} {b}.{i}",
                GroupId = $"B{b}",
                Links = { links },
                Codes = { ["Zone"] = b % 2 == 0 ? "East" : "West", ["Floor"] = $"F{i % 4}" },
                Modes = { new Mode { Duration = 10, Demands = { [trade] = 2 } } },
            });
        }

        return project;
    }

    /// <summary>A seeded project too hard to prove optimal, so that a solve lasts until it is stopped.</summary>
    public static Project Large(int count)
    {
        var random = new Random(count);
        var project = new Project { Name = $"{count} activities", Deadline = 8 * count, HoldingCostRate = 0.001 };
        project.Resources.AddRange(
            [new Resource { Id = "crew", Capacity = 24 }, new Resource { Id = "plant", Capacity = 24 }]);
        for (var j = 0; j < count; j++)
        {
            var activity = new Activity { Id = $"a{j}", Name = $"Activity {j}" };
            activity.Predecessors.AddRange(
                Enumerable.Range(0, j < 40 ? 0 : 2).Select(_ => $"a{j - random.Next(1, 41)}").Distinct());
            var cost = random.Next(100, 1000);
            activity.Modes.AddRange(Enumerable.Range(1, 3).Select(m => new Mode
            {
                Duration = (2 * m) + random.Next(2),
                FixedCost = cost * (1.3 - (0.1 * m)),
                Demands = { ["crew"] = random.Next(1, 9), ["plant"] = random.Next(1, 9) },
            }));
            project.Activities.Add(activity);
        }

        return project;
    }

    /// <summary>A dated, uncertain chain with overhead, in which each day saved costs more than the last.</summary>
    public static Project Contract(int count)
    {
        var start = new DateOnly(2027, 3, 1);
        var project = new Project
        {
            Name = "Contract",
            Calendar = new() { StartDate = $"{start:O}" },
            DeadlineDate = $"{start.AddDays(4 * count):O}",
            Due = new() { Date = $"{start.AddDays(2 * count):O}", LatenessCost = 20 },
            OverheadCost = 100,
            Placement = Placement.Early,
            Uncertainty = new() { LowFactor = 0.9, HighFactor = 1.5 },
            Partners = { Enumerable.Range(0, 8).Select(p => new Partner { Id = $"Firm {p}" }) },
        };
        project.Activities.AddRange(Enumerable.Range(0, count).Select(j => new Activity
        {
            Id = $"t{j}",
            Name = $"Task {j}",
            Predecessors = { j == 0 ? [] : new[] { $"t{j - 1}" } },
            Modes =
            {
                new Mode { Id = "steady", Duration = 3, FixedCost = 1000, PartnerId = $"Firm {j % 8}" },
                new Mode { Id = "quick", Duration = 2, FixedCost = 1050 + (7 * j) },
            },
        }));
        return project;
    }

    private static Mode Mode(string id, int duration, double cost, string partner = "") =>
        new() { Id = id, Duration = duration, FixedCost = cost, PartnerId = partner, Demands = { ["crew"] = 3 } };
}
