using System.Collections.Immutable;

namespace Mmrcps.Engine.Tests;

/// <summary>A seeded project small enough for brute force. Each seed switches its own mix of constraints on.</summary>
internal sealed class TinyProject
{
    private readonly Random random;
    private readonly bool hasLinks, hasWindows, hasPins, hasChanges, hasPartners;
    private readonly bool hasTimeCosts, hasDues, isEarly, hasPackages, isLive;
    private readonly int renewables, budgets;
    private readonly Calendar[] calendars;

    private TinyProject(int seed, bool isClassic)
    {
        random = new Random(seed);
        (hasLinks, hasWindows, hasPins) = (Chance(0.6), Chance(0.4), Chance(0.35));
        (hasChanges, hasPartners) = (Chance(0.35), Chance(0.4));
        (renewables, budgets) = (random.Next(1, 3), random.Next(0, 3));
        (hasTimeCosts, hasDues, isEarly) =
            (!isClassic && Chance(0.4), !isClassic && Chance(0.35), !isClassic && Chance(0.4));
        (hasPackages, isLive) = (!isClassic && Chance(0.35), seed % 3 == 2);
        calendars = !isClassic && Chance(0.55) ? [DrawCalendar(), DrawCalendar(), DrawCalendar(), Calendar.Always] : [];
    }

    /// <summary>
    /// One seed in three has no calendars, prices of time, packages or early placement. Another one in three has what
    /// projects in progress add: work under way, milestones that wait for work, percentage lags and placements.
    /// </summary>
    public static Project Draw(int seed) => new TinyProject(seed, isClassic: seed % 3 == 0).Draw();

    /// <summary>The same with hire, maximum lags or both.</summary>
    public static Project DrawTimed(int seed)
    {
        var tiny = new TinyProject(seed, isClassic: seed % 3 == 0);
        var (project, kind) = (tiny.Draw(), tiny.random.Next(3));
        var (hasHire, hasMaxLags, count) = (kind != 0, kind != 1, project.Activities.Length);
        return project with
        {
            Resources = [.. project.Resources.Select(one => hasHire && one.IsRenewable ? tiny.WithHire(one) : one)],
            Activities = [.. project.Activities.Select(one => hasMaxLags ? tiny.WithMaxLag(one, count) : one)],
        };
    }

    /// <summary>
    /// A project with no calendars in a finer unit of time, at the same cost but for the last period.
    /// </summary>
    public static Project Stretch(Project project, int factor) => new(
        [.. project.Resources.Select(resource => resource with
        {
            UnitCost = resource.IsRenewable ? resource.UnitCost / factor : resource.UnitCost,
            Changes = [.. resource.Changes.Select(change => change with { From = change.From * factor })],
        })],
        [.. project.Activities.Select(activity => activity with
        {
            Modes = [.. activity.Modes.Select(mode => mode with { Duration = mode.Duration * factor })],
            Links = [.. activity.Links.Select(link => link with { Lag = link.Lag * factor })],
            EarliestStart = activity.EarliestStart * factor,
            EarliestFinish = activity.EarliestFinish * factor,
            Due = Stretch(activity.Due, factor),
            LatestFinish = activity.LatestFinish * factor,
            PinnedStart = activity.PinnedStart * factor,
        })])
    {
        Deadline = project.Deadline * factor,
        HoldingRate = project.HoldingRate / factor,
        Overhead = project.Overhead / factor,
        Due = Stretch(project.Due, factor),
        Packages = project.Packages,
        Partners = project.Partners,
        MaxPartners = project.MaxPartners,
    };

    private static DueDate? Stretch(DueDate? date, int factor) =>
        date is { } due ? new(due.Period * factor, due.LatenessCost / factor, due.EarlyBonus / factor) : null;

    private Project Draw()
    {
        int? deadline = Chance(0.8) ? random.Next(2, 11) + (calendars.Length > 0 ? 2 : 0) : null;
        var count = random.Next(1, deadline is null ? (calendars.Length > 0 ? 3 : 4) : deadline > 7 ? 5 : 6) +
            (Chance(0.3) && deadline < 9 ? 1 : 0);
        ImmutableArray<Resource> resources =
        [
            .. Enumerable.Range(0, renewables).Select(DrawRenewable),
            .. Enumerable.Range(0, budgets).Select(k =>
                new Resource($"b{k}", ResourceKind.Nonrenewable, count + random.Next(count + 2), random.Next(3))),
        ];
        var rank = Enumerable.Range(0, count).ToArray();
        random.Shuffle(rank);
        return new(resources, [.. Enumerable.Range(0, count).Select(j => DrawActivity(j, rank))])
        {
            Deadline = deadline,
            HoldingRate = random.GetItems([0, 0.01, 0.1, 0.7], 1)[0],
            Partners = hasPartners
                ? [.. Enumerable.Range(0, 3).Select(p => new Partner($"p{p}", random.Next(40)))]
                : [],
            MaxPartners = hasPartners && Chance(0.6) ? random.Next(3) : null,
            Calendar = AnyCalendar(),
            Overhead = hasTimeCosts ? random.GetItems([0, 1, 7.5, 30], 1)[0] : 0,
            Due = hasTimeCosts && Chance(0.6) ? DrawDue(hasBonus: true) : null,
            IsPlacedEarly = isEarly,
            Packages = hasPackages ? ["k0", "k1"] : [],
        };
    }

    /// <summary>
    /// A week of four periods, so that a tiny project spans several. The first two weeks have exceptions.
    /// </summary>
    private Calendar DrawCalendar()
    {
        var sure = random.Next(4);
        var week = string.Concat(Enumerable.Range(0, 4).Select(day => day == sure || Chance(0.65) ? 'x' : '.'));
        return Testing.Weeks.Of(week, [.. Enumerable.Range(0, 8).Where(_ => Chance(0.12))]);
    }

    private Calendar AnyCalendar() => calendars.Length > 0 ? calendars[random.Next(calendars.Length)] : default;

    private DueDate DrawDue(bool hasBonus)
    {
        var price = random.GetItems([0.5, 4, 25], 1)[0];
        return new(random.Next(8), price, hasBonus ? price * random.Next(3) / 2 : 0);
    }

    private Resource DrawRenewable(int k) =>
        new($"r{k}", ResourceKind.Renewable, random.Next(2, 6), random.Next(3) * 0.5)
        {
            Changes = [.. Enumerable.Range(0, 7).Where(_ => hasChanges && Chance(0.3))
                .Select(t => new CapacityChange(t, random.Next(6)))],
        };

    private Activity DrawActivity(int j, int[] rank)
    {
        ImmutableArray<Mode> modes = [.. Enumerable.Range(0, random.Next(1, 4)).Select(DrawMode)];
        var links = Enumerable.Range(0, 2 * rank.Length).Select(i => i / 2).Where(i => rank[i] < rank[j] && Chance(0.2))
            .Select(i => hasLinks && Chance(0.7) ? new(i, (LinkType)random.Next(4), random.Next(-3, 3)) : new Link(i));
        var activity = new Activity($"a{j}", modes, [.. links.Select(link => link with { Calendar = AnyCalendar() })])
        {
            EarliestFinish = hasWindows && hasDues && Chance(0.3) ? random.Next(6) : 0,
            Due = hasDues && Chance(0.5) ? DrawDue(hasBonus: false) : null,
            EarliestStart = hasWindows && Chance(0.3) ? random.Next(4) : 0,
            LatestFinish = hasWindows && Chance(0.3) ? random.Next(1, 8) : null,
            PinnedMode = hasPins && Chance(0.3) ? random.Next(modes.Length) : null,
            PinnedStart = hasPins && Chance(0.3) ? random.Next(5) : null,
        };
        return isLive ? MakeLive(activity) : activity;
    }

    private Resource WithHire(Resource crew) => crew with
    {
        Hire = new(random.GetItems([0, 4, 15.5], 1)[0], random.GetItems([0, 1, 6.25], 1)[0])
        {
            Lot = Chance(0.2) ? 2 : 1,
        },
    };

    private Activity WithMaxLag(Activity activity, int count) => Chance(0.5) ? activity : activity with
    {
        MaxLags = [new(random.Next(count), (LinkType)random.Next(4), random.Next(-1, 4)) { Calendar = AnyCalendar() }],
    };

    private Activity MakeLive(Activity activity)
    {
        var isUnderWay = activity is { Links.IsEmpty: true, Modes: [{ Duration: > 0 }, ..] } && Chance(0.4);
        return isUnderWay ? activity with { ActualStart = 0, PinnedMode = 0, PinnedStart = null } : activity with
        {
            Modes = [.. activity.Modes.Select(mode => mode with { Moments = AnyCalendar() })],
            Links = [.. activity.Links.Select(link => link with
            {
                Percent = Chance(0.3) ? random.GetItems([-100, -50, 50, 100], 1)[0] : 0,
                Rest = link.ToFinish ? AnyCalendar() : default,
            })],
            Placement = Chance(0.25) ? (ActivityPlacement)random.Next(1, 3) : default,
        };
    }

    private Mode DrawMode(int m) => new(
        $"{m + 1}",
        random.Next(4),
        Chance(0.15) ? 0 : Chance(0.5) ? 10 * random.Next(1, 4) : random.Next(100, 5000) / 100.0,
        [.. Enumerable.Range(0, renewables + budgets).Select(k => new Demand(k, random.Next(4)))
            .Where(d => d.Amount > 0)],
        hasPartners && Chance(0.6) ? random.Next(3) : null)
    {
        Calendar = AnyCalendar(),
        Package = hasPackages && Chance(0.35) ? random.Next(2) : null,
    };

    private bool Chance(double probability) => random.NextDouble() < probability;
}
