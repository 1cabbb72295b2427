using System.Collections.Immutable;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Instances;
using Mmrcps.Testing;
using static Mmrcps.Engine.Tests.Sketch;

namespace Mmrcps.Engine.Tests.Bounds;

public sealed class ReductionTests
{
    [Fact]
    public void Every_schedule_is_within_the_windows_and_a_best_one_uses_only_the_modes_kept() =>
        Oracle.ForSeeds(1_500, (truth, objective) =>
        {
            var (project, reduction) = (truth.Project, Reduction.Of(new(truth.Project), objective));
            var (horizon, best) = (project.Deadline ?? new Instance(project).Horizon, (double?)null);
            _ = new BruteForce(project, (schedule, cost, finish) =>
            {
                var isKept = true;
                for (var j = 0; j < project.Activities.Length; j++)
                {
                    Assert.True(schedule[j].Start >= reduction.EarliestStart[j]);
                    Assert.True(finish > horizon || schedule.FinishOf(project, j) <= reduction.LatestFinish[j]);
                    isKept &= reduction.Instance.Find(j, schedule[j].Mode) is not null;
                }

                var value = objective == Objective.Cost ? cost : finish;
                best = isKept && finish <= horizon ? Math.Min(value, best ?? value) : best;
            });
            Assert.Equal(truth.Optimum(objective) ?? -1, best ?? -1, 1e-9);
        });

    [Fact]
    public void Most_impossible_projects_are_refuted_with_figures_that_show_it()
    {
        var (impossible, explained) = (0, 0);
        Oracle.ForSeeds(1_500, truth =>
        {
            impossible += truth.Cost is null ? 1 : 0;
            if (Reduction.Of(new(truth.Project), Objective.Cost).Cause is { Kind: not CauseKind.Conflict } cause)
            {
                explained++;
                Assert.Null(truth.Cost);
                Assert.True(cause.Needed > cause.Available && cause.Available >= 0 && !cause.Activities.IsEmpty);
                Assert.True(cause.Interval is not { } interval || interval.Start <= interval.Finish);
                Assert.Subset(Constraints.All(new(truth.Project)).ToHashSet(), cause.Constraints.ToHashSet());
            }
        });
        Assert.InRange(explained, impossible * 7 / 10, impossible);
    }

    [Fact]
    public void The_longest_chain_is_named_in_order()
    {
        var cause =
            CauseOf(Plan([], Work(Way(4)).After(2, lag: 1), Work(Way(7)), Work(Way(3), Way(5))) with { Deadline = 6 });
        Assert.True(cause is { Kind: CauseKind.Chain, Activities: [2, 0], Needed: 8, Available: 6, Interval: (0, 6) });
        Assert.Equal(new(ConstraintKind.Deadline), Assert.Single(cause.Constraints));
    }

    [Fact]
    public void A_chain_of_any_length_needs_no_recursion()
    {
        var project =
            Plan([], [Work(Way(2_500)), .. Enumerable.Range(0, 199_999).Select(j => Work(Way(2_500)).After(j))]);
        Assert.True(CauseOf(project with { Deadline = 1 })
            is { Activities.Length: 200_000, Needed: Project.MaxPeriod });
    }

    [Fact]
    public void Linked_pins_that_conflict_are_both_named()
    {
        var cause =
            CauseOf(Plan([], Work(Way(3)) with { PinnedStart = 0 }, Work(Way(1)).After(0) with { PinnedStart = 2 }));
        Assert.True(cause.Constraints is [(ConstraintKind.PinnedStart, 0), (ConstraintKind.PinnedStart, 1)]);
        Assert.True(cause is { Kind: CauseKind.Chain, Activities: [0, 1], Needed: 3, Available: 2 });
    }

    [Fact]
    public void Pins_that_overlap_overload_their_common_periods()
    {
        var cause = CauseOf(Plan([Crew(3)], Work(Way(4, 2)) with { PinnedStart = 1 }, Work(Way(9, 1)),
            Work(Way(4, 2)) with { PinnedStart = 3 }));
        Assert.True(cause is { Kind: CauseKind.Overload, Activities: [0, 2], Resource: 0 });
        Assert.True(cause is { Interval: (3, 5), Needed: 8, Available: 6 });
    }

    [Fact]
    public void Work_that_exceeds_a_window_overloads_it_even_at_the_largest_sizes()
    {
        const int Most = int.MaxValue, Length = 100_000_000;
        var work = Work(Way(Length, Most)) with { EarliestStart = Length, LatestFinish = 3 * Length };
        var cause = CauseOf(Plan([Crew(Most)], work, Work(Way(1, 1)), work, work));
        Assert.True(cause is { Kind: CauseKind.Overload, Activities: [0, 2, 3] });
        Assert.True(cause is { Needed: 3L * Length * Most, Available: 2L * Length * Most });
    }

    [Fact]
    public void A_budget_below_the_leanest_modes_is_named() => Assert.True(
        CauseOf(Plan([Budget(6)], Work(Way(0, 3), Way(1, 5)), Work(Way(1, 4))))
            is { Kind: CauseKind.Budget, Resource: 0, Needed: 7, Available: 6 });

    [Fact]
    public void A_demand_above_the_peak_fits_nowhere() => Assert.True(
        CauseOf(Plan([Crew(2, new CapacityChange(5, 4))], Work(Way(1, 5), Way(1, 6))))
            is { Kind: CauseKind.NoModeFits, Activities: [0], Needed: 5, Available: 4 });

    [Fact]
    public void Work_longer_than_any_spell_of_capacity_fits_nowhere() => Assert.True(
        CauseOf(Plan([Crew(3, new(5, 1), new(7, 3), new(12, 0))], Work(Way(6, 2))))
            is { Kind: CauseKind.NoModeFits, Activities: [0], Needed: 2, Available: 1 });

    [Fact]
    public void A_cap_below_the_partners_needed_is_named() => Assert.True(
        CauseOf(Plan([], Work(Bid(0)), Work(Bid(1), Way(1)), Work(Bid(1), Bid(2))) with
        {
            Partners = Partners(3),
            MaxPartners = 1,
        })
            is { Kind: CauseKind.PartnerCap, Activities: [0, 2], Needed: 2, Available: 1 });

    [Fact]
    public void Oversized_overlong_and_dominated_modes_go_unless_a_baseline_has_them()
    {
        var project =
            Plan([Crew(3)], Work(Way(1, 4), Way(2, 2), Way(9, 1), Way(3, 2), Way(4, 1))) with { Deadline = 8 };
        Assert.Equal([1, 4], Kept([]));
        Assert.Equal([1, 3, 4], Kept([new(3, 0)]));

        IEnumerable<int> Kept(ImmutableArray<Assignment?> baseline) =>
            Reduction.Of(new(project), Objective.Cost, baseline).Instance.Modes[0].ToArray().Select(m => m.Position);
    }

    private static Cause CauseOf(Project project) =>
        Assert.IsType<Cause>(Reduction.Of(new(project), Objective.Cost).Cause);
}
