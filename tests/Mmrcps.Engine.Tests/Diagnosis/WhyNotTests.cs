using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Diagnosis;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Solving;
using Mmrcps.Engine.Tests.Exact;
using Mmrcps.Testing;
using static Mmrcps.Engine.Tests.Sketch;

namespace Mmrcps.Engine.Tests.Diagnosis;

public sealed class WhyNotTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void The_workable_deadline_is_the_earliest_that_works() => Oracle.ForSeeds(400, truth =>
    {
        if (truth is { Cost: null, Project: { Deadline: not null } project })
        {
            var workable = Explain(project).WorkableDeadline;
            Assert.Equal(
                ExactAlone.Solve(project with { Deadline = null }, Objective.Makespan).Value, workable);
            Assert.True(
                workable is null or > 10 || new BruteForce(project with { Deadline = workable }).Makespan == workable);
        }
    });

    [Fact]
    public void A_bare_proof_becomes_a_conflict_from_which_nothing_can_be_spared() => Oracle.ForSeeds(400, truth =>
    {
        if (truth is { Cost: null, Project: { Activities.Length: <= 3 } project })
        {
            var conflict = WhyNot.Explain(new(project), null, isProven: true, Trial, Cancellation).Constraints;
            Assert.Null(new BruteForce(ConflictSet.Keeping(project, conflict)).Cost);
            Assert.All(conflict, spared =>
                Assert.NotNull(new BruteForce(ConflictSet.Keeping(project, conflict.Remove(spared))).Cost));
        }
    });

    [Fact]
    public void Only_the_windows_that_conflict_are_named()
    {
        // No two of the first three fit side by side, though their work would fit if it could be split.
        var project = Plan([Crew(5)], [
            .. Enumerable.Repeat(Work(Way(2, 3)) with { LatestFinish = 5 }, 3),
            .. Enumerable.Range(0, 20)
                .Select(j => Work(Way(1, 1)) with { EarliestStart = 10 + j, LatestFinish = 40 })]);
        Assert.Null(Reduction.Of(new(project), Objective.Cost).Cause);

        var cause = Explain(project);
        Assert.Equal(CauseKind.Conflict, cause.Kind);
        Assert.Equal([0, 1, 2], cause.Activities.AsEnumerable());
        Assert.All(cause.Constraints, constraint => Assert.Equal(ConstraintKind.LatestFinish, constraint.Kind));
    }

    [Fact]
    public void A_cap_that_only_the_exact_model_finds_too_low_is_named()
    {
        // Two triangles of partners: each needs two, which counting does not show.
        var pairs = new[] { (0, 1), (1, 2), (0, 2), (3, 4), (4, 5), (3, 5) };
        var project = Plan([], [.. pairs.Select(pair => Work(Bid(pair.Item1), Bid(pair.Item2)))]) with
        {
            Partners = Partners(6),
            MaxPartners = 3,
            Deadline = 9,
        };
        Assert.Null(Reduction.Of(new(project), Objective.Cost).Cause);
        Assert.True(Explain(project)
            is { Kind: CauseKind.PartnerCap, Needed: 4, Available: 3, WorkableDeadline: null });
    }

    [Fact]
    public void A_plain_case_in_a_large_project_takes_one_solve()
    {
        var (project, solves) = (new RandomProject(10_000).Build() with { Deadline = 50 }, 0);
        var proof = Reduction.Of(new(project), Objective.Cost).Cause;
        var cause = WhyNot.Explain(new(project), proof, isProven: true, _ => new(false, ++solves), Cancellation);
        Assert.Equal((CauseKind.Chain, 1), (cause.Kind, solves));
    }

    [Fact]
    public void Once_cancelled_it_solves_nothing_and_names_every_constraint()
    {
        var project = Plan([], Work(Way(3)) with { EarliestStart = 1 }) with { Deadline = 2 };
        var cause = WhyNot.Explain(
            new(project), null, isProven: true, _ => throw new InvalidOperationException(), new(true));
        Assert.Equal([ConstraintKind.Deadline, ConstraintKind.EarliestStart], cause.Constraints.Select(c => c.Kind));
    }

    private static Cause Explain(Project project)
    {
        var result = ExactAlone.Solve(project, Objective.Cost);
        Assert.Equal(SolveStatus.Infeasible, result.Status);
        return WhyNot.Explain(new(project), result.Cause, isProven: true, Trial, Cancellation);
    }

    private static TrialOutcome Trial(Instance looser)
    {
        var result = ExactAlone.Solve(looser.Project, Objective.Makespan);
        return new(result.Status == SolveStatus.Infeasible, (int?)result.Value);
    }
}
