using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Crashing;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Primitives;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Crashing;

public sealed class ModeSweepTests
{
    [Fact]
    public void What_it_takes_for_valid_passes_the_checker_at_that_cost_and_is_mostly_the_optimum()
    {
        var (solvable, reached) = (0, 0);
        Oracle.ForSeeds(1_000, DrawWithSetups, truth =>
        {
            var reduction = Reduction.Of(new(truth.Project), Objective.Cost);
            if (reduction.Cause is not null || !ModeSweep.Takes(reduction.Instance))
            {
                return;
            }

            var (sweep, least) = (SweepOf(reduction, new()), double.PositiveInfinity);
            for (var run = 0; run < 40; run++)
            {
                sweep.Restore(sweep.Save() with { Closed = (ulong)run / 10 });
                sweep.Run(temperature: 20 * (4 - (run % 5)));
                if (double.IsFinite(sweep.Cost))
                {
                    var schedule = Slot.ToSchedule(reduction.Instance, sweep.Slots());
                    Assert.Empty(Checker.Check(truth.Project, schedule));
                    Assert.Equal(Objective.Cost.ValueOf(truth.Project, schedule), sweep.Cost, 1e-9);
                    least = Math.Min(least, sweep.Cost);
                }
            }

            solvable += truth.Cost is null ? 0 : 1;
            reached += least <= truth.Cost * (1 + 1e-9) ? 1 : 0;
        });

        Assert.InRange(solvable, 300, int.MaxValue);
        Assert.InRange(reached, 0.95 * solvable, solvable);
    }

    [Fact]
    public void Only_work_with_negative_float_is_critical()
    {
        Activity Work(string id, int days, params Link[] links) =>
            new(id, [new("usual", days, 0, []), new("quick", days - 1, 10, [])], [.. links]);
        var project = new Project([], [Work("dig", 5), Work("fence", 2), Work("pour", 5, new(0), new(1))])
        {
            Deadline = 9,
        };

        var critical = new CriticalWork(new(project), earliestHandover: 8);

        Assert.Equal([0, 2], critical.Network.Order.Order());
        Assert.Equal((1, 2), (critical.Network.Predecessors.Items.Length, critical.Windows[2].Release));
    }

    /// <summary>No single activity gains by giving the measure up, since it is free once it has been set up.</summary>
    [Theory]
    [InlineData(250, 250)]
    [InlineData(350, 300)]
    public void Annealing_pays_a_set_up_only_if_that_saves_more_over_all_of_the_work(int setup, int cheapest)
    {
        Mode[] modes = [new("usual", 5, 0, []), new("overtime", 4, 10, []), new("shift", 4, 0, []) { Measure = 0 }];
        var project = new Project([], [.. Enumerable.Range(0, 40).Select(
            j => new Activity($"{j}", [.. modes], j == 0 ? [] : [new(j - 1)]))])
        {
            Measures = [new("shift", setup)],
            Deadline = 170,
        };
        var work = new WorkCounter();
        var sweep = SweepOf(Reduction.Of(new(project), Objective.Cost), work);

        Assert.Equal(cheapest, PopulationAnnealing.Run(sweep, new(work, 2_000L * sweep.Effort), new(1)).Min());
    }

    [Fact]
    public void Work_that_has_begun_in_a_measure_does_not_keep_the_rest_from_being_annealed()
    {
        Mode[] modes = [new("usual", 5, 0, []), new("shift", 4, 9, []) { Measure = 0 }];
        var pour = new Activity("pour", [.. modes], []);
        var dig = pour with { Id = "dig", PinnedMode = 1, ActualStart = 0 };

        Assert.True(ModeSweep.Takes(new(new Project([], [dig, pour]) { Measures = [new("shift", 100)] })));
    }

    [Fact]
    public void Annealing_within_an_order_spends_its_float_and_keeps_to_the_crews()
    {
        var project = new ContractorPlan(100) { CrewShare = 1, Slack = 0.8 }.Build();
        var reduction = Reduction.Of(new(project), Objective.Cost);
        var rushed = ForwardPass.Of(reduction.Instance);

        var annealed = AnnealingInOrder.Run(
            reduction, Slot.AllOf(reduction.Instance, rushed)!, new(new WorkCounter(), 500_000), seed: 1);

        Assert.Empty(Checker.Check(project, annealed));
        Assert.InRange(Objective.Cost.ValueOf(project, annealed) / Objective.Cost.ValueOf(project, rushed), 0, 0.95);
    }

    private static ModeSweep SweepOf(Reduction reduction, WorkCounter work) =>
        new(reduction.Instance, new(reduction.Instance, reduction.EarliestHandover), work, seed: 1);

    /// <summary>A tiny project with no limit but time, in which some dearer modes share a set-up.</summary>
    private static Project DrawWithSetups(int seed)
    {
        var (project, random) = (TinyProject.Draw(seed), new Random(seed));
        Mode Vary(Mode mode, int position) => mode with
        {
            Demands = [],
            Partner = null,
            Package = null,
            FixedCost = mode.FixedCost + (20 * position),
            Measure = position > 0 && random.Next(4) is < 2 and var measure ? measure : null,
        };

        return project with
        {
            Resources = [],
            Partners = [],
            MaxPartners = null,
            Packages = [],
            HoldingRate = 0,
            Measures = [new("a", random.Next(1, 30)), new("b", random.Next(1, 30))],
            Activities = [.. project.Activities.Select(one => one with { Modes = [.. one.Modes.Select(Vary)] })],
        };
    }
}
