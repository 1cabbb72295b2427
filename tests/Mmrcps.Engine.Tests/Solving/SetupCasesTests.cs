using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Solving;
using Mmrcps.Engine.Tests.Exact;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Solving;

public sealed class SetupCasesTests
{
    [Fact]
    public void The_cases_together_give_what_brute_force_does() => Oracle.ForSeeds(120, known =>
    {
        var random = new Random(known.Seed);
        var project = known.Project with
        {
            Measures = [new("a", random.Next(1, 30)), new("b", random.Next(1, 30)), new("free", 0)],
            Activities = [.. known.Project.Activities.Select(activity => activity with
            {
                Modes = [.. activity.Modes.Select(
                    mode => mode with { Measure = random.Next(5) is < 3 and var m ? m : null })],
            })],
        };
        var (instance, clock) = (new Instance(project), new SolveClock(TimeProvider.System, null, default));
        var incumbent = new Incumbent(instance, new());

        new SetupCases(instance, incumbent, clock, (one, _) => ExactAlone.Solve(one.Project, Objective.Cost)).Run(
            effortShare: 1, (_, _) => { });

        var result = incumbent.ToResult("search");
        Oracle.AssertProven(
            project, Objective.Cost, new BruteForce(project).Cost, result.Status, result.Schedule, result.LowerBound);
    });
}
