using System.Security.Cryptography;
using System.Text;
using Mmrcps.Engine.Solving;
using Mmrcps.Engine.Tests.Search;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Solving;

/// <summary>
/// The very schedules that fixed seeds give, so that a change which is meant to leave the methods alone is seen to.
/// After a change that is meant to alter them, run these with MMRCPS_BLESS=1 and read the difference in golden.txt.
/// </summary>
public sealed class GoldenTests
{
    private static readonly string Path = Repository.PathOf("tests/Mmrcps.Engine.Tests/Solving/golden.txt");

    private static readonly (string Name, Project Project)[] Projects =
    [
        ("plain", new RandomProject(40) { Budgets = 2 }.Build()),
        ("constrained", ConstrainedProject.Around(new(50, Seed: 2))),
        ("packages", WithPackages(ConstrainedProject.Around(new(45, Seed: 3)))),
        ("calendars", WithCalendars(new RandomProject(40, Seed: 4).Build())),
        ("windows", new RandomProject(320, Seed: 5) { Budgets = 1 }.Build()),
        ("network", WithPackages(new ContractorPlan(150) { OtherLinks = 0.3 }.Build())),
        ("crews", WithCalendars(new ContractorPlan(250) { CrewShare = 0.6, OtherLinks = 0.2 }.Build())),
    ];

    [Fact]
    public void Each_method_gives_the_schedule_that_it_gave_before()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Other systems round powers and logarithms otherwise.");
        string[] lines =
        [
            .. from entry in Projects
               from method in (Method[])[Method.Rules, Method.Search]
               from objective in Enum.GetValues<Objective>()
               select $"{entry.Name}, {method}, {objective}: {Solve(entry.Project, method, objective)}",
        ];
        if (Environment.GetEnvironmentVariable("MMRCPS_BLESS") is not null)
        {
            File.WriteAllLines(Path, lines);
        }

        Assert.Equal(File.ReadAllText(Path), string.Concat(lines.Select(line => line + "\n")));
    }

    private static string Solve(Project project, Method method, Objective objective)
    {
        var options = new SolveOptions { Method = method, Objective = objective, Effort = 0.03, Seed = 7 };
        var result = new Solver((_, _) => null).Solve(project, options, SolveObserver.None, CancellationToken.None);
        var text = string.Join(' ', result.Schedule?.Assignments ?? []);
        var digest = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..12];
        return result.Schedule is null
            ? $"{result.Status}, {result.Cause?.Kind}"
            : $"{result.Value:0.00}, bound {result.LowerBound ?? 0:0.00}, schedule {digest}";
    }

    /// <summary>The last modes of three activities in every seven form a package.</summary>
    private static Project WithPackages(Project project) => project with
    {
        Packages = [.. Enumerable.Range(0, (project.Activities.Length / 7) + 1).Select(k => $"k{k}")],
        Activities = [.. project.Activities.Select((activity, j) =>
            j % 7 < 3 && activity is { Modes: [_, .., var last], PinnedMode: null }
                ? activity with { Modes = activity.Modes.Replace(last, last with { Package = j / 7 }) }
                : activity)],
    };

    /// <summary>Most work has five days a week and some has six. Time has a price in place of a deadline.</summary>
    private static Project WithCalendars(Project project)
    {
        var (five, six) = (Weeks.Of("xxxxx..", 9), Weeks.Of("xxxxxx.", 16));
        return project with
        {
            Calendar = five,
            Deadline = null,
            Overhead = project.Activities.Average(activity => activity.Modes[0].FixedCost) / 2,
            Activities = [.. project.Activities.Select((activity, j) => activity with
            {
                Modes = [.. activity.Modes.Select(mode => mode with { Calendar = j % 5 == 0 ? six : five })],
                Due = j % 17 == 16 ? new DueDate(2 * j, LatenessCost: 20) : null,
            })],
        };
    }
}
