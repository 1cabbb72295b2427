using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Search;

internal static class ConstrainedProject
{
    /// <summary>
    /// A project with every kind of constraint that is known to have a schedule: the constraints are drawn around a
    /// schedule of the plain project.
    /// </summary>
    public static Project Around(RandomProject plain)
    {
        var (project, random) = (plain.Build(), new Random(plain.Seed));
        var witness = SearchAlone.Run(project, Objective.Makespan, work: 0).Best!;
        var finish = witness.Finish(project);
        bool Chance(double probability) => random.NextDouble() < probability;

        Link Loosen(Link link, int j)
        {
            var retyped = link with { Type = (LinkType)random.Next(4) };
            var from =
                retyped.FromFinish ? witness.FinishOf(project, link.Predecessor) : witness[link.Predecessor].Start;
            var room = (retyped.ToFinish ? witness.FinishOf(project, j) : witness[j].Start) - from;
            return retyped with { Lag = Math.Min(room, random.Next(-4, 4) * plain.TimeScale) };
        }

        Activity Tie(Activity activity, int j) => activity with
        {
            Links = [.. activity.Links.Select(link => Chance(0.3) ? Loosen(link, j) : link)],
            Modes = [.. activity.Modes.Select((mode, m) => Chance(0.3)
                ? mode with { Partner = random.Next(m == witness[j].Mode ? 2 : 4) } : mode)],
            EarliestStart = Chance(0.1) ? witness[j].Start * 3 / 4 : 0,
            LatestFinish = Chance(0.1) ? (witness.FinishOf(project, j) + finish) / 2 : null,
            PinnedMode = j % 29 == 0 ? witness[j].Mode : null,
            PinnedStart = j % 58 == 0 ? witness[j].Start : null,
        };

        Resource Vary(Resource resource) => !resource.IsRenewable ? resource : resource with
        {
            Changes = [new(finish / 3, resource.Capacity + 3), new(finish, 0), new(finish + 3, resource.Capacity)],
        };

        return new([.. project.Resources.Select(Vary)], [.. project.Activities.Select(Tie)])
        {
            Deadline = finish * 3 / 2,
            HoldingRate = project.HoldingRate,
            Partners = [.. Enumerable.Range(0, 4).Select(p => new Partner($"p{p}", 300))],
            MaxPartners = 3,
        };
    }
}
