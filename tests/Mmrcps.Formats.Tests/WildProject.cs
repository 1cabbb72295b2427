using Mmrcps.V1;

namespace Mmrcps.Formats.Tests;

/// <summary>Seeded projects that use every field, with texts chosen to trip a sheet's reader.</summary>
internal sealed class WildProject(int seed)
{
    private static readonly string[] Pieces =
    [
        "A", "B", "a", "1", "2", "007", "1.10", "1,234", "03/04/2027", "1e5", "5%", "SS", "FS", "+2", "-1", " SS+2",
        " FF", " ", ",", ", ", ";", "|", "\t", "\n", "\r\n", "\r", "\"", "\"\"", "'", "=1+1", "=", "-", "--",
        "@SUM(A1)", "#", "# x", "*", "<script>", "&amp;", "\u001b[31m", "\0", "\u202E", "\u00A0", "\uFEFF", "\u001A",
        "_x0041_", "桥面", "，", "😀", "é", "(x)", "sep=;", "Total", "Activity", "Duration", "Name", "Cost", "Resource",
        "Capacity", "Partner", "Deadline", "Project", "From", "Predecessors", "Notes", "ID", "Mode", "none", "days",
        "#N/A", "TRUE", "Overhead", "Group", "Calendar", "None", "Standard", "unlimited", "D1", "0", ": SS", ".",
        " total", "bid", "(weeks)", "Risk", "Probability", "Points", "Within", "Of", "All crews",
    ];

    private readonly Random random = new(seed);
    private bool dated;
    private bool hasHours;
    private string[] calendars = [];

    public Project Make()
    {
        var project = new Project { Name = Maybe() ? Text() : "", HoldingCostRate = Maybe() ? Amount() : 0 };
        dated = Maybe();
        if (dated)
        {
            hasHours = Maybe();
            calendars = Ids(0, 3);
            project.Calendar = Calendar(calendars.FirstOrDefault(""));
            (project.Calendar.StartDate, project.Calendar.PeriodMinutes) = (Day(), hasHours ? (Maybe() ? 1 : 30) : 0);
            project.Calendars.Add(calendars.Skip(1).Select(Calendar));
        }

        project.OverheadCost = Amount();
        project.Due = Due(Amount());
        if ((project.Uncertainty = Uncertainty()) is not null)
            (project.Uncertainty.Correlation, project.Uncertainty.StartWhenReady) = (random.Next(3) / 4.0, Maybe());
        (project.Placement, project.ProgressOverride) = ((Placement)random.Next(3), Maybe());
        Moment(period => project.StatusPeriod = period, day => project.StatusDate = day);
        Moment(period => project.Deadline = period, day => project.DeadlineDate = day);
        if (Maybe())
            project.MaxPartners = random.Next(3);
        project.Resources.Add(Ids(0, 4).Select(Resource));
        project.Partners.Add(Ids(0, 3).Select(id => new Partner
        {
            Id = id,
            EngagementCost = Amount(),
            Demands = { Some(project.Resources).ToDictionary(resource => resource.Id, _ => random.Next(3)) },
        }));
        var ids = Ids(1, 12);
        var groups = ids[..random.Next(Math.Min(4, ids.Length))];
        project.Groups.Add(groups.Select((id, g) => Group(id, ids[..g])));
        project.Activities.Add(
            ids.Select((id, j) => (id, j)).Skip(groups.Length).Select(a => Activity(a.id, ids[..a.j], project)));
        project.Measures.Add(Ids(0, 3).Select(id => Measure(id, project)));
        project.Shorten = Maybe() ? 0 : Share(1);
        var work = ids[groups.Length..];
        foreach (var activity in project.Activities)
            activity.MaxLags.Add(Links(Some(work)).Select(link => new Link(link) { LagPercent = 0 }));
        foreach (var link in project.Activities.SelectMany(activity => activity.MaxLags))
            link.Overlaps.Clear();
        project.RiskEvents.Add(Ids(0, 3).Select(id => RiskEvent(id, work, project)));
        return project;
    }

    private RiskEvent RiskEvent(string id, string[] work, Project project)
    {
        var risk = new RiskEvent { Id = id, Name = Maybe() ? Text() : "", ActivityIds = { Some(work) } };
        (risk.Probability, risk.Cost, risk.Delay) = (Maybe() ? random.Next(2) : Share(1), Amount(), Span());
        (risk.ModeId, risk.PartnerId) = (Maybe() ? Text() : "", OneOf(project.Partners.Select(one => one.Id)));
        if (Maybe())
            risk.LeastDelay = Span();
        if (Maybe())
            risk.MostDelay = Span();
        return risk;

        int Span() => random.Next(3) * (Maybe() ? 1 : 480);
    }

    private Measure Measure(string id, Project project)
    {
        var where = new Selection
        {
            ActivityIds = { Some(project.Activities.Select(activity => activity.Id)) },
            GroupIds = { Some(project.Groups.Select(group => group.Id)) },
            ResourceIds = { Some(project.Resources.Select(resource => resource.Id)) },
            Codes = { Some(project.Activities[0].Codes).ToDictionary() },
        };
        var measure = new Measure { Id = id, Where = where.Equals(new()) ? null : where };
        if (Maybe() && Maybe())
            return new(measure) { Overlap = Overlap() };

        if (Maybe())
            measure.DurationFactor = Share(3);
        if (Maybe())
            measure.DemandFactor = Share(20);
        (measure.Premium, measure.CalendarId) = (Maybe() ? Share(3) : -Share(1), OneOf(calendars));
        (measure.CostPerPeriodSaved, measure.SetupCost) = (Amount(), Amount());
        return measure;
    }

    private Overlap Overlap() => new() { Periods = random.Next(3) * (Maybe() ? 1 : 480), Cost = Amount() };

    private double Share(int most) => Maybe() ? random.Next(1, 100 * most) / 100.0 : most * random.NextDouble();

    private T[] Some<T>(IEnumerable<T> all) => Maybe() ? [] : [.. all.Where(_ => Maybe())];

    private Calendar Calendar(string id)
    {
        var calendar = new Calendar { Id = id, DayMinutes = hasHours && Maybe() ? random.Next(1, 1441) : 0 };
        calendar.WorkingDays.Add(Many(7, Weekday));
        calendar.Holidays.Add(Many(9, Day));
        calendar.Hours.Add(Many(hasHours ? 3 : 0, () => Hours(Many(2, Weekday))));
        calendar.Exceptions.Add(Many(2, () => new CalendarException
        {
            Date = Day(),
            LastDate = Maybe() ? Day() : "",
            Working = Maybe(),
            Hours = { Many(hasHours ? 2 : 0, () => Hours([])) },
        }));
        return calendar;
    }

    private Uncertainty? Uncertainty()
    {
        var range = new Uncertainty();
        if (Maybe())
            range.LowFactor = random.Next(3) / (Maybe() ? 3.0 : 10);
        if (Maybe())
            range.HighFactor = 1 + (Maybe() ? random.Next(1, 4) : random.NextDouble());
        return Maybe() ? range : null;
    }

    private Weekday Weekday() => (Weekday)random.Next(1, 8);

    private WorkingHours Hours(Weekday[] days) =>
        new() { Days = { days }, From = $"{random.Next(12):00}:30", Until = $"{random.Next(12, 25)}:00" };

    private Due? Due(double bonus)
    {
        var due = new Due { LatenessCost = Amount(), EarlyBonus = bonus, PerCalendarDay = dated && Maybe() };
        Moment(period => due.Period = period, day => due.Date = day);
        return Maybe() ? due : null;
    }

    private Group Group(string id, string[] earlier)
    {
        var group = new Group { Id = id, Name = Maybe() ? Text() : "", ParentId = OneOf(earlier) };
        group.Predecessors.Add(earlier.Where(_ => Maybe()));
        group.Links.Add(Links(earlier));
        group.Spans.Add(earlier.Where(_ => Maybe())
            .Select(other => new Link { Predecessor = other, Type = (LinkType)random.Next(5) }));
        Moment(period => group.EarliestStart = period, day => group.EarliestStartDate = day);
        Moment(period => group.LatestFinish = period, day => group.LatestFinishDate = day);
        return group;
    }

    private IEnumerable<Link> Links(string[] earlier) => earlier.Where(_ => Maybe() && Maybe()).Select(other => new Link
    {
        Predecessor = other,
        Type = (LinkType)random.Next(5),
        Lag = random.Next(-1, 3) * (Maybe() ? 1 : 480),
        CalendarId = Maybe() ? OneOf(calendars) : "",
        LagPercent = Maybe() ? 0 : Maybe() ? 25 * random.Next(-4, 9) : random.NextDouble(),
        Overlaps = { Many(Maybe() ? 0 : 2, Overlap) },
    });

    private Progress Progress()
    {
        var progress = new Progress();
        Moment(period => progress.ActualStart = period, day => progress.ActualStartDate = day);
        Moment(period => progress.ActualFinish = period, day => progress.ActualFinishDate = day);
        if (Maybe())
            progress.RemainingDuration = random.Next(4);
        if (Maybe())
            progress.PercentComplete = Maybe() ? 0 : random.Next(100_001) / 1000.0;
        return progress;
    }

    private string OneOf(IEnumerable<string> ids) => ids.FirstOrDefault(_ => Maybe()) ?? "";

    private Resource Resource(string id)
    {
        var resource = new Resource
        {
            Id = id,
            Kind = (ResourceKind)random.Next(3),
            Capacity = Maybe() ? random.Next(5000) : int.MaxValue,
            Name = Maybe() ? Text() : "",
            InPercent = Maybe(),
            CalendarId = OneOf(calendars),
        };
        (resource.UnitCost, resource.MobilisationCost, resource.IdleCost) = (Price(), Price(), Price());
        resource.OnSite = Maybe() ? 0 : random.Next(300);
        resource.CapacityChanges.Add(Many(2, () => dated && Maybe()
            ? new CapacityChange { FromDate = Day(), Capacity = random.Next(3) }
            : new CapacityChange { From = random.Next(3), Capacity = random.Next(3) }));
        return resource;

        double Price() => resource.InPercent ? random.Next(1000) / 4.0 : Amount();
    }

    private Activity Activity(string id, string[] earlier, Project project)
    {
        var activity = new Activity { Id = id, Name = Maybe() ? Text() : "" };
        foreach (var modeId in Ids(1, 3))
        {
            var mode = new Mode { Id = Maybe() ? modeId : "", FixedCost = Amount() };
            (mode.Duration, mode.PackageId) = (random.Next(4) * (Maybe() ? 1 : 480), Maybe() ? Text() : "");
            (mode.Uncertainty, mode.CalendarId) = (Uncertainty(), OneOf(calendars));
            mode.PartnerId = project.Partners.FirstOrDefault(_ => Maybe())?.Id ?? "";
            foreach (var resource in project.Resources.Where(_ => Maybe()))
                mode.Demands[resource.Id] = random.Next(3);
            activity.Modes.Add(mode);
        }

        activity.Predecessors.Add(earlier.Where(_ => Maybe()));
        activity.Links.Add(Links(earlier));
        (activity.GroupId, activity.CalendarId) = (OneOf(project.Groups.Select(group => group.Id)), OneOf(calendars));
        foreach (var key in Ids(0, 2))
            activity.Codes[key] = Text();
        activity.Placement = (ActivityPlacement)random.Next(Enum.GetValues<ActivityPlacement>().Length);
        (activity.Due, activity.Progress) = (Due(bonus: 0), Maybe() ? Progress() : null);
        Moment(period => activity.EarliestFinish = period, day => activity.EarliestFinishDate = day);
        Moment(period => activity.EarliestStart = period, day => activity.EarliestStartDate = day);
        Moment(period => activity.LatestFinish = period, day => activity.LatestFinishDate = day);
        var pin = new Pin { ModeId = Maybe() ? activity.Modes[0].Id : "" };
        Moment(period => pin.Start = period, day => pin.StartDate = day);
        activity.Pin = pin.Equals(new Pin()) ? null : pin;
        return activity;
    }

    private void Moment(Action<int> setPeriod, Action<string> setDate)
    {
        if (Maybe())
            setPeriod(Maybe() ? 0 : random.Next(100_000));
        else if (dated && Maybe())
            setDate(Day() + (hasHours && Maybe() ? $"T{random.Next(25):00}:00" : ""));
    }

    private double Amount() => random.Next(5) switch
    {
        0 => 0,
        1 => random.Next(100_000) / 1000.0,
        2 => random.NextDouble() * Math.Pow(10, random.Next(-12, 16)),
        _ => random.Next(1_000_000) / 100.0,
    };

    private string Day() => $"{new DateOnly(random.Next(20) == 0 ? 1899 : 2027, 1, 1).AddDays(random.Next(500)):O}";

    private string Text() => string.Concat(random.GetItems(Pieces, Maybe() ? 1 : random.Next(2, 4)));

    // Ids that extend one another are the hard ones to tell apart in a list of predecessors.
    private string[] Ids(int least, int most)
    {
        List<string> ids = [];
        for (var count = random.Next(least, most + 1); count > 0; count--)
        {
            ids.Add(
                ids.Count > 0 && Maybe() ? ids[random.Next(ids.Count)] + (Maybe() ? Text() : ", " + ids[^1]) : Text());
        }

        return [.. ids.Distinct()];
    }

    private T[] Many<T>(int most, Func<T> make) => [.. Enumerable.Range(0, random.Next(most + 1)).Select(_ => make())];

    private bool Maybe() => random.Next(2) == 0;
}
