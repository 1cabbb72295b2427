using Mmrcps.Engine;
using Mmrcps.Engine.Instances;
using static Mmrcps.Comparison.Table;

namespace Mmrcps.Comparison;

/// <summary>Crews that have a price. The peer's figures are those that come with the set.</summary>
internal static class Hires
{
    /// <summary>The cost of mobilising all crews, and of leaving them idle throughout, as shares of the work.</summary>
    private const double MobilisationShare = 0.15, IdleShare = 0.25;

    public static void Cost(Bench bench)
    {
        var above = new List<double>();
        foreach (var (name, project, peer) in bench.Cases(bench.Data.Hire()))
        {
            var ours = Bench.Ours(project, Bench.For(1));
            bench.Table.Add($"`{name}`", "1 s, and 20 s for the peer", Money(ours), Money(peer));
            above.AddRange(double.IsFinite(peer) ? [(ours / peer) - 1] : []);
            if (Bench.IsDearer(ours, peer))
            {
                bench.Table.Lost(name, $"{Percent(above[^1])} dearer");
            }
        }

        bench.Table.Add(
            $"The {above.Count} for which the peer has a schedule",
            "the same",
            $"{Percent(above.Average())} above the peer on average, and {Percent(above.Max())} at worst");
    }

    /// <summary>The savings are against the plan that takes no notice of hire, in the same time.</summary>
    public static void OnSites(Bench bench)
    {
        var (seconds, reference) = bench.IsQuick ? (1, 2) : (5, 60);
        foreach (var (name, site, _) in bench.Cases(bench.Data.Sites()))
        {
            var project = OnEveryCrew(site);
            var (plain, ours) =
                (Bench.Solve(site, Bench.For(seconds)).Schedule!, Bench.Solve(project, Bench.For(seconds)).Schedule!);
            var (before, after) = (Pricing.Of(project, plain), Pricing.Of(project, ours));
            var dearer = (Bench.ValueOf(project, Objective.Cost, ours) / Bench.Ours(project, Bench.For(reference))) - 1;
            bench.Table.Add(
                $"`{name}`, with hire",
                $"{seconds} s",
                $"{Percent(dearer)} dearer than in {reference} s. " +
                $"It saves {1 - (after.Idle / before.Idle):0%} of the idle cost, " +
                $"{1 - (after.Mobilisation / before.Mobilisation):0%} of the peaks' and " +
                $"{Percent(1 - (after.Total / before.Total))} in all");
        }
    }

    /// <summary>Each crew gets an equal part of the shares, spread over its capacity.</summary>
    public static Project OnEveryCrew(Project site)
    {
        var work = site.Activities.Sum(activity => activity.Modes.Min(site.StaticCost)) / site.Resources.Length;
        var planned = new Schedule([.. site.Activities.Select(one => new Assignment(one.PresentMode, 0))]);
        var early = new Engine.Simulation.WhatIf(new Instance(site), planned).Early;
        var periods = site.Calendar.Worked(early.Finish(site));
        return site with
        {
            Resources = [.. site.Resources.Select(crew => crew with
            {
                Hire = new(MobilisationShare * work / crew.Capacity, IdleShare * work / crew.Capacity / periods)
                {
                    Lot = crew.UnitSign == "%" ? 100 : 1,
                },
            })],
        };
    }
}
