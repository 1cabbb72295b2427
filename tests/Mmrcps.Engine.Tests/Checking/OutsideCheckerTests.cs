using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Rules;
using Mmrcps.Engine.Solving;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Checking;

/// <summary>Holds the checker, the pricing and the rules against <c>check_schedule.py</c>.</summary>
public sealed class OutsideCheckerTests
{
    [Fact]
    public async Task It_accepts_the_schedules_and_costs_of_the_rules()
    {
        var cases = Enumerable.Range(0, 60).Select(seed => Solved(seed, size: 2 + seed)).ToList();

        Assert.Equal(cases.Select(_ => "valid"), await VerdictsAsync(cases));
    }

    [Fact]
    public async Task It_agrees_on_which_schedules_a_further_constraint_breaks()
    {
        var cases = Enumerable.Range(0, 900).Select(seed => Disturbed(Solved(seed, size: 6), seed)).ToList();

        var violations = cases.ConvertAll(c => Checker.Check(c.Project, c.Schedule));

        Assert.Equal((await VerdictsAsync(cases))
            .Select(verdict => verdict == "valid"), violations.Select(found => found.IsEmpty));
        Assert.Equal(
            Enum.GetValues<ViolationKind>().Where(kind => kind <= ViolationKind.PartnerCap),
            violations.SelectMany(found => found).Select(v => v.Kind).Distinct().Order());
        Assert.Contains(violations, found => found.IsEmpty);
    }

    private static Case Solved(int seed, int size)
    {
        var project = new RandomProject(size, seed) { Capacity = 12, Milestones = 0.1 }.Build();
        var options = new SolveOptions { Rule = Rule.All[seed % Rule.All.Length] };
        return new(project, RulesMethod.Solve(
            new(project), options, SolveObserver.None, TestContext.Current.CancellationToken).Schedule!);
    }

    /// <summary>Adds one constraint near the edge of what the schedule meets.</summary>
    private static Case Disturbed(Case valid, int seed)
    {
        var (project, schedule) = valid;
        var random = new Random(seed);
        var j = random.Next(1, project.Activities.Length);
        var (activity, resource) = (project.Activities[j], project.Resources[0]);
        static Mode ByPartner(Mode mode) => mode with { Partner = 0 };
        int Near(int time) => Math.Max(0, time + random.Next(-1, 2));
        Project Changed(Activity changed) => project with { Activities = project.Activities.SetItem(j, changed) };
        Project Limited(Resource limited) => project with { Resources = project.Resources.SetItem(0, limited) };
        return valid with
        {
            Project = (seed % 9) switch
            {
                0 => Changed(
                    activity with { Links = [new(random.Next(j), (LinkType)random.Next(4), random.Next(-5, 15))] }),
                1 => Changed(activity with { EarliestStart = Near(schedule[j].Start) }),
                2 => Changed(activity with { LatestFinish = Near(schedule.FinishOf(project, j)) }),
                3 => Changed(activity with { PinnedStart = Near(schedule[j].Start) }),
                4 => Changed(activity with { PinnedMode = random.Next(3) }),
                5 => Limited(resource with
                {
                    Changes = [new(schedule[j].Start, random.Next(12)), new(schedule[j].Start + 2, 12)],
                }),
                6 => Limited(resource with { Kind = ResourceKind.Nonrenewable, Capacity = random.Next(10, 30) }),
                7 => project with { Deadline = Near(schedule.Finish(project)) },
                _ => Changed(activity with { Modes = [.. activity.Modes.Select(ByPartner)] }) with
                {
                    Partners = [new("p", 70)],
                    MaxPartners = random.Next(2),
                },
            },
        };
    }

    private static Task<string[]> VerdictsAsync(List<Case> cases) =>
        OutsideChecker.VerdictsAsync(cases.Select(c => (c.Project.ToJson(), c.Schedule.ToJson(c.Project))));

    private sealed record Case(Project Project, Schedule Schedule);
}
