using Mmrcps.V1;

namespace Mmrcps.Planning.Tests;

/// <summary>
/// A seeded project in the contract's own terms. Each seed switches on its own mix of all that one can state. Its week
/// begins on a Thursday, so that even a short one meets a weekend.
/// </summary>
internal sealed class RandomRequest
{
    private readonly Random random;
    private readonly int count;
    private readonly bool hasHours, hasCalendars, hasProgress, hasDates, hasBids, hasGroups;
    private readonly Project project = new();

    private RandomRequest(int seed, int count)
    {
        (random, this.count) = (new(seed), count);
        (hasHours, hasProgress, hasDates) = (Chance(0.45), Chance(0.6), Chance(0.4));
        (hasCalendars, hasBids, hasGroups) = (hasHours || Chance(0.3), Chance(0.35), Chance(0.3));
    }

    private int Today => hasProgress ? 3 : 0;

    /// <summary>It always has a deadline. With a few activities, brute force can try every schedule.</summary>
    public static Project Draw(int seed, int activities) => new RandomRequest(seed, activities).Draw();

    /// <summary>
    /// Adds measures, overlaps, damages by the calendar day or days to take off, and lets work under way be sped up.
    /// </summary>
    public static Project DrawRecovery(int seed, int activities)
    {
        var request = new RandomRequest(seed, activities);
        request.Draw();
        request.AddRecovery();
        return request.project;
    }

    /// <summary>A plain project or a recovery, with hire, maximum lags or both.</summary>
    public static Project DrawTimed(int seed, int activities)
    {
        var project = seed % 2 == 0 ? Draw(seed, activities) : DrawRecovery(seed, activities);
        var (random, crew) = (new Random(~seed), project.Resources[0]);
        var (kind, calendars) = (random.Next(3), project.Calendars.Select(one => one.Id).Append("").ToArray());
        if (kind != 0)
        {
            (crew.MobilisationCost, crew.IdleCost) = (12 * random.Next(3), 2.5 * random.Next(3));
            (crew.OnSite, crew.InPercent) = (random.Next(4) == 0 ? 1 : 0, random.Next(8) == 0);
        }

        var tied = project.Activities.Index().Where(_ => kind != 1 && random.Next(2 + (activities / 8)) == 0);
        foreach (var (j, activity) in tied)
        {
            activity.MaxLags.Add(new Link
            {
                Predecessor = $"a{random.Next(Math.Max(0, j - 3), Math.Min(activities, j + 2))}",
                Type = (LinkType)random.Next(5),
                Lag = random.Next(-1, 4) + (activities / 8),
                CalendarId = random.GetItems(calendars, 1)[0],
            });
        }

        return project;
    }

    private Project Draw()
    {
        (project.Deadline, project.Placement) = (Today + 5 + random.Next(count, 2 * count), (Placement)random.Next(3));
        (project.HoldingCostRate, project.OverheadCost) = (Any(0, 0, 0.02, 0.3), Any(0, 0, 4, 30));
        project.Due = Chance(0.25) ? new() { Period = SomeTime(), LatenessCost = 10, EarlyBonus = Any(0, 5) } : null;
        AddCalendars();
        AddResources();
        project.Partners.AddRange(Enumerable.Range(0, hasBids ? 2 : 0)
            .Select(p => new Partner { Id = $"p{p}", EngagementCost = random.Next(30) }));
        if (hasBids && Chance(0.4))
        {
            project.MaxPartners = 1;
        }

        if (hasProgress)
        {
            (project.StatusPeriod, project.ProgressOverride) = (Today, Chance(0.3));
        }

        project.Activities.AddRange(Enumerable.Range(0, count).Select(DrawActivity));
        AddGroup();
        return project;
    }

    private void AddCalendars()
    {
        if (hasCalendars || Chance(0.2))
        {
            project.Calendar = new() { StartDate = "2027-03-04", PeriodMinutes = hasHours ? 720 : 0, Id = "own" };
            project.Calendar.Holidays.AddRange(Chance(0.3) ? ["2027-03-09"] : []);
        }

        if (hasCalendars)
        {
            project.Calendars.Add(new Calendar { Id = "all", WorkingDays = { Enum.GetValues<Weekday>()[1..] } });
            project.Calendars.Add(new Calendar
            {
                Id = "part",
                WorkingDays = { Enum.GetValues<Weekday>()[1..^1] },
                Hours = { hasHours ? [new() { From = "00:00", Until = "12:00" }] : Array.Empty<WorkingHours>() },
                Exceptions =
                    { new CalendarException { Date = Any("2027-03-05", "2027-03-07"), Working = Chance(0.5) } },
            });
        }
    }

    private void AddResources()
    {
        var crew = new Resource { Id = "crew", Capacity = random.Next(2, 4) + (count / 8), UnitCost = Any(0, 2) };
        crew.CalendarId = Chance(0.2) ? AnyCalendar() : "";
        if (hasDates && Chance(0.5))
        {
            var from = SomeTime();
            crew.CapacityChanges.Add(new CapacityChange { From = from, Capacity = 1 });
            crew.CapacityChanges.Add(new CapacityChange { From = from + 2, Capacity = crew.Capacity });
        }

        project.Resources.Add(crew);
        project.Resources.Add(new Resource { Id = "cash", Kind = ResourceKind.Nonrenewable, Capacity = count });
    }

    private Activity DrawActivity(int j)
    {
        var activity = new Activity { Id = $"a{j}", CalendarId = AnyCalendar() };
        var isMilestone = Chance(0.25);
        var (modes, near) = (isMilestone ? 1 : random.Next(1, 3), Math.Min(j, 5));
        activity.Modes.AddRange(Enumerable.Range(0, modes).Select(m => DrawMode(m, isMilestone)));
        activity.Links.AddRange(Enumerable.Range(j - near, near).Where(_ => Chance(0.3)).Select(DrawLink));
        activity.Placement = (ActivityPlacement)(hasHours && isMilestone ? Any(2, 2, 3, 0) : Any(0, 0, 0, 0, 1, 4));
        activity.Due = Chance(0.15) ? new() { Period = SomeTime(), LatenessCost = Any(0, 6) } : null;
        if (hasProgress && j < 2 + (count / 4) && Chance(0.75))
        {
            (activity.Progress, activity.Pin) = (DrawProgress(), new() { ModeId = "1" });
        }
        else if (hasDates)
        {
            AddDate(activity);
        }

        return activity;
    }

    private Mode DrawMode(int m, bool isMilestone) => new()
    {
        Id = $"{m + 1}",
        Duration = isMilestone ? 0 : random.Next(1, 4),
        FixedCost = isMilestone ? 0 : random.Next(5, 60),
        Demands = { ["crew"] = random.Next(3), ["cash"] = m * random.Next(3) },
        CalendarId = Chance(0.2) ? AnyCalendar() : "",
        PartnerId = hasBids && Chance(0.4) ? $"p{random.Next(2)}" : "",
        PackageId = hasBids && m > 0 && Chance(0.6) ? $"k{random.Next(1 + (count / 6))}" : "",
    };

    private Link DrawLink(int predecessor) => new()
    {
        Predecessor = $"a{predecessor}",
        Type = (LinkType)Any(0, 1, 1, 2, 3, 3, 4),
        Lag = Any(0, 0, 0, 1, 2, -1),
        LagPercent = Any(0, 0, 0, 0, 50, -50),
        CalendarId = Chance(0.3) ? AnyCalendar() : "",
    };

    private V1.Progress DrawProgress() => random.Next(5) switch
    {
        0 => new() { ActualStart = 0, ActualFinish = random.Next(1, Today) },
        1 => new() { ActualStart = random.Next(Today), PercentComplete = 30 },
        _ => new() { ActualStart = random.Next(Today), RemainingDuration = random.Next(4) },
    };

    private void AddDate(Activity activity)
    {
        activity.MergeFrom(random.Next(count > 8 ? 3 * count : 8) switch
        {
            0 => new Activity { EarliestStart = SomeTime() },
            1 => new() { EarliestFinish = SomeTime() },
            2 => new() { LatestFinish = SomeTime() + 4 },
            3 => new() { Pin = new() { Start = SomeTime() } },
            _ => new(),
        });
    }

    /// <summary>The last two activities, after the first.</summary>
    private void AddGroup()
    {
        if (hasGroups && count > 2)
        {
            var link = new Link { Predecessor = "a0", Type = (LinkType)random.Next(5), Lag = random.Next(2) };
            project.Groups.Add(new Group { Id = "g", Links = { link }, EarliestStart = Any(0, SomeTime()) });
            project.Activities[^1].GroupId = project.Activities[^2].GroupId = "g";
        }
    }

    private void AddRecovery()
    {
        project.Deadline -= random.Next(2 + (count / 2));
        project.Shorten = Chance(0.12) ? Any(0.4, 0.7) : 0;
        project.Measures.AddRange(Enumerable.Range(0, random.Next(3)).Select(DrawMeasure));
        foreach (var activity in project.Activities)
        {
            activity.Pin = activity.Progress is not null && Chance(0.8) ? null : activity.Pin;
            foreach (var link in activity.Links.Where(link => link.LagPercent == 0 && Chance(0.6)))
            {
                link.Overlaps.AddRange(Enumerable.Range(0, random.Next(1, 3)).Select(_ => DrawOverlap()));
            }
        }

        foreach (var due in project.Activities.Select(activity => activity.Due).Append(project.Due).OfType<Due>())
        {
            due.PerCalendarDay = project.Calendar is not null && due.EarlyBonus == 0 && Chance(0.7);
        }
    }

    private Measure DrawMeasure(int m)
    {
        var where = Chance(0.5) ? null : new Selection { ActivityIds = { "a0", $"a{random.Next(count)}" } };
        return Chance(0.2) ? new() { Id = $"m{m}", Where = where, Overlap = DrawOverlap() } : new()
        {
            Id = $"m{m}",
            Where = where,
            DurationFactor = Any(0.3, 0.5, 0.6, 1),
            DemandFactor = Any(1, 1, 1.5),
            CalendarId = Chance(0.4) ? AnyCalendar() : "",
            Premium = Any(0, 0.1, 0.5),
            CostPerPeriodSaved = Any(0, 3),
            SetupCost = Any(0, 0, 8),
        };
    }

    private Overlap DrawOverlap() => new() { Periods = random.Next(1, 4), Cost = Any(0, 2, 9, 25) };

    private string AnyCalendar() => hasCalendars ? Any("", "", "own", "all", "all", "part") : "";

    private int SomeTime() => Today + random.Next(count + 2);

    private T Any<T>(params T[] options) => options[random.Next(options.Length)];

    private bool Chance(double probability) => random.NextDouble() < probability;
}
