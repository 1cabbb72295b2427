using Mmrcps.V1;

namespace Mmrcps.Formats.Tests;

/// <summary>Seeded projects that use every field, with texts chosen to trip a sheet's reader.</summary>
internal sealed class WildProject(int seed)
{
    private static readonly string[] Pieces =
    [
        "A",
        "B",
        "a",
        "1",
        "2",
        "007",
        "1.10",
        "1,234",
        "03/04/2027",
        "1e5",
        "5%",
        "SS",
        "FS",
        "+2",
        "-1",
        " SS+2",
        " FF",
        " ",
        ",",
        ", ",
        ";",
        "|",
        "\t",
        "\n",
        "\r\n",
        "\r",
        "\"",
        "\"\"",
        "'",
        "=1+1",
        "=",
        "-",
        "--",
        "@SUM(A1)",
        "#",
        "# x",
        "*",
        "<script>",
        "&amp;",
        "\u001b[31m",
        "\0",
        "\u202E",
        "\u00A0",
        "\uFEFF",
        "\u001A",
        "_x0041_",
        "桥面",
        "，",
        "😀",
        "é",
        "(x)",
        "sep=;",
        "Total",
        "Activity",
        "Duration",
        "Name",
        "Cost",
        "Resource",
        "Capacity",
        "Partner",
        "Deadline",
        "Project",
        "From",
        "Predecessors",
        "Notes",
        "ID",
        "Mode",
        "none",
        "days",
        "#N/A",
        "TRUE",
    ];

    private readonly Random random = new(seed);
    private bool dated;

    public Project Make()
    {
        var project = new Project { Name = Maybe() ? Text() : "", HoldingCostRate = Maybe() ? Amount() : 0 };
        dated = Maybe();
        if (dated)
        {
            project.Calendar = new Calendar { StartDate = Day() };
            project.Calendar.WorkingDays.Add(Many(7, () => (Weekday)random.Next(1, 8)));
            project.Calendar.Holidays.Add(Many(9, Day));
        }

        Moment(period => project.Deadline = period, day => project.DeadlineDate = day);
        if (Maybe())
            project.MaxPartners = random.Next(3);
        project.Resources.Add(Ids(0, 4).Select(Resource));
        project.Partners.Add(Ids(0, 3).Select(id => new Partner { Id = id, EngagementCost = Amount() }));
        var ids = Ids(1, 9);
        project.Activities.Add(ids.Select((id, j) => Activity(id, ids[..j], project)));
        return project;
    }

    private Resource Resource(string id)
    {
        var resource = new Resource
        {
            Id = id,
            Kind = (ResourceKind)random.Next(3),
            Capacity = random.Next(5000),
            UnitCost = Amount(),
        };
        resource.CapacityChanges.Add(Many(2, () => dated && Maybe()
            ? new CapacityChange { FromDate = Day(), Capacity = random.Next(3) }
            : new CapacityChange { From = random.Next(3), Capacity = random.Next(3) }));
        return resource;
    }

    private Activity Activity(string id, string[] earlier, Project project)
    {
        var activity = new Activity { Id = id, Name = Maybe() ? Text() : "" };
        foreach (var modeId in Ids(1, 3))
        {
            var mode = new Mode { Id = Maybe() ? modeId : "", Duration = random.Next(4), FixedCost = Amount() };
            mode.PartnerId = project.Partners.FirstOrDefault(_ => Maybe())?.Id ?? "";
            foreach (var resource in project.Resources.Where(_ => Maybe()))
                mode.Demands[resource.Id] = random.Next(3);
            activity.Modes.Add(mode);
        }

        activity.Predecessors.Add(earlier.Where(_ => Maybe()));
        activity.Links.Add(
            earlier.Where(_ => Maybe() && Maybe())
                .Select(other => new Link
                {
                    Predecessor = other,
                    Type = (LinkType)random.Next(5),
                    Lag = random.Next(-1, 3),
                }));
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
            setDate(Day());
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
